package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Cuts a graph anew into stripes of equally many arcs. A list goes where its first arc falls. */
public final class Striping {
  private Striping() {}

  private record Cut(int vertices, int arcs, StageStore.Ref lists) implements Serializable {}

  public static Stripes of(Cluster cluster, Stripes pieces, int count) {
    if (count == 1 && pieces.count() == 1) {
      return pieces;
    }
    long arcs = pieces.arcCount();
    List<Cut> cuts =
        cluster.run(
            "cut stripes",
            count,
            (stripe, site) ->
                cut(
                    pieces,
                    boundary(arcs, stripe, count),
                    boundary(arcs, stripe + 1, count),
                    site.scratch()));
    pieces.all().forEach(piece -> cluster.scratch().delete(piece.stored()));
    List<Stripe> stripes = new ArrayList<>();
    int firstVertex = 0;
    long firstArc = 0;
    for (Cut cut : cuts) {
      stripes.add(new Stripe(firstVertex, cut.vertices(), firstArc, cut.arcs(), cut.lists()));
      firstVertex += cut.vertices();
      firstArc += cut.arcs();
    }
    return new Stripes(stripes);
  }

  /** Returns the first arc of a stripe's even share. */
  public static long boundary(long arcs, int stripe, int count) {
    return Math.multiplyExact(arcs, stripe) / count;
  }

  private static Cut cut(Stripes pieces, long fromArc, long toArc, StageStore scratch) {
    IntArrayList offsets = new IntArrayList(new int[] {0});
    IntArrayList targets = new IntArrayList(Math.toIntExact(toArc - fromArc));
    for (Stripe piece : pieces.all()) {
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
