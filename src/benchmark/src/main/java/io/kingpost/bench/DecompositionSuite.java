package io.kingpost.bench;

import io.kingpost.text.Json;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The {@code decompose} stage of a fresh process, beside the peer "decomposition". */
final class DecompositionSuite implements Suite {
  private static final String PEER = "decomposition";
  private static final List<String> REAL =
      List.of("facebook_combined", "com-dblp", "cnr-2000", "digg-friends");
  private static final List<String> LARGE = List.of("rmat-18", "rmat-20");

  /** On these, the peer's time includes its ordering of the vertices. */
  private static final List<String> TILED = List.of("com-dblp-x8", "cnr-2000-x8");

  @Override
  public void run(Bench bench) throws IOException {
    Report report = bench.report;
    Report.Table table =
        report.table("Graph", "1 thread, s", "2 threads, s", "Peer on 2, s", "2 threads / peer");
    for (String name : Stream.of(REAL, LARGE, TILED).flatMap(List::stream).toList()) {
      Samples times = new Samples();
      for (KnownGraph graph : bench.graphs.each(name)) {
        times = bench.repeat(samples -> measure(bench, graph, samples));
        table.row(
            name, times.median("1"), times.median("2"), times.median(PEER), times.ratio("2", PEER));
      }
      if (name.equals("rmat-18")) {
        report.atMost(name + ": 1 thread / peer on 2", times.ratio("1", PEER), 1);
      }
      if (!REAL.contains(name)) {
        report.atMost(name + ": 2 threads / peer on 2", times.ratio("2", PEER), 0.5);
      }
      if (LARGE.contains(name)) {
        report.atLeast(name + ": sum of the stages / whole process", times.median("stages"), 0.9);
      }
    }
  }

  private static void measure(Bench bench, KnownGraph graph, Samples samples) throws IOException {
    for (String threads : List.of("1", "2")) {
      Run run = bench.build(graph, "--engine", "jvm", "--threads", threads);
      samples.add(threads, run.number("build", "seconds", "decompose"));
      samples.add("stages", stageSeconds(run) / run.seconds());
    }
    if (bench.hasPeer(PEER)) {
      Run run = bench.peer(PEER, bench.plainEdges(graph), 2);
      bench.check(graph, "the peer", "kmax", run.count("kmax"));
      bench.check(graph, "the peer", "trussness_sum", run.count("trussness_sum"));
      samples.add(
          PEER,
          run.number("seconds")
              + (TILED.contains(graph.name()) ? run.number("ordering_seconds") : 0));
    }
  }

  /** Returns the sum of a build's stages, which leaves out only the JVM's start and end. */
  static double stageSeconds(Run build) throws IOException {
    double sum = 0;
    for (String stage : Json.asObject(build.field("build", "seconds")).keySet()) {
      sum += build.number("build", "seconds", stage);
    }
    return sum;
  }
}
