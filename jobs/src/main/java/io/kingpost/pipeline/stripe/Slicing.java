package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Cuts a graph anew into slices of equally many arcs. A list goes where its first arc falls. */
public final class Slicing {
  private Slicing() {}

  private record Cut(int vertices, int arcs, StageStore.Ref lists) implements Serializable {}

  public static Slices of(Cluster cluster, Slices pieces, int count) {
    if (count == 1 && pieces.count() == 1) {
      return pieces;
    }
    long arcs = pieces.arcCount();
    List<Cut> cuts =
        cluster.run(
            "cut slices",
            count,
            (slice, site) ->
                cut(
                    pieces,
                    boundary(arcs, slice, count),
                    boundary(arcs, slice + 1, count),
                    site.scratch()));
    pieces.all().forEach(piece -> cluster.scratch().delete(piece.stored()));
    List<Slice> slices = new ArrayList<>();
    int firstVertex = 0;
    long firstArc = 0;
    for (Cut cut : cuts) {
      slices.add(new Slice(firstVertex, cut.vertices(), firstArc, cut.arcs(), cut.lists()));
      firstVertex += cut.vertices();
      firstArc += cut.arcs();
    }
    return new Slices(slices);
  }

  /** Returns the first arc of a slice's even share. */
  public static long boundary(long arcs, int slice, int count) {
    return Math.multiplyExact(arcs, slice) / count;
  }

  private static Cut cut(Slices pieces, long fromArc, long toArc, StageStore scratch) {
    IntArrayList offsets = new IntArrayList(new int[] {0});
    IntArrayList targets = new IntArrayList(Math.toIntExact(toArc - fromArc));
    for (Slice piece : pieces.all()) {
      if (piece.firstArc() < toArc && piece.endArc() > fromArc) {
        Adjacency lists = Packets.lists(0, scratch.get(piece.stored()));
        int[] starts = lists.offsets();
        int from =
            Sorted.lowerBound(
                starts, 0, starts.length, (int) Math.max(0, fromArc - piece.firstArc()));
        int to =
            Sorted.lowerBound(
                starts,
                0,
                starts.length,
                (int) Math.min(piece.arcCount(), toArc - piece.firstArc()));
        for (int vertex = from; vertex < to; vertex++) {
          offsets.add(targets.size() + starts[vertex + 1] - starts[from]);
        }
        targets.addElements(
            targets.size(), lists.targets(), starts[from], starts[to] - starts[from]);
      }
    }
    targets.trim();
    Adjacency lists = new Adjacency(0, offsets.toIntArray(), targets.elements());
    return new Cut(lists.vertexCount(), lists.arcCount(), scratch.put(Packets.of(lists)));
  }
}
