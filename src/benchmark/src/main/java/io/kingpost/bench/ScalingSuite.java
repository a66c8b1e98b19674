package io.kingpost.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How the build of rmat 20 gains from more cores and copes with less memory, beside the release.
 */
final class ScalingSuite implements Suite {
  private static final int CORES = 32;
  private static final String[] ONE_PROCESS = {"--engine", "jvm", "--threads", "2"};

  @Override
  public void run(Bench bench) throws IOException {
    Samples times = new Samples();
    for (KnownGraph graph : bench.graphs.each("rmat-20")) {
      times = bench.repeat(samples -> measure(bench, graph, samples));
      Report.Table table = bench.report.table("Build of rmat 20", "Seconds", "The release");
      table.row("One process on two threads", times.median("one"), times.median("release one"));
      table.row("The same with -Xmx256m", times.median("small"), Double.NaN);
      table.row("Modelled on 32 cores, --slots 32", times.median("modelled"), Double.NaN);
      table.row("Task seconds, --slots 32", times.median("slots"), Double.NaN);
      table.row(
          "Task seconds, --stripes 32", times.median("stripes"), times.median("release stripes"));
    }
    Report report = bench.report;
    report.atMost("One process / the release's", times.ratio("one", "release one"), 0.75);
    report.atMost("-Xmx256m / in memory", times.ratio("small", "one"), 4);
    report.atMost(
        "Modelled on 32 cores / the release's one process",
        times.ratio("modelled", "release one"),
        0.4);
    report.atMost(
        "Task seconds with --stripes 32 / the release's",
        times.ratio("stripes", "release stripes"),
        0.4);
  }

  private static void measure(Bench bench, KnownGraph graph, Samples samples) throws IOException {
    samples.add("one", bench.build(graph, ONE_PROCESS).seconds());
    for (Bench release : bench.release()) {
      samples.add("release one", release.build(graph, ONE_PROCESS).seconds());
    }
    samples.add(
        "small",
        bench.with(Map.of("KINGPOST_JAVA_OPTS", "-Xmx256m")).build(graph, ONE_PROCESS).seconds());
    EventLog slots = logged(bench, graph, "--slots");
    samples.add("modelled", slots.modelledSeconds(CORES));
    samples.add("slots", slots.taskSeconds());
    samples.add("stripes", logged(bench, graph, "--stripes").taskSeconds());
    for (Bench release : bench.release()) {
      samples.add("release stripes", logged(release, graph, "--stripes").taskSeconds());
    }
  }

  private static EventLog logged(Bench bench, KnownGraph graph, String option) throws IOException {
    Path logs = Files.createDirectory(bench.newPath("events"));
    Stream<String> options = Stream.of("--master", "local[2]", option, Integer.toString(CORES));
    bench.build(graph, Stream.concat(options, EventLog.options(logs)).toArray(String[]::new));
    return EventLog.in(logs);
  }
}
