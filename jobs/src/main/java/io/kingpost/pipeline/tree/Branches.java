package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.truss.forest.ContractedForest;
import io.kingpost.truss.forest.SpanningForest;
import java.io.Serializable;
import java.util.List;

/**
 * A stripe's forests, contracted. A <i>branch</i> is a peak of a vertex's forest with the arcs that
 * join it at their own trussness. At any level that it reaches, an arc lies in the same community
 * as its branch, so the tree follows from the branches alone, and most vertices have one or two.
 *
 * @param ofArcs by arc: its branch, or -1 for an edge in no triangle
 * @param levels by branch: the trussness of its peak
 * @param links the links between branches of one vertex
 */
record Branches(int count, StageStore.Ref ofArcs, StageStore.Ref levels, StageStore.Ref links)
    implements Serializable {
  static List<Branches> of(Cluster cluster, Forests forests) {
    return cluster.run(
        "contract forests",
        forests.stripes().count(),
        (stripe, site) -> contract(forests.of(stripe, site.scratch()), site.scratch()));
  }

  private static Branches contract(SpanningForest arcs, StageStore scratch) {
    ContractedForest peaks = ContractedForest.of(arcs, 3);
    SpanningForest branches = peaks.forest();
    return new Branches(
        branches.size(),
        scratch.put(Packet.of(peaks.peakOf())),
        scratch.put(Packet.of(branches.levels())),
        scratch.put(Packets.of(branches)));
  }

  int[] ofArcs(StageStore scratch) {
    return scratch.get(ofArcs).ints(0);
  }

  int[] levels(StageStore scratch) {
    return scratch.get(levels).ints(0);
  }

  void delete(StageStore scratch) {
    List.of(ofArcs, levels, links).forEach(scratch::delete);
  }
}
