package io.kingpost.cli.serve;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.Parsing;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.serve.http.HttpServer;
import io.kingpost.index.IndexReader;
import java.time.Duration;
import picocli.CommandLine.Option;

/** What one request, and all together, may take. docs/serve.md has the table. */
final class ServeLimits {
  private static final int MAX_REQUEST_BYTES = 64 << 10;
  private static final int MOST_THREADS = 1024;
  private static final long LARGEST_ANSWER = 1 << 30;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Parsing.Seconds.class,
      description = "The most time for a request, waiting included. Default: 30.")
  Duration timeout = Duration.ofSeconds(30);

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many searches run at once in each lane. Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--max-queue",
      paramLabel = "N",
      description = "How many searches, other than look-ups, may wait in each lane. Default: 64.")
  int queue = 64;

  @Option(
      names = "--max-answer",
      paramLabel = "SIZE",
      converter = Parsing.Size.class,
      description = "The largest reply. Default: 16m.")
  long answerBytes = 16 << 20;

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "How many connections may be open. Default: 512.")
  int connections = 512;

  @Option(
      names = "--idle-timeout",
      paramLabel = "SECONDS",
      converter = Parsing.Seconds.class,
      description = "Closes a connection that sends no whole request for this long. Default: 60.")
  Duration idleTimeout = Duration.ofSeconds(60);

  void check() {
    require(threads >= 1 && threads <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS);
    require(queue >= 1, "--max-queue must be at least 1");
    require(connections >= 1, "--max-connections must be at least 1");
    require(
        answerBytes >= 1 && answerBytes <= LARGEST_ANSWER,
        "--max-answer must be from 1 byte to 1g");
    require(!timeout.isZero(), "--timeout must be above 0");
    require(idleTimeout.toMillis() > 0, "--idle-timeout must be at least 0.001");
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw KingpostException.badInput(rule + ".");
    }
  }

  HttpServer.Bounds httpBounds() {
    return new HttpServer.Bounds(connections, MAX_REQUEST_BYTES, idleTimeout);
  }

  /**
   * Returns the memory to open a snapshot with, of which half is its cache and half each search's
   * work space. The caches of an old and a new snapshot, and the threads of the two lanes whose
   * searches need work space, get equal shares of {@code --memory}.
   */
  long snapshotMemory(ReaderOptions reader) {
    long least = Math.min(reader.memory(), IndexReader.MIN_MEMORY);
    return Math.max(least, reader.memory() / (1 + threads));
  }
}
