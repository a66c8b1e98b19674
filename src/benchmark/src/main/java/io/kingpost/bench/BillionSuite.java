package io.kingpost.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** One build of 700 copies of Digg, which have more than 2^31 arcs, and searches of its index. */
final class BillionSuite implements Suite {
  /** Most of a 24 GB machine: the larger the dense top, the less is left to rounds. */
  private static final String HEAP = "-Xmx20g";

  @Override
  public void run(Bench bench) throws IOException {
    double minutes = Double.NaN;
    for (KnownGraph graph : bench.graphs.each("tile-700")) {
      Path index = bench.newPath(graph.name());
      DiskWatch disk = new DiskWatch(Files.createDirectory(index));
      Run run;
      try (disk) {
        run =
            bench.with(Map.of("KINGPOST_JAVA_OPTS", HEAP)).buildAt(index, graph, "--engine", "jvm");
      }
      minutes = run.seconds() / 60;
      bench
          .report
          .table("Graph", "Edges", "Stripes", "Rounds", "Disk, bytes an edge", "Minutes")
          .row(
              graph.name(),
              graph.edges(),
              run.count("build", "stripes"),
              run.count("build", "rounds"),
              (double) disk.mostUsed() / graph.edges(),
              minutes);
      ExactnessSuite.checkCommunities(bench, graph, "build", index);
      Run top = bench.kingpost("max-truss", "--index", index, "--output", "json");
      bench.report.check("the status of max-truss", top.field("status"), "ok");
      Bench.delete(index);
    }
    bench.report.atMost("Minutes for tile-700", minutes, 90);
  }
}
