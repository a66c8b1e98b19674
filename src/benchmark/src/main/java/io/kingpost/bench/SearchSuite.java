package io.kingpost.bench;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Community searches on com-DBLP: warm beside the peer "search", and cold beside the release. */
final class SearchSuite implements Suite {
  private static final String PEER = "search";
  private static final int K = 5;
  private static final int QUERIES = 100;
  private static final double TOP_SHARE = 0.3;
  private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final int PASSES = 5;

  /** The number of edges in the last listing, and the sum of their ends. */
  private long listed;

  private long checksum;

  @Override
  public void run(Bench bench) throws IOException {
    Samples times = new Samples();
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      try (Snapshot snapshot = Snapshot.open(bench.index(graph).toString())) {
        List<Integer> queries = queries(snapshot);
        times = bench.repeat(samples -> measure(bench, graph, snapshot, queries, samples));
      }
      Report.Table table = bench.report.table("Search on com-dblp", "Milliseconds");
      table.row("Warm summary", 1e3 * times.median("summary"));
      table.row("Warm listing", 1e3 * times.median("listing"));
      table.row("Peer, warm", 1e3 * times.median(PEER));
      table.row("Cold command", 1e3 * times.median("cold"));
      table.row("Cold command of the release", 1e3 * times.median("release"));
      bench.report.table("Edges in the mean answer").row(Math.round(times.median("edges")));
    }
    bench.report.atLeast("Peer's query / warm summary", times.ratio(PEER, "summary"), 50);
    bench.report.atLeast("Rate of listing edges / peer's", times.ratio(PEER, "listing"), 5);
    bench.report.atMost(
        "Cold command / the release's", times.ratio("cold", "release"), Bench.LEVEL);
  }

  private void measure(
      Bench bench, KnownGraph graph, Snapshot snapshot, List<Integer> queries, Samples samples)
      throws IOException {
    List<String> ids = queries.stream().map(snapshot::id).toList();
    long edges = summarise(snapshot, ids);
    samples.add("edges", (double) edges / ids.size());
    samples.add("summary", warmSeconds(() -> summarise(snapshot, ids)) / ids.size());
    samples.add("listing", warmSeconds(() -> list(snapshot, ids)) / ids.size());
    bench.report.check("the number of listed edges", listed, edges);
    if (bench.hasPeer(PEER)) {
      Path file = bench.newPath("queries");
      Files.write(file, queries.stream().map(String::valueOf).toList());
      Run peer = bench.peer(PEER, bench.plainEdges(graph), K, file);
      bench.report.check("the peer's number of edges", peer.count("edges"), edges);
      bench.report.check("the peer's sum of their ends", peer.count("ends"), checksum);
      samples.add(PEER, peer.number("seconds"));
    }
    String id =
        ids.stream().filter(v -> summarise(snapshot, List.of(v)) > 0).findFirst().orElseThrow();
    Object[] command = {
      "communities", "--index", bench.index(graph), "-v", id, "-k", K, "--output", "json"
    };
    bench.report.check("the cold command's status", bench.kingpost(command).field("status"), "ok");
    for (int i = 0; i < PASSES; i++) {
      samples.add("cold", bench.kingpost(command).seconds());
      for (Bench release : bench.release()) {
        samples.add("release", release.kingpost(command).seconds());
      }
    }
  }

  /** Draws vertices from those of highest degree. */
  static List<Integer> queries(Snapshot snapshot) {
    int[] degrees = new int[snapshot.vertexCount()];
    snapshot.forEachEdge(
        2,
        (source, target, k) -> {
          degrees[source]++;
          degrees[target]++;
        });
    List<Integer> top =
        IntStream.range(0, degrees.length)
            .boxed()
            .sorted(Comparator.comparingInt(vertex -> -degrees[vertex]))
            .limit(Math.round(TOP_SHARE * degrees.length))
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(top, new Random(1));
    return top.subList(0, Math.min(QUERIES, top.size()));
  }

  static double warmSeconds(Runnable pass) {
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
      pass.run();
    }
    Samples passes = new Samples();
    for (int i = 0; i < PASSES; i++) {
      long start = System.nanoTime();
      pass.run();
      passes.add("pass", (System.nanoTime() - start) / 1e9);
    }
    return passes.median("pass");
  }

  /** Reads all that a summary shows, and returns the edges of the sound answers. */
  private static long summarise(Snapshot snapshot, List<String> ids) {
    long edges = 0;
    for (String id : ids) {
      for (Community found : snapshot.communities(CommunityQuery.atK(K).containing(id))) {
        if (found.k() >= K && found.density() > 0 && found.node().isPresent()) {
          edges += found.edgeCount();
        }
      }
    }
    return edges;
  }

  private void list(Snapshot snapshot, List<String> ids) {
    listed = 0;
    checksum = 0;
    for (String id : ids) {
      for (Community found : snapshot.communities(CommunityQuery.atK(K).containing(id))) {
        found.forEachEdge(
            (source, target, k) -> {
              listed++;
              checksum += (long) source + target;
            });
      }
    }
  }
}
