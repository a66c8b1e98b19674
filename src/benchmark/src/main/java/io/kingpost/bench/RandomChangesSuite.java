package io.kingpost.bench;

import static java.util.Objects.requireNonNull;

import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.bench.RandomChanges.Change;
import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.SnapshotAddress;
import io.kingpost.index.format.Manifest;
import io.kingpost.store.Stores;
import io.kingpost.update.repair.Repair;
import io.kingpost.update.repair.RepairBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The cost of 1,000 random changes, each repaired on its own and all in one commit, beside the peer
 * "maintenance". Each sample first runs the changes for a few seconds, to warm the JVM and the page
 * cache, and then times them on a fresh repair.
 */
final class RandomChangesSuite implements Suite {
  private static final String PEER = "maintenance";
  private static final int CHANGES = 1000;
  private static final long WARMING_NANOS = 4_000_000_000L;
  private static final Map<String, Integer> MILLIS_ALLOWED =
      Map.of("com-dblp", 1, "digg-friends", 5);

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table =
        bench.report.table(
            "1,000 changes, ms each",
            "One by one",
            "Median",
            "99th percentile",
            "In one commit",
            "Peer");
    for (String name : List.of("com-dblp", "digg-friends")) {
      Samples ms = new Samples();
      for (KnownGraph graph : bench.graphs.each(name)) {
        long[] seed = {0};
        ms = bench.repeat(samples -> measure(bench, graph, ++seed[0], samples));
        table.row(
            name,
            ms.mean("each"),
            ms.median("each"),
            ms.percentile("each", 99),
            ms.median("commit"),
            ms.mean(PEER));
      }
      bench.report.atMost(
          "Milliseconds for a change on " + name,
          ms.mean("each"),
          requireNonNull(MILLIS_ALLOWED.get(name)));
    }
  }

  private static IndexReader open(Path index, long snapshot) {
    return new SnapshotAddress(
            index.toString(), Stores.DEFAULT, snapshot, IndexReader.defaultMemory())
        .open();
  }

  private static void measure(Bench bench, KnownGraph graph, long seed, Samples samples)
      throws IOException {
    Path index = UpdateSuite.copyOfIndex(bench, graph);
    List<Change> changes = RandomChanges.of(index, CHANGES, seed);
    try (IndexReader reader = open(index, 1)) {
      long start = System.nanoTime();
      do {
        oneByOne(reader, changes, new Samples());
      } while (System.nanoTime() - start < WARMING_NANOS);
      Manifest.Truss counts = oneByOne(reader, changes, samples);
      samples.add("commit", inOneCommit(index, changes));
      try (IndexReader committed = open(index, 2)) {
        bench.report.check(
            "the counts of " + graph.name() + " in one commit", committed.truss(), counts);
        if (seed == 1 && committed.manifest().overlayBytes() > 0) {
          bench.kingpost("verify", "--index", index, "--deep");
        }
      }
      if (bench.hasPeer(PEER)) {
        Run peer = bench.peer(PEER, bench.plainEdges(graph), forPeer(bench, reader, changes));
        long sum =
            counts.edgesByTrussness().entrySet().stream()
                .mapToLong(level -> level.getKey() * level.getValue())
                .sum();
        bench.report.check("the peer's trussness_sum", peer.count("trussness_sum"), sum);
        samples.add(PEER, 1e3 * peer.number("seconds") / CHANGES);
      }
    }
    Bench.delete(index);
  }

  /** Repairs trussness, forests and tree after each change, in memory. */
  private static Manifest.Truss oneByOne(
      IndexReader reader, List<Change> changes, Samples samples) {
    RepairBudget budget = new RepairBudget(reader.workSpace(), RepairBudget.UNLIMITED);
    Repair repair = new Repair(reader, List.of(), budget, stage -> {});
    for (Change change : changes) {
      long start = System.nanoTime();
      int source = reader.graph().vertex(change.source());
      int target = reader.graph().vertex(change.target());
      long[] edge = {Pairs.of(Math.min(source, target), Math.max(source, target))};
      if (change.insert()) {
        repair.insert(edge);
      } else {
        repair.delete(edge);
      }
      samples.add("each", (System.nanoTime() - start) / 1e6);
    }
    return requireNonNull(repair.counts());
  }

  /** Returns the milliseconds for each change, with opening the index and publishing. */
  private static double inOneCommit(Path index, List<Change> changes) {
    long start = System.nanoTime();
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      Update update = snapshot.update();
      changes.forEach(change -> change.applyTo(update));
      update.commit();
    }
    return (System.nanoTime() - start) / 1e6 / CHANGES;
  }

  /** Writes a line for each change: + or -, and two vertex numbers, with tabs between. */
  private static Path forPeer(Bench bench, IndexReader reader, List<Change> changes)
      throws IOException {
    return Files.write(
        bench.newPath("changes.tsv"),
        changes.stream()
            .map(
                change ->
                    (change.insert() ? "+\t" : "-\t")
                        + reader.graph().vertex(change.source())
                        + "\t"
                        + reader.graph().vertex(change.target()))
            .toList());
  }
}
