package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.Parsing;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.output.text.Escaping;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.apache.commons.io.output.TeeOutputStream;
import picocli.CommandLine;

/**
 * The entry point of a driver that runs on a cluster, out of the launcher's sight. Cluster managers
 * report no exit code, so a driver that fails leaves its code and message in the index's scratch
 * folder, where {@link Confirmation} collects them.
 */
public final class RemoteDriver {
  /** The system property in which the launcher gives both sides the name of the note. */
  private static final String NOTE = "spark.kingpost.note";

  private static final String MESSAGE_START = "kingpost: ";

  private RemoteDriver() {}

  /** Runs a command, given as to {@link Kingpost}. */
  public static void main(String[] args) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int code = Kingpost.run(args, System.in, System.out, new TeeOutputStream(System.err, said));
    if (code != 0) {
      String lines = "\n" + said.toString(UTF_8);
      leaveNote(args, code + lines.substring(Math.max(0, lines.lastIndexOf("\n" + MESSAGE_START))));
      System.exit(code);
    }
  }

  private static void leaveNote(String[] args, String note) {
    try {
      IndexFolder index = indexIn(args);
      try (OutputStream out = index.store().create(notePath(index), false)) {
        out.write(note.getBytes(UTF_8));
      }
    } catch (IOException | RuntimeException ignored) {
      // The launcher then points to this driver's log, which has the message.
    }
  }

  /** Returns the lines of the note, or none, and deletes it. */
  private static List<String> takeNote(String[] args) {
    try {
      IndexFolder index = indexIn(args);
      try (InputStream in = index.store().read(notePath(index), 0)) {
        return new String(in.readAllBytes(), UTF_8).lines().toList();
      } finally {
        index.store().delete(notePath(index));
      }
    } catch (IOException | RuntimeException absentOrOutOfReach) {
      return List.of();
    }
  }

  private static IndexFolder indexIn(String[] args) {
    IndexOptions index = new IndexOptions();
    Parsing.configure(new CommandLine(index)).setUnmatchedArgumentsAllowed(true).parseArgs(args);
    return index.folder();
  }

  private static String notePath(IndexFolder index) {
    return index.path() + "/scratch/" + requireNonNull(System.getProperty(NOTE), NOTE);
  }

  /** The launcher's side, once the driver has ended. */
  public static final class Confirmation {
    private Confirmation() {}

    /** Runs the given {@code info --run-id}, or fails as the driver did. */
    public static void main(String[] args) {
      List<String> note = takeNote(args);
      // The index decides: a later attempt of the driver may have succeeded.
      ByteArrayOutputStream said = new ByteArrayOutputStream();
      if (Kingpost.run(args, System.in, System.out, said) == 0) {
        return;
      }
      PrintStream err = new PrintStream(System.err, true, UTF_8);
      if (note.size() > 1 && note.get(0).matches("[1-5]")) {
        note.stream().skip(1).map(Escaping.TERMINAL::apply).forEach(err::println);
        System.exit(Integer.parseInt(note.get(0)));
      }
      err.print(said.toString(UTF_8));
      err.println(MESSAGE_START + "The driver left no reason. See its log on the cluster.");
      System.exit(1);
    }
  }
}
