package io.kingpost.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.KingpostException;
import io.kingpost.output.text.Output;
import io.kingpost.text.Sizes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one message and an exit code. */
public final class Failures {
  private static final int UNFORESEEN = 1;
  private static final int BAD_INPUT = 2;
  private static final int MAX_CAUSES = 32;

  private static final int FILE_TYPE_BITS = 0xf000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xc000;

  private Failures() {}

  /** Prints the message, and returns the status. */
  public static ExitStatus status(Throwable failure, Streams streams) {
    Throwable cause = foreseenCause(failure);
    if (cause instanceof KingpostException e && e.kind() == KingpostException.Kind.TIMEOUT) {
      // What was found in time stands. After other failures, the less output the better.
      try {
        streams.out().flush();
      } catch (Output.Failure refused) {
        cause = refused;
      }
    }
    if (cause instanceof Output.Failure && readerHasGone(cause)) {
      return ExitStatus.DONE;
    }
    String message = message(cause instanceof Output.Failure ? cause : failure);
    streams.say("kingpost: " + message);
    if (cause == null) {
      ByteArrayOutputStream trace = new ByteArrayOutputStream();
      failure.printStackTrace(new PrintStream(trace, true, UTF_8));
      streams.say(trace.toString(UTF_8).replace("\t", "  "));
    }
    if (cause == null || cause instanceof Output.Failure) {
      // A full disk, a lost executor and a lost reply all end here. Only an unfit class path lasts.
      return new ExitStatus(UNFORESEEN, message, !(failure instanceof LinkageError));
    }
    return cause instanceof KingpostException e
        ? new ExitStatus(exitCode(e), message, e.retryable())
        : new ExitStatus(BAD_INPUT, message, false);
  }

  /** Returns the {@code kind} of a search that ended with the status {@code error}. */
  public static String kind(Throwable failure) {
    Throwable cause = foreseenCause(failure);
    if (cause instanceof KingpostException e) {
      return switch (e.kind()) {
        case BAD_INPUT ->
            e.isUnknownVertex() ? "unknown_vertex" : e.isLimit() ? "limit" : "bad_request";
        case BAD_INDEX, CONFLICT -> "index";
        case TIMEOUT -> "limit";
      };
    } else if (cause instanceof OutOfMemoryError) {
      return "limit";
    }
    return cause instanceof ParameterException ? "bad_request" : "internal";
  }

  /** Returns what to tell the user. */
  public static String message(Throwable failure) {
    Throwable cause = foreseenCause(failure);
    if (cause instanceof ParameterException e) {
      return e.getCause() instanceof KingpostException refusal ? message(refusal) : usageMessage(e);
    } else if (cause instanceof Output.Failure) {
      return "Cannot write the output: " + cause.getMessage() + ". What was written is incomplete.";
    } else if (cause instanceof OutOfMemoryError) {
      return "The heap of "
          + Sizes.format(Runtime.getRuntime().maxMemory())
          + " is too small. Raise it with KINGPOST_JAVA_OPTS=-Xmx..., or lower --memory or"
          + " --task-memory."
          + (System.getProperty("spark.master", "local").startsWith("local")
              ? ""
              : " If a task ran out, raise --executor-memory.");
    }
    return cause == null
        ? "Unforeseen failure: " + failure
        : Flags.inPlaceOfSettings(String.valueOf(cause.getMessage()));
  }

  private static String usageMessage(ParameterException e) {
    String message = String.valueOf(e.getMessage());
    String name = e.getCommandLine().getCommandName();
    String command = name.equals("kingpost") ? name : "kingpost " + name;
    if (e instanceof UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      String what = command.equals("kingpost") ? "Unknown command" : "Unexpected argument";
      message = (unmatched.isUnknownOption() ? "Unknown option" : what) + " '" + first + "'.";
    }
    return message + (message.endsWith(".") ? "" : ".") + " See '" + command + " --help'.";
  }

  private static int exitCode(KingpostException e) {
    return switch (e.kind()) {
      case BAD_INPUT -> BAD_INPUT;
      case BAD_INDEX -> 3;
      case CONFLICT -> 4;
      case TIMEOUT -> 5;
    };
  }

  /** Looks under the wrappers that Spark and thread pools add. */
  private static @Nullable Throwable foreseenCause(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof KingpostException
          || cause instanceof ParameterException
          || cause instanceof Output.Failure
          || cause instanceof OutOfMemoryError) {
        return cause;
      }
    }
    return null;
  }

  /** Detects a closed pipe. Its message may be translated, but a pipe fails for no other reason. */
  private static boolean readerHasGone(Throwable failure) {
    String reason = String.valueOf(failure.getMessage());
    if (reason.contains("Broken pipe") || reason.contains("No space left")) {
      return reason.contains("Broken pipe");
    }
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
