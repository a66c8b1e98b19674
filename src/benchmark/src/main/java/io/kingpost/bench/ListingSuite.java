package io.kingpost.bench;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lists the largest community of rmat 20 at k = 3, which is far larger than the heap. */
final class ListingSuite implements Suite {
  private static final Map<String, String> SMALL_HEAP = Map.of("KINGPOST_JAVA_OPTS", "-Xmx128m");

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table = bench.report.table("Graph", "Method", "Edges", "Seconds with -Xmx128m");
    for (KnownGraph graph : bench.graphs.each("rmat-20")) {
      Path index = bench.index(graph);
      try (Snapshot snapshot = Snapshot.open(index.toString())) {
        Community largest = snapshot.communities(CommunityQuery.atK(3).limit(1)).iterator().next();
        List<Integer> vertices = new ArrayList<>();
        largest.forEachVertex(vertices::add);
        String id = snapshot.id(vertices.get(0));
        for (String method : List.of("tree", "forest")) {
          Samples times =
              bench.repeat(
                  samples ->
                      samples.add(method, list(bench, index, id, method, largest.edgeCount())));
          table.row(graph.name(), method, largest.edgeCount(), times.median(method));
        }
      }
    }
  }

  private static double list(Bench bench, Path index, String id, String method, long edges)
      throws IOException {
    Run run =
        bench.kingpostWith(
            SMALL_HEAP,
            "communities",
            "--index=" + index,
            "--vertex=" + id,
            "-k=3",
            "--limit=1",
            "--method=" + method,
            "--show=edges",
            "--output=tsv");
    try (Stream<String> lines = Files.lines(run.output())) {
      bench.report.check("the number of rows by " + method, lines.count() - 1, edges);
    }
    Files.delete(run.output());
    return run.seconds();
  }
}
