package io.kingpost.pipeline.ingest;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.IdList;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * Takes the vertices that filters name out of the merged lists, and numbers the rest densely again.
 * A task holds one piece, and the new numbers of one range of ids at a time.
 *
 * @param merged one piece for each range of ids
 */
public record Pruning(List<IdRange> ids, ListMerging merged) {
  /** The new number of a vertex that is taken out. */
  static final int GONE = -1;

  /** Says which vertices of a range stay, by their positions in it. */
  private interface Choice extends Serializable {
    IntPredicate stays(IdList ids, Adjacency lists, StageStore scratch);
  }

  /**
   * What is left of a range.
   *
   * @param positions by old position: the new one, or {@link #GONE}
   */
  private record Kept(
      int count, StageStore.Ref positions, StageStore.Ref ids, StageStore.Ref hashes)
      implements Serializable {}

  /** Applies the filters on vertices, and adds what each filter removed to {@code counts}. */
  public Pruning filter(Cluster cluster, Filters filters, Map<String, Long> counts) {
    Pruning graph = this;
    if (filters.minCount() > 1) {
      counts.put("rare_edges", merged.rareArcs() / 2);
    }
    if (filters.excluded().size() > 0) {
      StageStore.Ref listed = cluster.scratch().put(Packets.of(filters.excluded()));
      graph =
          without(
              cluster, (ids, lists, scratch) -> unlisted(ids, Packets.ids(scratch.get(listed))));
      cluster.scratch().delete(listed);
      counts.put("excluded_vertices", (long) vertexCount() - graph.vertexCount());
      counts.put("excluded_edges", edgeCount() - graph.edgeCount());
    }
    int maxDegree = filters.maxDegree();
    if (maxDegree < Integer.MAX_VALUE) {
      Pruning before = graph;
      graph = graph.without(cluster, (ids, lists, scratch) -> i -> lists.degree(i) <= maxDegree);
      counts.put("hubs", (long) before.vertexCount() - graph.vertexCount());
      counts.put("hub_edges", before.edgeCount() - graph.edgeCount());
    }
    if (graph.edgeCount() == 0) {
      String dropped =
          counts.entrySet().stream()
              .filter(count -> count.getValue() > 0)
              .map(count -> count.getKey().replace('_', ' ') + ": " + count.getValue())
              .collect(Collectors.joining(", "));
      throw KingpostException.badInput("The filters leave no edge (" + dropped + "). Loosen them.");
    }
    boolean lostEdges = merged.rareArcs() > 0 || graph.edgeCount() < edgeCount();
    return lostEdges
        ? graph.without(cluster, (ids, lists, scratch) -> i -> lists.degree(i) > 0)
        : graph;
  }

  public int vertexCount() {
    return merged.pieces().vertexCount();
  }

  long edgeCount() {
    return merged.pieces().arcCount() / 2;
  }

  private static IntPredicate unlisted(IdList ids, IdList listed) {
    BitSet found = new BitSet();
    for (int i = 0; i < listed.size(); i++) {
      int position = ids.lowerBound(listed, i);
      if (position < ids.size() && ids.compare(position, listed, i) == 0) {
        found.set(position);
      }
    }
    return position -> !found.get(position);
  }

  private Pruning without(Cluster cluster, Choice choice) {
    List<IdRange> ranges = ids;
    Slices pieces = merged.pieces();
    List<Kept> kept =
        cluster.run(
            "filter vertices",
            ranges.size(),
            (part, site) -> choose(ranges.get(part), pieces.get(part), choice, site.scratch()));
    int[] firsts = DenseIds.firstVertices(kept.stream().mapToInt(Kept::count).toArray());
    List<ListMerging.Merged> lists =
        cluster.run(
            "filter lists",
            ranges.size(),
            (part, site) -> {
              Adjacency old = Packets.lists(0, site.scratch().get(pieces.get(part).stored()));
              int[] targets = renumber(old, ranges, kept, firsts, site.scratch());
              int[] own = site.scratch().get(kept.get(part).positions()).ints(0);
              return ListMerging.Merged.of(
                  compact(old, targets, i -> own[i] != GONE), 0, site.scratch());
            });
    List<IdRange> left = new ArrayList<>();
    for (int part = 0; part < ranges.size(); part++) {
      Kept range = kept.get(part);
      left.add(new IdRange(firsts[part], range.count(), range.ids(), range.hashes()));
      List.of(
              range.positions(),
              ranges.get(part).ids(),
              ranges.get(part).hashes(),
              pieces.get(part).stored())
          .forEach(cluster.scratch()::delete);
    }
    return new Pruning(left, ListMerging.of(left, lists));
  }

  private static Kept choose(IdRange range, Slice piece, Choice choice, StageStore scratch) {
    IdList ids = Packets.ids(scratch.get(range.ids()));
    IntPredicate stays = choice.stays(ids, Packets.lists(0, scratch.get(piece.stored())), scratch);
    IdList.Builder kept = new IdList.Builder();
    int[] positions = new int[ids.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = stays.test(i) ? kept.size() : GONE;
      if (positions[i] != GONE) {
        kept.add(ids, i);
      }
    }
    IdList left = kept.build();
    long[] hashes = new long[left.size()];
    Arrays.setAll(hashes, left::hash);
    return new Kept(
        left.size(),
        scratch.put(Packet.of(positions)),
        scratch.put(Packets.of(left)),
        scratch.put(Packet.of(hashes)));
  }

  /** Returns each arc's new target. Ranges and lists both rise, so each list is passed once. */
  private static int[] renumber(
      Adjacency lists, List<IdRange> ranges, List<Kept> kept, int[] firsts, StageStore scratch) {
    int[] targets = lists.targets().clone();
    int[] next = lists.offsets().clone();
    for (int part = 0; part < ranges.size(); part++) {
      IdRange range = ranges.get(part);
      int[] positions = scratch.get(kept.get(part).positions()).ints(0);
      for (int row = 0; row < lists.vertexCount(); row++) {
        for (; next[row] < lists.end(row) && targets[next[row]] < range.endVertex(); next[row]++) {
          int position = positions[targets[next[row]] - range.firstVertex()];
          targets[next[row]] = position == GONE ? GONE : firsts[part] + position;
        }
      }
    }
    return targets;
  }

  /** Returns the lists of the vertices that stay, with those new targets that are not gone. */
  static Adjacency compact(Adjacency lists, int[] targets, IntPredicate stays) {
    IntArrayList offsets = new IntArrayList(new int[] {0});
    int count = 0;
    for (int vertex = lists.firstVertex(); vertex < lists.endVertex(); vertex++) {
      if (stays.test(vertex)) {
        for (int arc = lists.start(vertex); arc < lists.end(vertex); arc++) {
          if (targets[arc] != GONE) {
            targets[count++] = targets[arc];
          }
        }
        offsets.add(count);
      }
    }
    return new Adjacency(lists.firstVertex(), offsets.toIntArray(), Arrays.copyOf(targets, count));
  }
}
