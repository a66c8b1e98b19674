package io.kingpost.bench;

import static java.util.Objects.requireNonNull;

import io.kingpost.BoundedQuery;
import io.kingpost.Community;
import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How many size-bounded searches on soc-Epinions1 are settled in time. */
final class BoundedSuite implements Suite {
  private static final int K = 10;
  private static final int MAX_SIZE = 30;
  private static final int QUERIES = 1000;
  private static final Duration LIMIT = Duration.ofSeconds(10);

  @Override
  public void run(Bench bench) throws IOException {
    Samples samples = new Samples();
    for (KnownGraph graph : bench.graphs.each("soc-Epinions1")) {
      Map<String, List<String>> byStatus = new TreeMap<>();
      try (Snapshot snapshot = Snapshot.open(bench.index(graph).toString())) {
        for (int vertex : queries(snapshot)) {
          String status =
              search(
                  snapshot,
                  List.of(snapshot.id(vertex)),
                  K,
                  MAX_SIZE,
                  LIMIT,
                  samples,
                  bench.report);
          byStatus.computeIfAbsent(status, unused -> new ArrayList<>()).add(snapshot.id(vertex));
          samples.add("settled", status.equals("timeout") ? 0 : 100);
        }
      }
      Report.Table table =
          bench.report.table("Status", "Queries", "Median ms", "99th percentile ms", "Longest ms");
      byStatus.forEach(
          (status, ids) ->
              table.row(
                  status,
                  ids.size(),
                  samples.median(status),
                  samples.percentile(status, 99),
                  samples.percentile(status, 100)));
      Report.Table unsettled = bench.report.table("Not settled");
      byStatus.getOrDefault("timeout", List.of()).forEach(unsettled::row);
    }
    bench.report.atLeast("Settled within 10 s each, %", samples.mean("settled"), 99.5);
  }

  private static List<Integer> queries(Snapshot snapshot) {
    BitSet inTruss = new BitSet();
    snapshot.forEachEdge(
        K,
        (source, target, trussness) -> {
          inTruss.set(source);
          inTruss.set(target);
        });
    List<Integer> vertices =
        inTruss.stream().boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(vertices, new Random(1));
    return vertices.subList(0, Math.min(QUERIES, vertices.size()));
  }

  /** Runs a search, checks its answer, adds its time to the samples, and returns its status. */
  static String search(
      Snapshot snapshot,
      List<String> ids,
      int k,
      int maxSize,
      Duration limit,
      Samples samples,
      Report report) {
    List<Community> found = new ArrayList<>();
    String status;
    long start = System.nanoTime();
    try {
      snapshot
          .bounded(BoundedQuery.of(k, maxSize).containing(ids).timeout(limit))
          .forEach(found::add);
      status = found.isEmpty() ? "none" : "ok";
    } catch (KingpostException e) {
      if (e.kind() != KingpostException.Kind.TIMEOUT) {
        throw e;
      }
      status = "timeout";
    }
    samples.add(status, (System.nanoTime() - start) / 1e6);
    for (Community answer : found) {
      Set<String> held = new HashSet<>();
      answer.forEachVertex(vertex -> held.add(snapshot.id(vertex)));
      boolean fits = held.containsAll(ids) && held.size() <= maxSize && isTruss(answer, k);
      report.check("whether the answer for " + ids + " is a truss that fits", fits, true);
    }
    return status;
  }

  private static boolean isTruss(Community answer, int k) {
    Map<Integer, Set<Integer>> neighbours = new HashMap<>();
    answer.forEachEdge(
        (source, target, trussness) -> {
          neighbours.computeIfAbsent(source, unused -> new HashSet<>()).add(target);
          neighbours.computeIfAbsent(target, unused -> new HashSet<>()).add(source);
        });
    boolean supported = true;
    for (Set<Integer> around : neighbours.values()) {
      for (int other : around) {
        supported &=
            requireNonNull(neighbours.get(other)).stream().filter(around::contains).count()
                >= k - 2;
      }
    }
    return supported;
  }
}
