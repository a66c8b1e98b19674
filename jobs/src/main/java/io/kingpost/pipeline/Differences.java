package io.kingpost.pipeline;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.IdList;
import io.kingpost.graph.Sorted;
import io.kingpost.index.IndexReader;
import io.kingpost.index.SnapshotAddress;
import io.kingpost.index.read.Graph;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a graph that was just read differs from a snapshot. Both are in id order, so a slice matches
 * a range of the snapshot's vertices, which its task reads for itself. Nothing is shuffled, and the
 * driver sees only changes.
 *
 * @param inserted the ids of the new edges' ends, one after the other; none if there are more
 *     changes than the limit
 * @param deleted likewise, of the edges that have gone
 */
record Differences(
    long insertedCount, long deletedCount, List<String> inserted, List<String> deleted) {
  private record Part(long inserted, long deleted, StageStore.Ref ends) implements Serializable {}

  /** Compares, and fetches the changes if there are at most {@code limit}. */
  static Differences of(Cluster cluster, SnapshotAddress old, IndexBuild.Graph graph, int limit) {
    List<IdRange> ids = graph.ids();
    Slices slices = graph.slices();
    List<StageStore.Ref> places =
        cluster.run("place ids", ids.size(), (range, site) -> place(ids.get(range), old, site));
    List<Part> parts =
        cluster.run(
            "compare lists",
            slices.count(),
            (slice, site) -> {
              try (IndexReader reader = old.open()) {
                Comparison comparison =
                    new Comparison(slices.get(slice), ids, places, limit, site.scratch());
                return comparison.with(reader.graph());
              }
            });
    places.forEach(cluster.scratch()::delete);
    long inserted = parts.stream().mapToLong(Part::inserted).sum();
    long deleted = parts.stream().mapToLong(Part::deleted).sum();
    if (inserted + deleted > limit) {
      return new Differences(inserted, deleted, List.of(), List.of());
    }
    List<Packet> ends = parts.stream().map(part -> cluster.scratch().get(part.ends)).toList();
    try (IndexReader reader = old.open()) {
      return new Differences(
          inserted,
          deleted,
          idsOf(joined(ends, 0).toArray(), ids, cluster),
          joined(ends, 1).mapToObj(reader.graph()::id).toList());
    }
  }

  private static IntStream joined(List<Packet> packets, int position) {
    return packets.stream().flatMapToInt(packet -> Arrays.stream(packet.ints(position)));
  }

  /**
   * Finds each vertex's <i>place</i>: its number in the snapshot, or for a new vertex {@code ~n},
   * where n of the snapshot's vertices come before it.
   */
  private static StageStore.Ref place(IdRange range, SnapshotAddress old, Cluster.Site site) {
    IdList ids = Packets.ids(site.scratch().get(range.ids()));
    int[] places = new int[ids.size()];
    try (IndexReader reader = old.open()) {
      Graph graph = reader.graph();
      for (int i = 0, at = places.length == 0 ? 0 : graph.rank(ids.get(0)); i < places.length; ) {
        int order = at == graph.vertexCount() ? -1 : ids.compare(i, IdList.of(graph.id(at)), 0);
        if (order <= 0) {
          places[i++] = order == 0 ? at : ~at;
        }
        at += order >= 0 ? 1 : 0;
      }
    }
    return site.scratch().put(Packet.of(places));
  }

  private static List<String> idsOf(int[] vertices, List<IdRange> ranges, Cluster cluster) {
    int[] distinct = Arrays.stream(vertices).sorted().distinct().toArray();
    List<String> ids = new ArrayList<>();
    cluster
        .run(
            "name changes",
            ranges.size(),
            (range, site) -> idsIn(ranges.get(range), distinct, site.scratch()))
        .forEach(ids::addAll);
    return Arrays.stream(vertices)
        .mapToObj(v -> ids.get(Arrays.binarySearch(distinct, v)))
        .toList();
  }

  private static List<String> idsIn(IdRange range, int[] vertices, StageStore scratch) {
    IdList ids = Packets.ids(scratch.get(range.ids()));
    return Arrays.stream(vertices)
        .filter(vertex -> vertex >= range.firstVertex() && vertex < range.endVertex())
        .mapToObj(vertex -> ids.get(vertex - range.firstVertex()))
        .toList();
  }

  /** One slice against the snapshot. An edge counts at its lesser end. */
  private static final class Comparison {
    private final Adjacency lists;
    private final int limit;
    private final StageStore scratch;

    /** The places of the slice's vertices, and of the next vertex if there is one. */
    private final IntArrayList ownPlaces = new IntArrayList();

    /** The place of each arc's target, for the arcs to greater vertices. */
    private final int[] targetPlaces;

    private final IntArrayList insertedEnds = new IntArrayList();
    private final IntArrayList deletedEnds = new IntArrayList();
    private long inserted;
    private long deleted;

    Comparison(
        Slice slice,
        List<IdRange> ids,
        List<StageStore.Ref> places,
        int limit,
        StageStore scratch) {
      lists = slice.lists(scratch);
      this.limit = limit;
      this.scratch = scratch;
      targetPlaces = new int[lists.arcCount()];
      for (int range = 0; range < ids.size(); range++) {
        if (ids.get(range).endVertex() > lists.firstVertex() && lists.vertexCount() > 0) {
          takePlaces(ids.get(range).firstVertex(), scratch.get(places.get(range)).ints(0));
        }
      }
    }

    private void takePlaces(int first, int[] places) {
      int end = first + places.length;
      for (int v = Math.max(first, lists.firstVertex()); v < end && v <= lists.endVertex(); v++) {
        ownPlaces.add(places[v - first]);
      }
      for (int v = lists.firstVertex(); v < Math.min(end, lists.endVertex()); v++) {
        for (int arc = lists.seek(v, first);
            arc < lists.end(v) && lists.targets()[arc] < end;
            arc++) {
          targetPlaces[arc] = places[lists.targets()[arc] - first];
        }
      }
    }

    private static int rank(int place) {
      return Math.max(place, ~place);
    }

    /**
     * Vertices that only the snapshot has go to the slice of the vertex before them, or the first.
     */
    Part with(Graph old) {
      for (int i = 0; i < lists.vertexCount(); i++) {
        int vertex = lists.firstVertex() + i;
        int place = ownPlaces.getInt(i);
        for (int gone = 0; vertex == 0 && gone < rank(place); gone++) {
          compare(-1, gone, old);
        }
        compare(vertex, place, old);
        int next = i + 1 < ownPlaces.size() ? rank(ownPlaces.getInt(i + 1)) : old.vertexCount();
        for (int gone = place < 0 ? ~place : place + 1; gone < next; gone++) {
          compare(-1, gone, old);
        }
      }
      Packet ends = Packet.of(insertedEnds.toIntArray(), deletedEnds.toIntArray());
      return new Part(inserted, deleted, scratch.put(ends));
    }

    /**
     * Compares a vertex's new list with its old one. Either may be missing, and is then negative.
     */
    private void compare(int vertex, int place, Graph old) {
      int[] before = place < 0 ? new int[0] : old.read(place, Graph.Field.TARGET);
      int at = Sorted.lowerBound(before, 0, before.length, place);
      int end = vertex < 0 ? 0 : lists.end(vertex);
      for (int arc = vertex < 0 ? 0 : lists.seek(vertex, vertex);
          arc < end || at < before.length; ) {
        if (at < before.length && (arc == end || before[at] < targetPlaces[arc])) {
          keep(deleted++, place, before[at++], deletedEnds);
        } else if (at < before.length && before[at] == targetPlaces[arc]) {
          at++;
          arc++;
        } else {
          keep(inserted++, vertex, lists.targets()[arc++], insertedEnds);
        }
      }
    }

    private void keep(long count, int source, int target, IntArrayList ends) {
      if (count < limit) {
        ends.add(source);
        ends.add(target);
      }
    }
  }
}
