package io.kingpost.bench;

import java.io.IOException;

/** The build of rmat 20 on one executor of two cores, on the cluster of --master. */
final class ExecutorSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException {
    Samples times = new Samples();
    for (String master : bench.master().stream().toList()) {
      String[] options = {
        "--master",
        master,
        "--executor-cores",
        "2",
        "--total-executor-cores",
        "2",
        "--executor-memory",
        "4g"
      };
      for (KnownGraph graph : bench.graphs.each("rmat-20")) {
        times =
            bench.repeat(
                samples -> {
                  samples.add("now", bench.build(graph, options).seconds());
                  for (Bench release : bench.release()) {
                    samples.add("release", release.build(graph, options).seconds());
                  }
                });
        bench
            .report
            .table("Graph", "Seconds", "The release")
            .row(graph.name(), times.median("now"), times.median("release"));
      }
    }
    bench.report.atMost(
        "One executor of two cores / the release's", times.ratio("now", "release"), 0.65);
  }
}
