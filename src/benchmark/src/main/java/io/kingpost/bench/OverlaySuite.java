package io.kingpost.bench;

import io.kingpost.ClosestQuery;
import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.bench.RandomChanges.Change;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** What 100 updates without compaction cost the searches on com-DBLP. */
final class OverlaySuite implements Suite {
  private static final int CHANGES = 1000;
  private static final int SMALL = 10;
  private static final int K = 5;

  @Override
  public void run(Bench bench) throws IOException {
    Samples times = new Samples();
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      times = afterManyUpdates(bench, graph);
    }
    for (String search : searches().keySet()) {
      bench.report.atMost(
          search + " with overlays / compacted", times.ratio(search, search + " compacted"), 2);
    }
  }

  /**
   * Publishes 100 updates of ten changes, compacts, and times searches on the last two snapshots.
   */
  private static Samples afterManyUpdates(Bench bench, KnownGraph graph) throws IOException {
    Path index = UpdateSuite.copyOfIndex(bench, graph);
    List<Change> changes = RandomChanges.of(index, CHANGES, 1);
    long largest = 0;
    for (int from = 0; from < CHANGES; from += SMALL) {
      long before = UpdateSuite.bytes(index);
      try (Snapshot snapshot = Snapshot.open(index.toString())) {
        Update update = snapshot.update();
        changes.subList(from, from + SMALL).forEach(change -> change.applyTo(update));
        update.commit();
      }
      largest = Math.max(largest, UpdateSuite.bytes(index) - before);
    }
    bench.report.atMost(
        "Bytes of the largest of 100 ten-edge updates, % of the index",
        100.0 * largest / UpdateSuite.bytes(bench.index(graph)), 1);
    try (Snapshot updated = Snapshot.open(index.toString())) {
      bench.kingpost("compact", "--index", index, "--engine", "jvm");
      try (Snapshot compacted = Snapshot.open(index.toString())) {
        Samples times = bench.repeat(samples -> timeSearches(bench, updated, compacted, samples));
        Report.Table table =
            bench.report.table("After 100 updates", "With overlays, ms", "Compacted");
        for (String search : searches().keySet()) {
          table.row(search, times.median(search), times.median(search + " compacted"));
        }
        return times;
      }
    }
  }

  /** A search around one vertex, which returns a digest of its answer. */
  private interface Search {
    long run(Snapshot snapshot, String id);
  }

  private static Map<String, Search> searches() {
    Map<String, Search> searches = new LinkedHashMap<>();
    searches.put("Summary", (snapshot, id) -> sum(snapshot, atK(id), Community::edgeCount));
    searches.put("Listing", (snapshot, id) -> sum(snapshot, atK(id), OverlaySuite::list));
    searches.put(
        "Forest walk",
        (snapshot, id) ->
            sum(
                snapshot,
                CommunityQuery.maxK().containing(id).method(CommunityQuery.Method.FOREST),
                Community::edgeCount));
    searches.put(
        "Closest",
        (snapshot, id) ->
            snapshot.closest(ClosestQuery.around(id)).map(OverlaySuite::list).orElse(0L));
    return searches;
  }

  private static CommunityQuery atK(String id) {
    return CommunityQuery.atK(K).containing(id);
  }

  private static long sum(
      Snapshot snapshot, CommunityQuery query, ToLongFunction<Community> value) {
    long sum = 0;
    for (Community community : snapshot.communities(query)) {
      sum += value.applyAsLong(community);
    }
    return sum;
  }

  private static long list(Community community) {
    long[] sum = {0};
    community.forEachEdge((source, target, k) -> sum[0] += (long) source + target + k);
    return sum[0];
  }

  private static void timeSearches(
      Bench bench, Snapshot updated, Snapshot compacted, Samples samples) {
    List<String> ids = SearchSuite.queries(updated).stream().map(updated::id).toList();
    searches()
        .forEach(
            (name, search) -> {
              long found = time(search, updated, ids, name, samples);
              long expected = time(search, compacted, ids, name + " compacted", samples);
              bench.report.check("the digest of " + name + " with overlays", found, expected);
            });
  }

  private static long time(
      Search search, Snapshot snapshot, List<String> ids, String name, Samples samples) {
    long[] digest = {0};
    Runnable pass = () -> digest[0] = ids.stream().mapToLong(id -> search.run(snapshot, id)).sum();
    samples.add(name, 1e3 * SearchSuite.warmSeconds(pass) / ids.size());
    return digest[0];
  }
}
