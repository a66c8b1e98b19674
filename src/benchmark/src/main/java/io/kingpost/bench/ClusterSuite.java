package io.kingpost.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds through {@code spark-submit} on the cluster of --master, with small executors. */
final class ClusterSuite implements Suite {
  private static final List<String> SMALL =
      List.of("--executor-memory", "2g", "--driver-memory", "2g");
  private static final List<String> STRIPED = List.of("--executor-memory", "1g", "--stripes", "8");

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table =
        bench.report.table(
            "Graph",
            "Edges",
            "Stripes",
            "Rounds",
            "Shuffled MB",
            "Seconds",
            "Microseconds an edge");
    Map<String, Double> perEdge = new HashMap<>();
    for (String master : bench.master().stream().toList()) {
      for (KnownGraph graph :
          bench.graphs.each("com-dblp", "tile-6", "rmat-20", "tile-64", "rmat-22")) {
        List<String> options = new ArrayList<>(List.of("--master", master));
        options.addAll(graph.name().equals("com-dblp") ? STRIPED : SMALL);
        Samples found = bench.repeat(samples -> measure(bench, graph, options, samples));
        double micros = 1e6 * found.median("seconds") / graph.edges();
        perEdge.put(graph.name(), micros);
        table.row(
            graph.name(),
            graph.edges(),
            Math.round(found.median("stripes")),
            Math.round(found.median("rounds")),
            found.median("shuffled_bytes") / 1e6,
            found.median("seconds"),
            micros);
      }
    }
    double growth =
        perEdge.getOrDefault("tile-64", Double.NaN) / perEdge.getOrDefault("tile-6", Double.NaN);
    bench.report.atMost("Time for each edge: tile-64 / tile-6", growth, 2);
  }

  private static void measure(Bench bench, KnownGraph graph, List<String> options, Samples samples)
      throws IOException {
    Run run = bench.build(graph, options.toArray(String[]::new));
    samples.add("seconds", run.seconds());
    for (String field : List.of("stripes", "rounds", "shuffled_bytes")) {
      samples.add(field, run.number("build", field));
    }
  }
}
