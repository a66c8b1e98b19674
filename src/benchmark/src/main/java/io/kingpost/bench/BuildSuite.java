package io.kingpost.bench;

import java.io.IOException;
import java.util.List;

/** Whole {@code build} processes, beside the {@link SparkFloor}. */
final class BuildSuite implements Suite {
  private record Plan(String name, List<String> options, double floors) {}

  private static final List<Plan> PLANS =
      List.of(
          new Plan("default", List.of(), 2),
          new Plan("--stripes 8", List.of("--stripes", "8"), 4),
          new Plan("--engine jvm", List.of("--engine", "jvm"), 0.25));

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table = bench.report.table("Graph", "Build", "Seconds", "Spark floor, s");
    boolean started = false;
    for (String name : List.of("cnr-2000", "digg-friends")) {
      Samples times = new Samples();
      for (KnownGraph graph : bench.graphs.each(name)) {
        if (!started) {
          bench.build(graph); // The first Spark run of a checkout also saves its classes.
          started = true;
        }
        times = bench.repeat(samples -> measure(bench, graph, samples));
        for (Plan plan : PLANS) {
          table.row(name, plan.name(), times.median(plan.name()), times.median("floor"));
        }
      }
      for (Plan plan : PLANS) {
        String target = name + ": " + plan.name() + " / floor";
        bench.report.atMost(target, times.ratio(plan.name(), "floor"), plan.floors());
      }
    }
  }

  private static void measure(Bench bench, KnownGraph graph, Samples samples) throws IOException {
    samples.add("floor", bench.sparkFloor(graph));
    for (Plan plan : PLANS) {
      samples.add(plan.name(), bench.build(graph, plan.options().toArray(String[]::new)).seconds());
    }
  }
}
