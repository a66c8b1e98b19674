package io.kingpost.bench;

import java.io.IOException;
import java.util.List;

/**
 * Each {@link Shape} in 6 stripes with 1 GB a task. Growth is measured with the engine jvm, whose
 * stages are the same as Spark's but whose fixed costs are too small to hide it.
 */
final class ShapeSuite implements Suite {
  private static final String[] ON_SPARK = {"--stripes", "6", "--task-memory", "1g"};
  private static final String[] IN_PROCESS = {
    "--stripes", "6", "--task-memory", "1g", "--engine", "jvm"
  };
  private static final int EARLY_ROUND = 10;

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table =
        bench.report.table("Shape", "Edges", "Rounds", "Spark, s", "jvm, s", "jvm, a quarter, s");
    for (Shape shape : Shape.values()) {
      if (!bench.graphs.isChosen(shape.label())) {
        continue;
      }
      KnownGraph full = shape.write(shape.fullSize, bench.newPath("full.tsv"));
      KnownGraph quarter = shape.write(shape.quarterSize, bench.newPath("quarter.tsv"));
      Samples times = bench.repeat(samples -> measure(bench, full, quarter, samples));
      table.row(
          full.name(),
          full.edges(),
          Math.round(times.median("rounds")),
          times.median("spark"),
          times.median("full"),
          times.median("quarter"));
      if (shape == Shape.MESH) {
        bench.report.atMost("mesh: last round / tenth, on Spark", times.ratio("last", "tenth"), 1);
      } else {
        // A quadratic step would make this 4.
        double growth = times.ratio("full", "quarter") * size(quarter) / size(full);
        bench.report.atMost(shape.label() + ": growth in time / growth in size", growth, 1.5);
      }
    }
  }

  private static void measure(Bench bench, KnownGraph full, KnownGraph quarter, Samples samples)
      throws IOException {
    samples.add("quarter", DecompositionSuite.stageSeconds(bench.build(quarter, IN_PROCESS)));
    samples.add("full", DecompositionSuite.stageSeconds(bench.build(full, IN_PROCESS)));
    Run spark = bench.build(full, ON_SPARK);
    samples.add("spark", spark.seconds());
    List<?> millis = (List<?>) spark.field("build", "round_millis");
    samples.add("rounds", millis.size());
    if (millis.size() >= EARLY_ROUND) {
      samples.add("tenth", ((Number) millis.get(EARLY_ROUND - 1)).doubleValue());
      samples.add("last", ((Number) millis.get(millis.size() - 1)).doubleValue());
    }
  }

  private static double size(KnownGraph graph) {
    return (double) (graph.edges() + graph.expected("triangles"));
  }
}
