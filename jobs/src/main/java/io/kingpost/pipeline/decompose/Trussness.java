package io.kingpost.pipeline.decompose;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.bounds.SparseDecomposition;
import io.kingpost.truss.peel.Apexes;
import io.kingpost.truss.peel.PeeledGraph;
import io.kingpost.truss.peel.TrussDecomposition.Window;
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
public record Trussness(
    List<StageStore.Ref> bySlice, long triangles, List<Long> roundMillis, Witnesses witnesses)
    implements Serializable {
  /**
   * The first step of building forests, which a task that has peeled the whole graph takes at once.
   *
   * @param bySlice packets of the witness of each arc
   * @param nanos how long it took
   */
  public record Witnesses(List<StageStore.Ref> bySlice, long nanos) implements Serializable {
    static final Witnesses NONE = new Witnesses(List.of(), 0);
  }

  public char[] of(int slice, StageStore scratch) {
    return scratch.get(bySlice.get(slice)).chars(0);
  }

  /** Decomposes the whole graph in one task. */
  public static Trussness inOneTask(Cluster cluster, Slices graph) {
    return cluster.runAlone("peel", (lone, site) -> decompose(Stripes.one(graph), site));
  }

  private static Trussness decompose(Stripes whole, Cluster.Site site) {
    StageStore scratch = site.scratch();
    Optional<SparseDecomposition> sparse =
        SparseDecomposition.attempt(whole.lists(0, site), site.workers());
    if (sparse.isPresent()) {
      List<StageStore.Ref> levels = store(whole, sparse.get().trussness(), scratch);
      return new Trussness(levels, sparse.get().triangles(), List.of(), Witnesses.NONE);
    }
    PeeledGraph peeled =
        new PeeledGraph(Window.ALL, () -> whole.lists(0, site), site.workers(), site.progress());
    List<StageStore.Ref> levels = store(whole, peeled.levels(whole.lists(0, site)), scratch);
    long start = System.nanoTime();
    Apexes apexes = peeled.apexes();
    List<StageStore.Ref> witnesses =
        whole.slices().all().stream()
            .map(slice -> scratch.put(Packet.of(apexes.witnesses(slice.lists(scratch)))))
            .toList();
    return new Trussness(
        levels, peeled.triangles(), List.of(), new Witnesses(witnesses, System.nanoTime() - start));
  }

  private static List<StageStore.Ref> store(Stripes whole, char[] levels, StageStore scratch) {
    int[] firstArcs = whole.firstArcs(0);
    List<StageStore.Ref> bySlice = new ArrayList<>();
    for (int slice = 0; slice + 1 < firstArcs.length; slice++) {
      bySlice.add(
          scratch.put(
              Packet.of(Arrays.copyOfRange(levels, firstArcs[slice], firstArcs[slice + 1]))));
    }
    return bySlice;
  }

  static void requireBelowLimit(int trussness) {
    if (trussness >= Stripe.MAX_LEVEL) {
      throw KingpostException.badInput(
          "The graph has a " + Stripe.MAX_LEVEL + "-truss, and the limit is one less.");
    }
  }
}
