package io.kingpost.pipeline.forest;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.decompose.Trussness;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.truss.forest.Branches;
import io.kingpost.truss.forest.SpanningForest;
import java.io.Serializable;
import java.util.List;

/** Each vertex's maximum spanning forest, as the {@link Branches} of each slice. */
public record Forests(Trussness trussness, List<Stored> bySlice) implements Serializable {
  /** One slice's branches. */
  public record Stored(int count, StageStore.Ref branches) implements Serializable {
    static Stored of(Branches branches, StageStore scratch) {
      SpanningForest links = branches.forest();
      Packet packet =
          Packet.of(
              branches.ofArc(), branches.roots(), links.levels(), links.parents(), links.weights());
      return new Stored(branches.count(), scratch.put(packet));
    }
  }

  public static Forests of(Cluster cluster, Planner planner, Slices graph, Trussness trussness) {
    Forests unlinked = new Forests(trussness, WitnessPass.run(cluster, planner, graph, trussness));
    Forests linked = new Forests(trussness, LinkPass.run(cluster, planner, graph, unlinked));
    unlinked.bySlice.forEach(slice -> cluster.scratch().delete(slice.branches));
    return linked;
  }

  /** Returns a slice's branches, which the caller must not change. */
  public Branches branches(int slice, StageStore scratch) {
    Packet packet = scratch.get(bySlice.get(slice).branches);
    return new Branches(
        packet.ints(0),
        packet.ints(1),
        new SpanningForest(packet.ints(2), packet.ints(3), packet.ints(4)));
  }

  /**
   * Numbers the branches of some slices. Returns where each slice's start, and last their number.
   */
  public static int[] firstBranches(List<Stored> slices) {
    long total = slices.stream().mapToLong(Stored::count).sum();
    if (total >= Integer.MAX_VALUE) {
      throw KingpostException.badInput(
          "The vertices' forests have "
              + total
              + " branches, and the limit is "
              + (Integer.MAX_VALUE - 1)
              + ". Build the graph in parts.");
    }
    int[] firsts = new int[slices.size() + 1];
    for (int i = 0; i < slices.size(); i++) {
      firsts[i + 1] = firsts[i] + slices.get(i).count;
    }
    return firsts;
  }
}
