package io.kingpost.build;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.Scratch;
import io.kingpost.kernel.Adjacency;
import io.kingpost.kernel.AdjacencyBuilder;
import io.kingpost.kernel.Sorted;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Merges the chunks' lists into one list for each vertex, which removes the last repeats.
 *
 * @param pieces one stripe for each range of ids; their sizes are only roughly even
 */
record ListMerging(Stripes pieces, int maxDegree) {
  private record Merged(Scratch.Ref lists, int arcs, int maxDegree) implements Serializable {}

  static ListMerging of(Cluster cluster, List<Chunk> chunks, DenseIds ids) {
    List<Scratch.Ref> chunkLists = chunks.stream().map(Chunk::lists).toList();
    List<Merged> merged =
        cluster.exchange(
            "merge lists",
            chunks.size(),
            (chunk, site, out) ->
                send(
                    Packets.lists(0, site.scratch().get(chunkLists.get(chunk))),
                    site.scratch().get(ids.vertexMaps().get(chunk)).ints(0),
                    ids.ranges(),
                    out),
            ids.ranges().size(),
            (range, packets, site) -> merge(ids.ranges().get(range), packets, site));
    chunkLists.forEach(cluster.scratch()::delete);
    ids.vertexMaps().forEach(cluster.scratch()::delete);
    List<Stripe> pieces = new ArrayList<>();
    long arcs = 0;
    for (Merged piece : merged) {
      IdRange range = ids.ranges().get(pieces.size());
      pieces.add(
          new Stripe(range.firstVertex(), range.vertexCount(), arcs, piece.arcs(), piece.lists()));
      arcs += piece.arcs();
    }
    return new ListMerging(
        new Stripes(pieces), merged.stream().mapToInt(Merged::maxDegree).max().orElse(0));
  }

  /**
   * Ranks and vertices are in the same order, so a range's lists are one slice, and stay sorted.
   */
  private static void send(
      Adjacency lists, int[] vertices, List<IdRange> ranges, Cluster.Outbox out) {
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
                Packets.offsets(lists, from, to), targets, Arrays.copyOfRange(vertices, from, to)));
      }
    }
  }

  private static Merged merge(IdRange range, List<Packet> slices, Cluster.Site site) {
    AdjacencyBuilder builder = new AdjacencyBuilder(range.firstVertex(), range.vertexCount());
    slices.forEach(slice -> builder.addLists(slice.ints(2), Packets.lists(0, slice)));
    slices.clear();
    Adjacency lists = builder.build(site.workers());
    int maxDegree = 0;
    for (int vertex = range.firstVertex(); vertex < range.endVertex(); vertex++) {
      maxDegree = Math.max(maxDegree, lists.degree(vertex));
    }
    return new Merged(site.scratch().put(Packets.of(lists)), lists.arcCount(), maxDegree);
  }
}
