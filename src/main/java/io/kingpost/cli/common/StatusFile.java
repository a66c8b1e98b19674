package io.kingpost.cli.common;

import io.kingpost.KingpostException;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The file in which a command tells a scheduler how it ended. Every command has this option. */
public final class StatusFile {
  private static final String FLAG = "--status-file";

  @Option(
      names = FLAG,
      paramLabel = "FILE",
      order = Integer.MAX_VALUE,
      description = "Writes the exit code, the message and whether a retry can help, as JSON.")
  private @Nullable String location;

  /** Finds the option among arguments that may be wrong in any other way. */
  public static StatusFile among(String[] args) {
    StatusFile file = new StatusFile();
    CommandLine line = Parsing.configure(new CommandLine(file)).setUnmatchedArgumentsAllowed(true);
    line.getCommandSpec().parser().collectErrors(true);
    line.parseArgs(args);
    return file;
  }

  /** Refuses a file that can never be written, and deletes the status of an earlier run. */
  public void prepare() {
    if (location == null) {
      return;
    }
    try {
      if (location.isBlank() || !Stores.isLocal(location)) {
        throw KingpostException.badInput(FLAG + " takes a path on this machine.");
      }
      Path path = Path.of(Stores.absolute(location));
      if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(path);
      }
      // A pipe may be opened only once.
      if (!Files.exists(path) || Files.isDirectory(path)) {
        new OutFile(location, Stores.DEFAULT, FLAG).close();
      }
    } catch (KingpostException e) {
      // A full disk must not stop the command, which may be the one that frees it.
      if (!e.retryable()) {
        location = null;
        throw e;
      }
    } catch (IOException ignored) {
      // Writing the status will report it.
    }
  }

  /** Writes the status. A failure to do so is reported, and leaves the exit code as it is. */
  public void write(ExitStatus status, Streams streams) {
    if (location == null || !Stores.isLocal(location)) {
      return;
    }
    try (OutFile file = new OutFile(location, Stores.DEFAULT, FLAG)) {
      file.stream().write(status.toJson());
      file.keep();
    } catch (IOException | KingpostException e) {
      streams.say("The status file was not written: " + e.getMessage());
    }
  }
}
