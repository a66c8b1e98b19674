package io.kingpost.bench;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * {@code serve} on com-DBLP in a 256 MB heap, with its clients on the same machine: summaries
 * alone, beside slow searches, and while writers change the index. Every reply is checked against
 * the Java API's answer from the snapshot that it names.
 */
final class ServeSuite implements Suite {
  private static final int K = 5;
  private static final int QUERIES = 20_000;
  private static final int CLIENTS = 4;
  private static final int WARM_UP_SECONDS = 20;
  private static final int SECONDS = 10;
  private static final int SLOW_CLIENTS = 4;

  /** Asks for more results than can be found in time. */
  private static final String SLOW =
      "{\"command\":\"bounded\",\"vertex\":\"%s\",\"k\":%d,\"max-size\":%d,\"limit\":1000000,"
          + "\"timeout\":2}";

  @Override
  public void run(Bench bench) throws IOException {
    double[] figures = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      Path index = bench.newPath("served");
      bench.buildAt(index, graph, "--engine", "jvm");
      try (ServerProcess server = new ServerProcess(index, "-Xmx256m")) {
        figures = new Trial(bench, index, server).run();
      }
    }
    bench.report.atLeast("Summaries a second", figures[0], 5000);
    bench.report.atMost("Their 99th percentile, ms", figures[1], 10);
    bench.report.atLeast("Summaries in the worst second beside slow searches", figures[2], 1);
    bench.report.atMost("Seconds until a new snapshot answers", figures[3], 5);
  }

  /** One server's run. */
  private static final class Trial {
    private final Bench bench;
    private final Path index;
    private final ServerProcess server;
    private final List<String> ids = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();

    /** The fingerprints of each query's results, by snapshot. */
    private final Map<Long, List<String>> expected = new HashMap<>();

    private final Report.Table table;

    Trial(Bench bench, Path index, ServerProcess server) {
      this.bench = bench;
      this.index = index;
      this.server = server;
      table =
          bench.report.table(
              "Summaries on com-dblp", "A second", "Median, ms", "99%, ms", "Longest, ms");
    }

    double[] run() throws IOException {
      drawQueries();
      learnNewestSnapshot();
      load(WARM_UP_SECONDS);
      Samples alone =
          bench.repeat(
              samples -> {
                Load load = report("Alone", load(SECONDS));
                samples.add("rate", load.rate());
                samples.add("p99", load.millis(99));
              });
      return new double[] {
        alone.median("rate"), alone.median("p99"), besideSlowSearches(), underWriters()
      };
    }

    /** Draws vertices uniformly from those that have a community at K. */
    private void drawQueries() {
      Random random = new Random(1);
      try (Snapshot snapshot = Snapshot.open(index.toString())) {
        while (ids.size() < QUERIES) {
          String id = snapshot.id(random.nextInt(snapshot.vertexCount()));
          if (!fingerprints(snapshot, id).isEmpty()) {
            ids.add(id);
            requests.add(
                "{\"command\":\"communities\",\"vertex\":[\"%s\"],\"k\":%d}".formatted(id, K));
          }
        }
      }
    }

    private static String fingerprints(Snapshot snapshot, String id) {
      StringBuilder all = new StringBuilder();
      for (Community found : snapshot.communities(CommunityQuery.atK(K).containing(id))) {
        all.append(HexFormat.of().toHexDigits(found.node().orElseThrow().fingerprint()));
      }
      return all.toString();
    }

    private long learnNewestSnapshot() {
      try (Snapshot snapshot = Snapshot.open(index.toString())) {
        expected.put(
            snapshot.number(), ids.stream().map(id -> fingerprints(snapshot, id)).toList());
        return snapshot.number();
      }
    }

    private Load load(int seconds) {
      Load load = new Load(server, requests, CLIENTS);
      pause(seconds * 1000L);
      return load.stop();
    }

    private double besideSlowSearches() {
      List<String> slow;
      try (Snapshot snapshot = Snapshot.open(index.toString())) {
        slow =
            SearchSuite.queries(snapshot).stream()
                .map(snapshot::id)
                .filter(id -> !fingerprints(snapshot, id).isEmpty())
                .map(id -> SLOW.formatted(id, K, 30))
                .toList();
      }
      Load searches = new Load(server, slow, SLOW_CLIENTS);
      Load summaries = report("Beside slow bounded searches", load(SECONDS));
      searches.stop();
      bench.report.check(
          "whether the slow searches took over a second", searches.millis(90) > 1000, true);
      return summaries.fewestInASecond();
    }

    /** Returns the longest time from a writer's exit to the first reply from its snapshot. */
    private double underWriters() throws IOException {
      Path changes = bench.newPath("deletions.tsv");
      List<String> lines = new ArrayList<>();
      for (RandomChanges.Change change : RandomChanges.of(index, 2000, 1)) {
        lines.add(change.insert() ? "" : change.source() + "\t" + change.target());
      }
      Files.write(changes, lines);
      Load load = new Load(server, requests, CLIENTS);
      Map<Long, Long> published = new HashMap<>();
      try {
        // Compaction and expiry follow at once, so that files go while the server may be on them.
        for (List<?> writer :
            List.of(
                List.of("update", "--delete", changes), List.of("compact", "--engine", "jvm"))) {
          List<Object> words = new ArrayList<>(writer);
          words.addAll(List.of("--index", index, "--output", "json"));
          published.put(bench.kingpost(words.toArray()).count("snapshot"), System.nanoTime());
          if (writer.contains("update")) {
            learnNewestSnapshot();
          }
        }
        bench.kingpost("expire", "--index", index, "--keep", 1);
        pause(6000);
      } finally {
        load.stop();
      }
      learnNewestSnapshot();
      report("During update, compact and expire", load);
      return published.entrySet().stream()
          .mapToDouble(
              each -> Math.max(0, load.firstReplyFrom(each.getKey()) - each.getValue()) / 1e9)
          .max()
          .orElseThrow();
    }

    private Load report(String name, Load load) {
      table.row(name, load.rate(), load.millis(50), load.millis(99), load.millis(100));
      bench.report.check("the failed requests, " + name, load.failures(), List.of());
      bench.report.check("the wrong replies, " + name, load.wrong(expected), 0L);
      return load;
    }
  }

  private static void pause(long millis) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (System.nanoTime() < end) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }
}
