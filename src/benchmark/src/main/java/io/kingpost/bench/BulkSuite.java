package io.kingpost.bench;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** One search for each of 50,000 vertices of com-DBLP in a small heap, beside the release. */
final class BulkSuite implements Suite {
  private static final int QUERIES = 50_000;
  private static final Map<String, String> SMALL_HEAP = Map.of("KINGPOST_JAVA_OPTS", "-Xmx512m");

  @Override
  public void run(Bench bench) throws IOException {
    Samples times = new Samples();
    Report.Table table = bench.report.table("Graph", "Searches", "Rows", "Seconds", "The release");
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      Path index = bench.index(graph);
      Path ids = bench.newPath("ids");
      long rows = drawIds(index, ids);
      times =
          bench.repeat(
              samples -> {
                samples.add("each", searchEach(bench, index, ids, rows));
                for (Bench release : bench.release()) {
                  samples.add("release", searchEach(release, index, ids, rows));
                }
              });
      table.row(graph.name(), QUERIES, rows, times.median("each"), times.median("release"));
    }
    bench.report.atMost(
        "--each with --max-k --ego / the release's", times.ratio("each", "release"), Bench.LEVEL);
  }

  /** Writes the ids in no order, and returns how many rows single searches give for them. */
  private static long drawIds(Path index, Path file) throws IOException {
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      List<String> ids =
          new Random(1)
              .ints(0, snapshot.vertexCount())
              .distinct()
              .limit(QUERIES)
              .mapToObj(snapshot::id)
              .toList();
      Files.write(file, ids);
      long rows = 0;
      for (String id : ids) {
        long vertices = 0;
        for (Community ego : snapshot.communities(CommunityQuery.maxK().containing(id).ego())) {
          vertices += ego.vertexCount();
        }
        rows += Math.max(1, vertices);
      }
      return rows;
    }
  }

  private static double searchEach(Bench bench, Path index, Path ids, long rows)
      throws IOException {
    Run run =
        bench.kingpostWith(
            SMALL_HEAP,
            "communities",
            "--index=" + index,
            "--max-k",
            "--ego",
            "--each=" + ids,
            "--out=" + bench.newPath("egos.parquet"),
            "--output=json");
    bench.report.check(
        "the searches that ended", run.count("ok") + run.count("none"), (long) QUERIES);
    bench.report.check("the rows of --each", run.count("rows"), rows);
    return run.seconds();
  }
}
