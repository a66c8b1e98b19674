package io.kingpost.bench;

import io.kingpost.bench.RandomChanges.Change;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The time that a small update command takes, and the bytes that it writes. */
final class UpdateSuite implements Suite {

  private static final int SMALL = 10;

  @Override
  public void run(Bench bench) throws IOException {
    Samples small = new Samples();
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      long[] seed = {0};
      small = bench.repeat(samples -> timeCommand(bench, graph, ++seed[0], samples));
      bench
          .report
          .table(
              "Ten-edge command", "Seconds", "The release", "Bytes written", "Bytes of the index")
          .row(
              graph.name(),
              small.median("command"),
              small.median("release"),
              Math.round(small.median("written")),
              Math.round(small.median("index")));
    }
    bench.report.atMost(
        "Ten-edge command / the release's", small.ratio("command", "release"), Bench.LEVEL);
    bench.report.atMost("Its bytes, % of the index", 100 * small.ratio("written", "index"), 1);
  }

  static Path copyOfIndex(Bench bench, KnownGraph graph) throws IOException {
    return copy(bench.index(graph), bench.newPath(graph.name()));
  }

  static Path copy(Path original, Path copy) throws IOException {
    try (Stream<Path> paths = Files.walk(original)) {
      for (Path path : paths.toList()) {
        Files.copy(path, copy.resolve(original.relativize(path)));
      }
    }
    return copy;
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
    Run run = update(bench, index, deletions, insertions);
    long changed = run.count("build", "inserted") + run.count("build", "deleted");
    bench.report.check("the number of edges that the command changed", changed, (long) SMALL);
    samples.add("command", run.seconds());
    samples.add("written", (double) (bytes(index) - before));
    samples.add("index", (double) before);
    Bench.delete(index);
    for (Bench release : bench.release()) {
      Path copy = copyOfIndex(bench, graph);
      samples.add("release", update(release, copy, deletions, insertions).seconds());
      Bench.delete(copy);
    }
  }

  private static Run update(Bench bench, Path index, Path deletions, Path insertions)
      throws IOException {
    return bench.kingpost(
        "update",
        "--index",
        index,
        "--delete",
        deletions,
        "--insert",
        insertions,
        "--output",
        "json");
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
