package io.kingpost.bench;

import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.bench.RandomChanges.Change;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cost of a change through the Java API, and of a small update command. */
final class UpdateSuite implements Suite {
  private static final int CHANGES = 1000;
  private static final int SMALL = 10;

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table changes =
        bench.report.table("1,000 changes", "Mean, ms", "Median", "99th percentile", "Slowest");
    for (String name : List.of("com-dblp", "web-Stanford", "digg-friends")) {
      double mean = Double.NaN;
      for (KnownGraph graph : bench.graphs.each(name)) {
        long[] seed = {0};
        Samples ms = bench.repeat(samples -> timeChanges(bench, graph, ++seed[0], samples));
        mean = ms.median("mean");
        changes.row(name, mean, ms.median("median"), ms.median("99th"), ms.median("slowest"));
      }
      if (!name.equals("digg-friends")) {
        bench.report.atMost("Milliseconds for a change on " + name, mean, 15);
      }
    }
    Samples small = new Samples();
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      long[] seed = {0};
      small = bench.repeat(samples -> timeCommand(bench, graph, ++seed[0], samples));
      bench
          .report
          .table(
              "Ten-edge command",
              "Seconds",
              "Spark baseline",
              "Bytes written",
              "Bytes of the index")
          .row(
              graph.name(),
              small.median("command"),
              small.median("baseline"),
              Math.round(small.median("written")),
              Math.round(small.median("index")));
    }
    bench.report.atMost("Ten-edge command / baseline", small.ratio("command", "baseline"), 0.25);
    bench.report.atMost("Its bytes, % of the index", 100 * small.ratio("written", "index"), 1);
  }

  static Path copyOfIndex(Bench bench, KnownGraph graph) throws IOException {
    Path original = bench.index(graph);
    Path copy = bench.newPath(graph.name());
    try (Stream<Path> paths = Files.walk(original)) {
      for (Path path : paths.toList()) {
        Files.copy(path, copy.resolve(original.relativize(path)));
      }
    }
    return copy;
  }

  /** The mean takes in opening the index and the commit. The page cache starts empty. */
  private static void timeChanges(Bench bench, KnownGraph graph, long seed, Samples samples)
      throws IOException {
    Path index = copyOfIndex(bench, graph);
    List<Change> changes = RandomChanges.of(index, CHANGES, seed);
    double[] millis = new double[CHANGES];
    int applied = 0;
    long start = System.nanoTime();
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      Update update = snapshot.update();
      for (int i = 0; i < CHANGES; i++) {
        long before = System.nanoTime();
        applied += changes.get(i).applyTo(update) ? 1 : 0;
        millis[i] = (System.nanoTime() - before) / 1e6;
      }
      update.commit();
    }
    samples.add("mean", (System.nanoTime() - start) / 1e6 / CHANGES);
    Arrays.sort(millis);
    samples.add("median", millis[CHANGES / 2]);
    samples.add("99th", millis[CHANGES * 99 / 100 - 1]);
    samples.add("slowest", millis[CHANGES - 1]);
    bench.report.check("the number of changes to " + graph.name(), applied, CHANGES);
    if (seed == 1) {
      bench.kingpost("verify", "--index", index, "--deep");
    }
    Bench.delete(index);
  }

  private static void timeCommand(Bench bench, KnownGraph graph, long seed, Samples samples)
      throws IOException {
    Path index = copyOfIndex(bench, graph);
    // A command deletes before it inserts, so an edge that is put back would be no change.
    List<Change> drawn = RandomChanges.of(index, 2 * SMALL, seed);
    Path deletions = write(bench, IntStream.range(0, SMALL / 2).mapToObj(i -> drawn.get(2 * i)));
    Path insertions =
        write(bench, IntStream.range(0, SMALL / 2).mapToObj(i -> drawn.get(4 * i + 1)));
    long before = bytes(index);
    Run run =
        bench.kingpost(
            "update",
            "--index",
            index,
            "--delete",
            deletions,
            "--insert",
            insertions,
            "--output",
            "json");
    long changed = run.count("build", "inserted") + run.count("build", "deleted");
    bench.report.check("the number of edges that the command changed", changed, (long) SMALL);
    samples.add("command", run.seconds());
    samples.add("written", (double) (bytes(index) - before));
    samples.add("index", (double) before);
    samples.add("baseline", bench.sparkFloor(graph));
    Bench.delete(index);
  }

  private static Path write(Bench bench, Stream<Change> changes) throws IOException {
    return Files.write(
        bench.newPath("changes.tsv"), changes.map(c -> c.source() + "\t" + c.target()).toList());
  }

  static long bytes(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).mapToLong(path -> path.toFile().length()).sum();
    }
  }
}
