package io.kingpost.bench;

import static java.util.Objects.requireNonNull;

import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Time and bytes of the three methods that compute the kmax-truss, on graph-only indexes. */
final class MaxTrussSuite implements Suite {
  private static final List<String> ALL = List.of("binary", "greedy-core", "lazy");
  private static final List<String> WEB_GRAPHS = List.of("cnr-2000", "web-Stanford");
  private static final double MEGABYTE = 1e6;

  /**
   * A graph and its memory.
   *
   * @param limit either the JVM's option for its heap, or the command's for its budget
   */
  private record Setting(String graph, String limit, List<String> methods) {}

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting("cnr-2000", "--memory=8m", ALL),
          new Setting("web-Stanford", "--memory=8m", ALL),
          new Setting("com-dblp", "--memory=8m", ALL),
          new Setting("digg-friends", "--memory=8m", ALL),
          // Its kmax-truss alone is larger than this cache, which is where the two differ.
          new Setting("rmat-18", "--memory=4m", List.of("greedy-core", "lazy")),
          new Setting("rmat-20", "-Xmx128m", List.of("lazy")));

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table =
        bench.report.table("Graph", "Memory", "Method", "Seconds", "MB read", "MB written");
    for (Setting setting : SETTINGS) {
      double share = Double.NaN;
      for (KnownGraph graph : bench.graphs.each(setting.graph())) {
        Path index = bench.newPath(graph.name());
        bench.kingpost("build", graph.file(), "--index", index, "--graph-only", "--engine", "jvm");
        Samples found = bench.repeat(samples -> measure(bench, graph, index, setting, samples));
        Bench.delete(index);
        for (String method : setting.methods()) {
          table.row(
              graph.name(),
              "`" + setting.limit() + "`",
              "`" + method + "`",
              found.median(method + " millis") / 1000,
              found.median(method + " bytes_read") / MEGABYTE,
              found.median(method + " bytes_written") / MEGABYTE);
        }
        share = found.ratio("lazy bytes", "binary bytes");
      }
      if (WEB_GRAPHS.contains(setting.graph())) {
        bench.report.atMost(setting.graph() + ": bytes of lazy / bytes of binary", share, 0.1);
      }
    }
  }

  private static void measure(
      Bench bench, KnownGraph graph, Path index, Setting setting, Samples samples)
      throws IOException {
    boolean heap = setting.limit().startsWith("-X");
    for (String method : setting.methods()) {
      List<Object> command =
          new ArrayList<>(
              List.of("max-truss", "--index", index, "--output=json", "--method", method));
      if (!heap) {
        command.add(setting.limit());
      }
      Map<String, String> environment =
          heap ? Map.of("KINGPOST_JAVA_OPTS", setting.limit()) : Map.of();
      Run run = bench.kingpostWith(environment, command.toArray());
      Map<String, @Nullable Object> truss = Json.asObject(((List<?>) run.field("results")).get(0));
      bench.check(graph, method, "kmax", (Long) requireNonNull(truss.get("k")));
      bench.check(graph, method, "kmax_edges", (Long) requireNonNull(truss.get("edge_count")));
      for (String field : List.of("millis", "bytes_read", "bytes_written")) {
        samples.add(method + " " + field, run.number(field));
      }
      samples.add(method + " bytes", run.number("bytes_read") + run.number("bytes_written"));
    }
  }
}
