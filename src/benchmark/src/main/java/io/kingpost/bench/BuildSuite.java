package io.kingpost.bench;

import java.io.IOException;
import java.util.List;

/** Whole {@code build} processes on small graphs, beside the release's. */
final class BuildSuite implements Suite {
  private static final List<String> PLANS =
      List.of("--engine spark", "--stripes 8", "--engine jvm");

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table = bench.report.table("Graph", "Build", "Seconds", "The release");
    boolean started = false;
    for (String name : List.of("cnr-2000", "digg-friends", "rmat-18")) {
      Samples times = new Samples();
      for (KnownGraph graph : bench.graphs.each(name)) {
        if (!started) {
          measure(bench, graph, new Samples()); // The first runs of a checkout save its classes.
          started = true;
        }
        times = bench.repeat(samples -> measure(bench, graph, samples));
        for (String plan : PLANS) {
          table.row(name, plan, times.median(plan), times.median("release " + plan));
        }
      }
      for (String plan : PLANS) {
        bench.report.atMost(
            name + ": " + plan + " / the release's",
            times.ratio(plan, "release " + plan),
            Bench.LEVEL);
      }
    }
  }

  private static void measure(Bench bench, KnownGraph graph, Samples samples) throws IOException {
    for (String plan : PLANS) {
      samples.add(plan, bench.build(graph, plan.split(" ", -1)).seconds());
      for (Bench release : bench.release()) {
        samples.add("release " + plan, release.build(graph, plan.split(" ", -1)).seconds());
      }
    }
  }
}
