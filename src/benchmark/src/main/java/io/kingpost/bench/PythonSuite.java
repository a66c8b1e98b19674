package io.kingpost.bench;

import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;

/**
 * Times warm searches from Python. The peer {@code python} is an interpreter in which the wheel is
 * installed.
 */
final class PythonSuite implements Suite {
  private static final int QUERIES = 2000;

  /** The searches run five times to warm the JVM, and the sixth time counts. */
  private static final String SCRIPT =
      """
      import json, statistics, sys, time
      import kingpost

      index = kingpost.open(sys.argv[1])
      ids = open(sys.argv[2], encoding="utf-8").read().splitlines()
      for _ in range(6):
          millis, found = [], 0
          for vertex in ids:
              start = time.perf_counter()
              found += len(index.communities(vertex, k=4))
              millis.append(1000 * (time.perf_counter() - start))
      print(json.dumps({"median": statistics.median(millis), "found": found}))
      """;

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table = bench.report.table("Graph", "Milliseconds for communities(vertex, k=4)");
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      double median = bench.hasPeer("python") ? median(bench, bench.index(graph)) : Double.NaN;
      table.row(graph.name(), median);
      bench.report.atMost("A warm search from Python on " + graph.name() + ", in ms", median, 1);
    }
  }

  private static double median(Bench bench, Path index) throws IOException {
    List<String> ids;
    LongAdder expected = new LongAdder();
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      ids = new Random(1).ints(QUERIES, 0, snapshot.vertexCount()).mapToObj(snapshot::id).toList();
      for (String id : ids) {
        snapshot
            .communities(CommunityQuery.atK(4).containing(id))
            .forEach(each -> expected.increment());
      }
    }
    Path file = Files.write(bench.newPath("ids.txt"), ids);
    return bench
        .repeat(
            samples -> {
              Run run = bench.peer("python", "-c", SCRIPT, index, file);
              bench.report.check("the results from Python", run.count("found"), expected.sum());
              samples.add("median", run.number("median"));
            })
        .median("median");
  }
}
