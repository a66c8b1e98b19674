package io.kingpost.bench;

import io.kingpost.ClosestCommunity;
import io.kingpost.ClosestQuery;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.util.List;

/** How far {@code closest --smallest} prunes the answers to nearby vertices, and how fast. */
final class SmallestSuite implements Suite {
  private static final int QUERIES = 200;
  private static final int WARM_UP_QUERIES = 10;
  private static final int LARGE = 100;

  @Override
  public void run(Bench bench) throws IOException {
    Report report = bench.report;
    Report.Table table =
        report.table(
            "Graph",
            "Median ms",
            "99th percentile ms",
            "Answers over 100 vertices",
            "Their median size",
            "Pruned");
    for (KnownGraph graph : bench.graphs.each(NearbyQueries.GRAPHS)) {
      Samples samples = new Samples();
      int large = 0;
      try (Snapshot snapshot = Snapshot.open(bench.index(graph).toString())) {
        NearbyQueries queries = new NearbyQueries(snapshot);
        queries
            .draw(WARM_UP_QUERIES, 0)
            .forEach(ids -> prune(snapshot, ids, new Samples(), report));
        for (List<String> ids : queries.draw(QUERIES, 1)) {
          large += prune(snapshot, ids, samples, report) ? 1 : 0;
        }
      }
      table.row(
          graph.name(),
          samples.median("ms"),
          samples.percentile("ms", 99),
          large,
          samples.median("whole"),
          samples.median("pruned"));
      report.atMost("Median ms on " + graph.name(), samples.median("ms"), 100);
      report.atMost(
          "Share of a large answer that is left on " + graph.name(),
          samples.ratio("pruned", "whole"),
          1.0 / 3);
    }
  }

  /** Returns whether the default answer is large. */
  private static boolean prune(
      Snapshot snapshot, List<String> ids, Samples samples, Report report) {
    ClosestQuery query = ClosestQuery.around(ids);
    long start = System.nanoTime();
    ClosestCommunity pruned = snapshot.closest(query.smallest()).orElseThrow();
    samples.add("ms", (System.nanoTime() - start) / 1e6);
    ClosestCommunity whole = snapshot.closest(query).orElseThrow();
    report.check("the k of the smallest for " + ids, pruned.k(), whole.k());
    report.check(
        "whether the smallest for " + ids + " is as close",
        pruned.queryDistance() <= whole.queryDistance(),
        true);
    if (whole.vertexCount() > LARGE) {
      samples.add("whole", whole.vertexCount());
      samples.add("pruned", pruned.vertexCount());
    }
    return whole.vertexCount() > LARGE;
  }
}
