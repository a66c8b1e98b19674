package io.kingpost.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The bytes of every file of an index, for each edge. */
final class SizeSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException {
    for (String name : List.of("com-dblp", "cnr-2000", "digg-friends")) {
      double perEdge = Double.NaN;
      for (KnownGraph graph : bench.graphs.each(name)) {
        try (Stream<Path> paths = Files.walk(bench.index(graph))) {
          long bytes = paths.filter(Files::isRegularFile).mapToLong(p -> p.toFile().length()).sum();
          perEdge = (double) bytes / graph.edges();
        }
      }
      bench.report.atMost(name + ": bytes an edge", perEdge, 24);
    }
  }
}
