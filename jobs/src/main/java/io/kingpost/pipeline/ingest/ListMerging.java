package io.kingpost.pipeline.ingest;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.AdjacencyBuilder;
import io.kingpost.graph.Sorted;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Merges the chunks' lists into one list for each vertex, which removes the last repeats.
 *
 * @param pieces one slice for each range of ids; their sizes are only roughly even
 * @param rareArcs how many arcs were left out for {@link Filters#minCount}
 */
public record ListMerging(Slices pieces, int maxDegree, long rareArcs) {
  /** One stored piece. */
  record Merged(StageStore.Ref lists, int arcs, int maxDegree, int rareArcs)
      implements Serializable {
    static Merged of(Adjacency lists, int rareArcs, StageStore scratch) {
      int maxDegree =
          IntStream.range(lists.firstVertex(), lists.endVertex())
              .map(lists::degree)
              .max()
              .orElse(0);
      return new Merged(scratch.put(Packets.of(lists)), lists.arcCount(), maxDegree, rareArcs);
    }
  }

  public static ListMerging of(Cluster cluster, List<Chunk> chunks, DenseIds ids, int minCount) {
    List<StageStore.Ref> chunkLists = chunks.stream().map(Chunk::lists).toList();
    List<Merged> merged =
        cluster.exchange(
            "merge lists",
            chunks.size(),
            (chunk, site, out) ->
                send(
                    site.scratch().get(chunkLists.get(chunk)),
                    site.scratch().get(ids.vertexMaps().get(chunk)).ints(0),
                    ids.ranges(),
                    out),
            ids.ranges().size(),
            (range, packets, site) -> merge(ids.ranges().get(range), packets, minCount, site));
    chunkLists.forEach(cluster.scratch()::delete);
    ids.vertexMaps().forEach(cluster.scratch()::delete);
    return of(ids.ranges(), merged);
  }

  static ListMerging of(List<IdRange> ranges, List<Merged> merged) {
    List<Slice> pieces = new ArrayList<>();
    long arcs = 0;
    for (Merged piece : merged) {
      IdRange range = ranges.get(pieces.size());
      pieces.add(
          new Slice(range.firstVertex(), range.vertexCount(), arcs, piece.arcs(), piece.lists()));
      arcs += piece.arcs();
    }
    return new ListMerging(
        new Slices(pieces),
        merged.stream().mapToInt(Merged::maxDegree).max().orElse(0),
        merged.stream().mapToLong(Merged::rareArcs).sum());
  }

  /**
   * Ranks and vertices are in the same order, so a range's lists are one slice, and stay sorted.
   */
  private static void send(Packet chunk, int[] vertices, List<IdRange> ranges, Cluster.Outbox out) {
    Adjacency lists = Packets.lists(0, chunk);
    int[] counts = chunk.ints(2);
    for (int range = 0, from = 0, to; range < ranges.size(); range++, from = to) {
      to = Sorted.gallop(vertices, from, vertices.length, ranges.get(range).endVertex());
      if (from < to) {
        int[] targets = Arrays.copyOfRange(lists.targets(), lists.start(from), lists.end(to - 1));
        for (int i = 0; i < targets.length; i++) {
          targets[i] = vertices[targets[i]];
        }
        out.send(
            range,
            Packet.of(
                Packets.offsets(lists, from, to),
                targets,
                Arrays.copyOfRange(vertices, from, to),
                counts.length == 0
                    ? counts
                    : Arrays.copyOfRange(counts, lists.start(from), lists.end(to - 1))));
      }
    }
  }

  private static Merged merge(IdRange range, List<Packet> slices, int minCount, Cluster.Site site) {
    AdjacencyBuilder builder = new AdjacencyBuilder(range.firstVertex(), range.vertexCount());
    slices.forEach(slice -> builder.addLists(slice.ints(2), Packets.lists(0, slice)));
    if (minCount == 1) {
      slices.clear();
      return Merged.of(builder.build(site.workers()), 0, site.scratch());
    }
    Adjacency all = builder.build(site.workers());
    int[] totals = new int[all.arcCount()];
    slices.forEach(
        slice -> Repeats.add(all, totals, slice.ints(2), Packets.lists(0, slice), slice.ints(3)));
    Adjacency lists = Repeats.frequent(all, totals, minCount);
    return Merged.of(lists, all.arcCount() - lists.arcCount(), site.scratch());
  }
}
