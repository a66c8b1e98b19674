package io.kingpost.bench;

import io.kingpost.ClosestCommunity;
import io.kingpost.ClosestQuery;
import io.kingpost.ClosestQuery.Method;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** How near the local method comes to the best closest community, and its time beside bulk's. */
final class ClosestSuite implements Suite {
  private static final int QUERIES = 200;
  private static final int WARM_UP_QUERIES = 10;
  private static final int MOST_VERTICES = 5;

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table quality =
        bench.report.table("Graph", "Largest k, %", "And within 1 of the least distance, %");
    Report.Table times =
        bench.report.table("Graph", "Method", "Median ms", "99th percentile ms", "Median vertices");
    for (KnownGraph graph :
        bench.graphs.each("as-caida20071105", "com-dblp", "facebook_combined")) {
      Samples samples = new Samples();
      try (Snapshot snapshot = Snapshot.open(bench.index(graph).toString())) {
        Random random = new Random(1);
        for (int i = -WARM_UP_QUERIES; i < QUERIES; i++) {
          List<String> ids =
              random
                  .ints(0, snapshot.vertexCount())
                  .distinct()
                  .limit(1 + Math.floorMod(i, MOST_VERTICES))
                  .mapToObj(snapshot::id)
                  .toList();
          compare(snapshot, ids, i < 0 ? new Samples() : samples, bench.report);
        }
      }
      quality.row(graph.name(), samples.mean("largest"), samples.mean("near"));
      for (Method method : List.of(Method.LOCAL, Method.BULK)) {
        times.row(
            graph.name(),
            method.name().toLowerCase(Locale.ROOT),
            samples.median(method + " ms"),
            samples.percentile(method + " ms", 99),
            Math.round(samples.median(method + " vertices")));
      }
      bench.report.atLeast("Near the best on " + graph.name() + ", %", samples.mean("near"), 90);
    }
  }

  private static void compare(Snapshot snapshot, List<String> ids, Samples samples, Report report) {
    ClosestQuery query = ClosestQuery.around(ids);
    ClosestCommunity local = timed(snapshot, query, Method.LOCAL, samples);
    ClosestCommunity bulk = timed(snapshot, query, Method.BULK, samples);
    report.check("whether local's k is at most bulk's for " + ids, local.k() <= bulk.k(), true);
    boolean largest = local.k() == bulk.k();
    // Bulk is itself within 1 of the least, so only a longer distance needs basic to judge it.
    boolean near =
        largest
            && (local.queryDistance() <= bulk.queryDistance()
                || local.queryDistance()
                    <= snapshot.closest(query.method(Method.BASIC)).orElseThrow().queryDistance()
                        + 1);
    samples.add("largest", largest ? 100 : 0);
    samples.add("near", near ? 100 : 0);
  }

  /** The three graphs are connected, so there is always an answer. */
  private static ClosestCommunity timed(
      Snapshot snapshot, ClosestQuery query, Method method, Samples samples) {
    long start = System.nanoTime();
    ClosestCommunity found = snapshot.closest(query.method(method)).orElseThrow();
    samples.add(method + " ms", (System.nanoTime() - start) / 1e6);
    samples.add(method + " vertices", found.vertexCount());
    return found;
  }
}
