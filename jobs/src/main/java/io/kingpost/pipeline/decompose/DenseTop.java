package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.partitioned.BoundedStripe;
import io.kingpost.truss.peel.TrussDecomposition;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Peels, in one task, the edges whose bound is at least a floor. They hold every truss from that
 * level up, so those that reach the floor there are exact, and all the others lie below it.
 */
final class DenseTop {
  private DenseTop() {}

  static List<StripeBounds> finish(
      Cluster cluster, Stripes stripes, List<StripeBounds> bounds, int floor) {
    List<StageStore.Ref> peeled =
        cluster
            .exchange(
                "peel the dense top",
                stripes.count(),
                (stripe, site, out) ->
                    out.send(
                        0,
                        top(
                            stripe,
                            bounds.get(stripe).open(stripes.get(stripe), site.scratch()),
                            floor)),
                1,
                (lone, packets, site) -> peel(packets, site))
            .get(0);
    List<StripeBounds> next =
        cluster.run(
            "cap bounds",
            stripes.count(),
            (stripe, site) -> {
              BoundedStripe capped = bounds.get(stripe).open(stripes.get(stripe), site.scratch());
              cap(capped, site.scratch().get(peeled.get(stripe)).ints(0), floor);
              return bounds.get(stripe).next(stripes, capped, floor, site.scratch());
            });
    peeled.forEach(cluster.scratch()::delete);
    return next;
  }

  /** Returns the stripe's number, its vertices in the top, their degrees there, and their lists. */
  private static Packet top(int number, BoundedStripe stripe, int floor) {
    Adjacency lists = stripe.lists();
    IntArrayList vertices = new IntArrayList();
    IntArrayList degrees = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    for (int vertex = lists.firstVertex(); vertex < lists.endVertex(); vertex++) {
      int before = targets.size();
      for (int arc = lists.start(vertex), end = lists.end(vertex); arc < end; arc++) {
        if (stripe.bounds()[arc] >= floor) {
          targets.add(lists.targets()[arc]);
        }
      }
      if (targets.size() > before) {
        vertices.add(vertex);
        degrees.add(targets.size() - before);
      }
    }
    return Packet.of(
        new int[] {number}, vertices.toIntArray(), degrees.toIntArray(), targets.toIntArray());
  }

  /** Stores, for each stripe, the trussness within the top of the arcs that it sent. */
  private static List<StageStore.Ref> peel(List<Packet> tops, Cluster.Site site) {
    tops.sort(Comparator.comparingInt(top -> top.ints(0)[0]));
    int[] arcCounts = tops.stream().mapToInt(top -> top.ints(3).length).toArray();
    Adjacency graph = renumbered(tops);
    tops.clear();
    int[] trussness = TrussDecomposition.of(graph, site.workers()).trussness();
    List<StageStore.Ref> byStripe = new ArrayList<>();
    int from = 0;
    for (int count : arcCounts) {
      byStripe.add(
          site.scratch().put(Packet.of(Arrays.copyOfRange(trussness, from, from + count))));
      from += count;
    }
    return byStripe;
  }

  private static Adjacency renumbered(List<Packet> tops) {
    int vertexCount = tops.stream().mapToInt(top -> top.ints(1).length).sum();
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap(vertexCount);
    int[] offsets = new int[vertexCount + 1];
    for (Packet top : tops) {
      for (int i = 0; i < top.ints(1).length; i++) {
        int number = numbers.size();
        numbers.put(top.ints(1)[i], number);
        offsets[number + 1] = offsets[number] + top.ints(2)[i];
      }
    }
    int[] targets = new int[offsets[vertexCount]];
    int arc = 0;
    for (Packet top : tops) {
      for (int target : top.ints(3)) {
        targets[arc++] = numbers.get(target);
      }
    }
    return new Adjacency(0, offsets, targets);
  }

  /** No bound falls below {@code floor - 1}, so no edge outside the top is put in doubt. */
  private static void cap(BoundedStripe stripe, int[] peeled, int floor) {
    int[] bounds = stripe.bounds();
    for (int arc = 0, next = 0; arc < bounds.length; arc++) {
      if (bounds[arc] >= floor) {
        int bound = Math.max(peeled[next++], floor - 1);
        if (bound < bounds[arc]) {
          stripe.set(arc, bound);
        }
      }
    }
  }
}
