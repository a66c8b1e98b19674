package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three processes update one index at once, beside a reader and an expiry that both loop. */
class RaceTest {
  private static final int ROUNDS = 50;

  @TempDir Path folder;

  /** Runs the command of each line of stdin, cut at tabs, and prints how it ended. */
  static final class Racer {
    public static void main(String[] args) {
      new BufferedReader(new InputStreamReader(System.in, UTF_8))
          .lines()
          .map(line -> Outcome.of(List.of(line.split("\t"))))
          .forEach(
              outcome ->
                  System.out.println(outcome.code() + " " + outcome.err().replace('\n', ' ')));
    }
  }

  private static Process start() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    try {
      return new ProcessBuilder(
              java,
              "-Xmx256m",
              "-XX:TieredStopAtLevel=1",
              "-XX:+UseSerialGC",
              "-cp",
              System.getProperty("java.class.path"),
              Racer.class.getName())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void everySuccessIsInTheIndexAndEveryOtherExitIsAConflict() throws Exception {
    Path index = Path.of(Indexes.small(folder.resolve("index")));
    Set<String> expected = new HashSet<>(Outcome.on(index, "edges").lines());
    int first = expected.size();
    AtomicBoolean racing = new AtomicBoolean(true);
    ExecutorService pool = Executors.newSingleThreadExecutor();
    Future<Integer> reads = pool.submit(() -> readAndSweep(index, racing));
    List<Process> racers = Stream.generate(RaceTest::start).limit(3).toList();
    try {
      for (int round = 0; round < ROUNDS; round++) {
        expected.addAll(race(racers, index, round));
      }
    } finally {
      racing.set(false);
      racers.forEach(Process::destroyForcibly);
      pool.shutdown();
    }
    assertThat(reads.get()).isPositive();
    int wins = expected.size() - first;
    assertThat(wins).as("some won and some lost").isBetween(ROUNDS, 3 * ROUNDS - 1);
    assertThat(Outcome.on(index, "edges").lines()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(IndexFiles.local(index).newestSnapshot()).isEqualTo(1 + wins);
    Outcome.on(index, "verify --deep").text();
    IndexFiles.assertTidy(IndexFiles.local(index));
  }

  /** Returns the edges of those who won, as {@code edges} lists them. */
  private List<String> race(List<Process> racers, Path index, int round) throws IOException {
    for (int i = 0; i < racers.size(); i++) {
      Path file = IndexFiles.edgeList(folder.resolve(i + ".csv"), "a-r" + round + "p" + i);
      racers
          .get(i)
          .outputWriter(UTF_8)
          .append("update\t--index\t" + index + "\t--insert\t" + file + "\n");
    }
    for (Process racer : racers) {
      racer.outputWriter(UTF_8).flush();
    }
    List<String> won = new ArrayList<>();
    for (int i = 0; i < racers.size(); i++) {
      String reply = racers.get(i).inputReader(UTF_8).readLine();
      assertThat(reply).matches("[04] .*");
      if (reply.startsWith("0")) {
        won.add("a\tr" + round + "p" + i + "\t2");
      }
    }
    return won;
  }

  private static int readAndSweep(Path index, AtomicBoolean racing) throws InterruptedException {
    int reads = 0;
    for (int seen = 0; racing.get(); reads++) {
      int edges = Outcome.on(index, "edges").lines().size();
      assertThat(edges).isGreaterThanOrEqualTo(seen);
      seen = edges;
      Outcome.on(index, "expire --keep 1000 --idle-hours 0").text();
      Thread.sleep(20);
    }
    return reads;
  }
}
