package io.kingpost.bench;

import static java.util.Objects.requireNonNull;

import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Exports each table, and compares two snapshots, in a small heap and beside a whole build. */
final class ExportSuite implements Suite {
  private static final Map<String, String> SMALL_HEAP = Map.of("KINGPOST_JAVA_OPTS", "-Xmx256m");
  private static final List<String> TABLES =
      List.of("vertices", "edges", "communities", "memberships");
  private static final String BUILD = "build --engine jvm";
  private static final String DIFF = "diff after a 1% change";

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table = bench.report.table("Graph", "Command", "Seconds", "Share of a build");
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      Path whole = bench.index(graph);
      Path changed = changed(bench, graph);
      Samples times =
          bench.repeat(
              samples -> {
                samples.add(BUILD, bench.build(graph, "--engine", "jvm").seconds());
                for (String name : TABLES) {
                  samples.add("export " + name, export(bench, graph, whole, name));
                }
                Run diff =
                    bench.kingpostWith(SMALL_HEAP, "diff", "--index=" + changed, "--output=json");
                long before = communitiesOn("from", diff) + diff.count("counts", "unchanged");
                bench.check(graph, "diff", "communities_k3", before);
                samples.add(DIFF, diff.seconds());
              });
      table.row(graph.name(), BUILD, times.median(BUILD), 1.0);
      for (String name :
          Stream.concat(TABLES.stream().map("export "::concat), Stream.of(DIFF)).toList()) {
        table.row(graph.name(), name, times.median(name), times.ratio(name, BUILD));
        bench.report.atMost(
            name + ", as a share of a build of " + graph.name(), times.ratio(name, BUILD), 0.5);
      }
    }
  }

  /** Returns an index whose second snapshot differs from the first in a hundredth of the edges. */
  private static Path changed(Bench bench, KnownGraph graph) throws IOException {
    Path index = bench.newPath(graph.name());
    long edges = bench.buildAt(index, graph, "--engine", "jvm").count("edges");
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      Update update = snapshot.update();
      // Half of these changes undo each other.
      RandomChanges.of(index, (int) (edges / 50), 1).forEach(change -> change.applyTo(update));
      update.commit();
    }
    return index;
  }

  private static double export(Bench bench, KnownGraph graph, Path index, String table)
      throws IOException {
    Path file = bench.newPath(table + ".parquet");
    Run run =
        bench.kingpostWith(
            SMALL_HEAP,
            "export",
            "--index=" + index,
            "--table=" + table,
            "--out=" + file,
            "--output=json");
    String column = table.equals("communities") ? "distinct_communities" : table;
    bench.check(graph, "export", column, run.count("rows"));
    Files.delete(file);
    return run.seconds();
  }

  private static long communitiesOn(String side, Run diff) throws IOException {
    return ((List<?>) diff.field("changes"))
        .stream()
            .mapToLong(change -> ((List<?>) requireNonNull(Json.asObject(change).get(side))).size())
            .sum();
  }
}
