package io.kingpost.cli;

import static java.util.Objects.requireNonNull;

import io.kingpost.cli.common.ExitStatus;
import io.kingpost.cli.common.Failures;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.StatusFile;
import io.kingpost.cli.common.Streams;
import io.kingpost.index.format.IndexFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;

/**
 * The entry point of a driver that runs on a cluster, out of the launcher's sight. Cluster managers
 * report no exit code, and each has its own way to kill a driver. So the two sides talk through
 * <i>notes</i> in the index's scratch folder: a driver that fails leaves its status for {@link
 * Confirmation}, and {@link Stop} leaves a note that the driver watches for.
 */
public final class RemoteDriver {
  /** The system property in which the launcher gives both sides the name of the notes. */
  private static final String NOTE = "spark.kingpost.note";

  private static final String STOP = ".stop";
  private static final Duration WATCH_INTERVAL = Duration.ofSeconds(2);

  private static volatile boolean stopped;

  private RemoteDriver() {}

  /** Runs a command, given as to {@link Kingpost}. */
  public static void main(String[] args) {
    Thread watcher = new Thread(() -> watchForStop(args), "kingpost-stop");
    watcher.setDaemon(true);
    watcher.start();
    ExitStatus status = Invocation.run(args, standardStreams());
    if (status.exit() != 0 && !stopped) {
      try {
        leaveNote(args, "", status.toJson());
      } catch (IOException | RuntimeException ignored) {
        // The launcher then points to this driver's log, which has the message.
      }
      System.exit(status.exit());
    }
  }

  /** The note stays where it is, for any later attempt of this driver, until it expires. */
  private static void watchForStop(String[] args) {
    try {
      while (!isAskedToStop(args)) {
        Thread.sleep(WATCH_INTERVAL.toMillis());
      }
    } catch (InterruptedException e) {
      return;
    }
    stopped = true;
    standardStreams().say("Stopping, because the launcher was stopped");
    // Any other code would have a supervised driver restarted for ever.
    System.exit(0);
  }

  private static boolean isAskedToStop(String[] args) {
    try {
      IndexFolder index = IndexOptions.among(args).folder();
      return index.store().find(notePath(index) + STOP).isPresent();
    } catch (IOException | RuntimeException outOfReach) {
      return false;
    }
  }

  private static void leaveNote(String[] args, String suffix, byte[] note) throws IOException {
    IndexFolder index = IndexOptions.among(args).folder();
    index.store().write(notePath(index) + suffix, note, false);
  }

  /** Returns the status that the driver left, if any, and deletes it. */
  private static Optional<ExitStatus> takeNote(String[] args) {
    try {
      IndexFolder index = IndexOptions.among(args).folder();
      byte[] note = index.store().readAll(notePath(index));
      index.store().delete(notePath(index));
      return Optional.of(ExitStatus.fromJson(note));
    } catch (IOException | RuntimeException absentOrOutOfReach) {
      return Optional.empty();
    }
  }

  private static String notePath(IndexFolder index) {
    return index.path() + "/scratch/" + requireNonNull(System.getProperty(NOTE), NOTE);
  }

  private static Streams standardStreams() {
    return Invocation.streams(System.in, System.out, System.err);
  }

  private static void fail(String[] args, ExitStatus status) {
    Streams streams = standardStreams();
    StatusFile.among(args).write(status, streams);
    streams.say("kingpost: " + status.message());
    System.exit(status.exit());
  }

  /** The launcher's side, once the driver has ended. */
  public static final class Confirmation {
    private Confirmation() {}

    /** Runs the given {@code info --run-id}, or fails as the driver did. */
    public static void main(String[] args) {
      Optional<ExitStatus> note = takeNote(args);
      // The index decides: a later attempt of the driver may have succeeded.
      ExitStatus info =
          Invocation.run(
              args, Invocation.streams(System.in, System.out, OutputStream.nullOutputStream()));
      if (info.exit() != 0) {
        String unknown = info.message() + " The driver left no reason. See its log on the cluster.";
        fail(args, note.orElse(new ExitStatus(1, unknown, true)));
      }
    }
  }

  /** The launcher's side, when it is told to end while the driver may be running. */
  public static final class Stop {
    private static final int TERMINATED = 143;

    private Stop() {}

    /** Takes the same arguments as {@link Confirmation}. */
    public static void main(String[] args) {
      String message = "Stopped, and asked the driver on the cluster to stop.";
      try {
        leaveNote(args, STOP, new byte[0]);
      } catch (IOException | RuntimeException e) {
        message =
            "Stopped, but the driver may still be running on the cluster. " + Failures.message(e);
      }
      fail(args, new ExitStatus(TERMINATED, message, true));
    }
  }
}
