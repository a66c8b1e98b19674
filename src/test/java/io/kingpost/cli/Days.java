package io.kingpost.cli;

import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;

/** An index whose graph changes from day to day, with the oracle of each snapshot. */
final class Days {
  final Path index;
  private final Path folder;
  private final Random random;
  private final List<Oracle> oracles = new ArrayList<>();

  Days(Path folder, SmallGraph first, long seed) {
    this.folder = folder;
    index = folder.resolve("index");
    random = new Random(seed);
    Outcome.on(index, "build --engine jvm --threads 1", first.write(folder.resolve("first.tsv")))
        .text();
    oracles.add(new Oracle(first));
  }

  /** Returns a build, two updates, a compaction, and one more update. */
  static Days random(Path folder, long seed) {
    Days days = new Days(folder, RandomGraphs.of(seed), seed);
    return days.changeAtRandom().changeAtRandom().compact().changeAtRandom();
  }

  int newest() {
    return oracles.size();
  }

  Oracle oracle(int snapshot) {
    return oracles.get(snapshot - 1);
  }

  Days changeAtRandom() {
    SmallGraph graph = oracle(newest()).graph();
    List<List<String>> pairs = new ArrayList<>(graph.pairs());
    String leaving = graph.ids().get(random.nextInt(graph.vertexCount()));
    pairs.removeIf(pair -> pair.contains(leaving) || random.nextInt(10) == 0);
    List<String> ids = new ArrayList<>(graph.ids());
    ids.addAll(List.of("new" + newest(), "" + (3 * random.nextInt(20))));
    for (int cliques = 0; cliques < 2; cliques++) {
      Collections.shuffle(ids, random);
      List<String> members = ids.subList(0, Math.min(ids.size(), 3 + random.nextInt(3)));
      members.forEach(a -> members.forEach(b -> pairs.add(List.of(a, b))));
    }
    return changeTo(SmallGraph.of(pairs));
  }

  /** Publishes a graph as a list of changes, which leaves overlays. */
  Days changeTo(SmallGraph next) {
    SmallGraph last = oracle(newest()).graph();
    Outcome.on(
            index,
            "update --source-column 1 --target-column 2 --no-header",
            "--delete",
            without(last, next).write(folder.resolve("delete.tsv")),
            "--insert",
            without(next, last).write(folder.resolve("insert.tsv")))
        .text();
    oracles.add(new Oracle(next));
    return this;
  }

  private static SmallGraph without(SmallGraph graph, SmallGraph other) {
    List<List<String>> pairs = new ArrayList<>(graph.pairs());
    pairs.removeAll(other.pairs());
    return SmallGraph.of(pairs);
  }

  Days rollBack(int snapshot) {
    Outcome.on(index, "rollback --to " + snapshot).text();
    oracles.add(oracle(snapshot));
    return this;
  }

  Days compact() {
    Outcome.on(index, "compact --engine jvm --threads 1", "--run-id", "compact" + newest()).text();
    oracles.add(oracle(newest()));
    return this;
  }

  /** Returns the oracle's communities at k by their ids, which a search finds by fingerprint. */
  Map<Long, SortedSet<Edge>> communities(int snapshot, int k) {
    Map<Object, Object> ids = new HashMap<>();
    Outcome.on(index, "communities --output json --snapshot " + snapshot + " -k " + k)
        .results()
        .forEach(result -> ids.put(result.get("fingerprint"), result.get("id")));
    Oracle oracle = oracle(snapshot);
    Map<Long, SortedSet<Edge>> byId = new TreeMap<>();
    for (SortedSet<Edge> edges : oracle.communities(k)) {
      byId.put((Long) ids.get("%016x".formatted(oracle.fingerprint(edges))), edges);
    }
    return byId;
  }
}
