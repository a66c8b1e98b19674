package io.kingpost.bench;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;

/** Every graph of expected.tsv, by each engine and plan: the known counts, and the same tables. */
final class ExactnessSuite implements Suite {
  private static final List<List<String>> PLANS =
      List.of(List.of("--engine", "jvm"), List.of(), List.of("--stripes", "8"));

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table =
        bench.report.table("Graph", "Edges", "Rounds with --stripes 8", "Tables of the three");
    for (KnownGraph graph : bench.graphs.each(bench.graphs.names().toArray(String[]::new))) {
      List<Map<String, Long>> digests = new ArrayList<>();
      boolean same = true;
      long rounds = 0;
      for (List<String> plan : PLANS) {
        String source = "build " + String.join(" ", plan);
        Path index = bench.newPath(graph.name());
        rounds = bench.buildAt(index, graph, plan.toArray(String[]::new)).count("build", "rounds");
        checkCommunities(bench, graph, source, index);
        Map<String, Long> digest = TableDigests.of(index);
        if (!digests.isEmpty()) {
          String what = "the digest of " + graph.name() + " from " + source;
          same &= bench.report.check(what, digest, digests.get(0));
        }
        digests.add(digest);
        Bench.delete(index);
      }
      table.row(graph.name(), graph.edges(), rounds, same ? "the same" : "**different**");
    }
  }

  static void checkCommunities(Bench bench, KnownGraph graph, String source, Path index) {
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      for (int k : List.of(3, 5, 10)) {
        Iterable<Community> found = snapshot.communities(CommunityQuery.atK(k));
        long count = StreamSupport.stream(found.spliterator(), false).count();
        bench.check(graph, source, "communities_k" + k, count);
      }
    }
  }
}
