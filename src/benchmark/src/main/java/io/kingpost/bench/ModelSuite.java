package io.kingpost.bench;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.CommunityQuery.Model;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.util.List;

/** The time to find all k-core and all k-edge-connected communities of com-DBLP, once warm. */
final class ModelSuite implements Suite {
  private static final List<Integer> LEVELS = List.of(2, 3, 4, 5, 6, 8, 12, 20);
  private static final int RUNS = 3;

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table =
        bench.report.table(
            "k on com-DBLP", "core communities", "core ms", "ecc communities", "ecc ms");
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      double slowest = 0;
      try (Snapshot snapshot = Snapshot.open(bench.index(graph).toString())) {
        find(snapshot, Model.ECC, 4, new Samples());
        for (int k : LEVELS) {
          Samples samples = new Samples();
          for (int run = 0; run < RUNS; run++) {
            find(snapshot, Model.CORE, k, samples);
            find(snapshot, Model.ECC, k, samples);
          }
          find(snapshot, Model.TRUSS, k + 1, samples);
          bench.report.check(
              "whether the edges at k = " + k + " grow from the truss at k + 1 to ecc to core",
              samples.median("TRUSS edges") <= samples.median("ECC edges")
                  && samples.median("ECC edges") <= samples.median("CORE edges"),
              true);
          bench.report.check(
              "whether the core communities at " + k + " are cores", allCores(snapshot, k), true);
          table.row(
              k,
              Math.round(samples.median("CORE count")),
              samples.median("CORE ms"),
              Math.round(samples.median("ECC count")),
              samples.median("ECC ms"));
          slowest = Math.max(slowest, samples.median("CORE ms"));
        }
      }
      bench.report.atMost("The core model at its slowest k, ms", slowest, 1000);
    }
  }

  private static void find(Snapshot snapshot, Model model, int k, Samples samples) {
    long start = System.nanoTime();
    int count = 0;
    double edges = 0;
    for (Community community : snapshot.communities(CommunityQuery.atK(k).model(model))) {
      count++;
      edges += (double) community.edgeCount();
    }
    samples.add(model + " ms", (System.nanoTime() - start) / 1e6);
    samples.add(model + " count", count);
    samples.add(model + " edges", edges);
  }

  private static boolean allCores(Snapshot snapshot, int k) {
    int[] degree = new int[snapshot.vertexCount()];
    int[] least = {Integer.MAX_VALUE};
    for (Community community : snapshot.communities(CommunityQuery.atK(k).model(Model.CORE))) {
      community.forEachVertex(vertex -> degree[vertex] = 0);
      community.forEachEdge(
          (source, target, trussness) -> {
            degree[source]++;
            degree[target]++;
          });
      community.forEachVertex(vertex -> least[0] = Math.min(least[0], degree[vertex]));
    }
    return least[0] >= k;
  }
}
