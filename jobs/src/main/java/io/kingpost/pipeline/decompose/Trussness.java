package io.kingpost.pipeline.decompose;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.bounds.SparseDecomposition;
import io.kingpost.truss.peel.TrussDecomposition;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The trussness of every edge.
 *
 * @param bySlice packets that start with the trussness of each arc
 * @param roundMillis how long each round of lowering bounds took
 */
public record Trussness(List<StageStore.Ref> bySlice, long triangles, List<Long> roundMillis)
    implements Serializable {

  public char[] of(int slice, StageStore scratch) {
    return scratch.get(bySlice.get(slice)).chars(0);
  }

  /** Decomposes the whole graph in one task. */
  public static Trussness inOneTask(Cluster cluster, Slices graph) {
    Stripes whole = Stripes.one(graph);
    return cluster.runAlone(
        "peel",
        (lone, site) -> {
          Optional<SparseDecomposition> sparse =
              SparseDecomposition.attempt(whole.lists(0, site), site.workers());
          if (sparse.isPresent()) {
            return store(whole, sparse.get().trussness(), sparse.get().triangles(), site.scratch());
          }
          TrussDecomposition found =
              TrussDecomposition.within(
                  TrussDecomposition.Window.ALL,
                  () -> whole.lists(0, site),
                  site.workers(),
                  site.progress());
          return store(whole, found.levels(), found.triangles(), site.scratch());
        });
  }

  private static Trussness store(Stripes whole, char[] levels, long triangles, StageStore scratch) {
    int[] firstArcs = whole.firstArcs(0);
    List<StageStore.Ref> bySlice = new ArrayList<>();
    for (int slice = 0; slice + 1 < firstArcs.length; slice++) {
      bySlice.add(
          scratch.put(
              Packet.of(Arrays.copyOfRange(levels, firstArcs[slice], firstArcs[slice + 1]))));
    }
    return new Trussness(bySlice, triangles, List.of());
  }

  static void requireBelowLimit(int trussness) {
    if (trussness >= Stripe.MAX_LEVEL) {
      throw KingpostException.badInput(
          "The graph has a " + Stripe.MAX_LEVEL + "-truss, and the limit is one less.");
    }
  }
}
