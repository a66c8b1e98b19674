package io.kingpost.bench;

import io.kingpost.Snapshot;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How many size-bounded searches for several nearby vertices are settled in time. */
final class BoundedSeveralSuite implements Suite {
  private static final int K = 5;
  private static final List<Integer> MAX_SIZES = List.of(20, 50, 100);
  private static final int QUERIES = 200;
  private static final Duration LIMIT = Duration.ofSeconds(4);

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table =
        bench.report.table(
            "Graph", "S", "ok", "none", "timeout", "Median ms of ok", "Longest ms of ok");
    for (KnownGraph graph : bench.graphs.each(NearbyQueries.GRAPHS)) {
      int timeouts = 0;
      try (Snapshot snapshot = Snapshot.open(bench.index(graph).toString())) {
        List<List<String>> queries = new NearbyQueries(snapshot).draw(QUERIES, 1);
        for (int maxSize : MAX_SIZES) {
          Samples samples = new Samples();
          List<String> statuses = new ArrayList<>();
          for (List<String> ids : queries) {
            statuses.add(
                BoundedSuite.search(snapshot, ids, K, maxSize, LIMIT, samples, bench.report));
          }
          timeouts += Collections.frequency(statuses, "timeout");
          table.row(
              graph.name(),
              maxSize,
              Collections.frequency(statuses, "ok"),
              Collections.frequency(statuses, "none"),
              Collections.frequency(statuses, "timeout"),
              samples.median("ok"),
              samples.percentile("ok", 100));
        }
      }
      double settled = 100 - 100.0 * timeouts / (QUERIES * MAX_SIZES.size());
      bench.report.atLeast("Settled within 4 s each on " + graph.name() + ", %", settled, 98);
    }
  }
}
