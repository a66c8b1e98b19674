package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.forest.Forests;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Slices;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;

/**
 * The community tree, stored in scratch, with the place in it of each slice's edges and vertices.
 */
public record Tree(Communities communities, List<Memberships> memberships) implements Serializable {
  /**
   * The communities, in preorder.
   *
   * @param shape a packet of their parents and last descendants
   * @param runs a packet of their first rows in the edges table, and their k
   * @param contents a packet of their edge counts, least edges and fingerprints
   * @param edgesByTrussness how many of all the graph's edges have each trussness
   */
  public record Communities(
      int count,
      StageStore.Ref shape,
      StageStore.Ref runs,
      StageStore.Ref contents,
      List<Placement> placements,
      SortedMap<Integer, Long> edgesByTrussness)
      implements Serializable {}

  public static Tree of(
      Cluster cluster, Planner planner, Slices graph, List<IdRange> ids, Forests forests) {
    BranchGroups groups = BranchGroups.of(cluster, planner, graph, forests);
    List<CommunityCounts> counts =
        CommunityCounts.of(cluster, planner, graph, ids, forests, groups);
    groups.bySlice().forEach(cluster.scratch()::delete);
    Communities communities =
        cluster.runAlone(
            "number communities",
            (lone, site) ->
                number(groups.count(), counts, graph.arcCount() / 2, planner, site.scratch()));
    for (CommunityCounts slice : counts) {
      cluster.scratch().delete(slice.entries());
      cluster.scratch().delete(slice.links());
    }
    StageStore.Ref shape = communities.shape;
    List<Placement> placements = communities.placements;
    List<Memberships> memberships =
        cluster.run(
            "find memberships",
            graph.count(),
            (slice, site) -> {
              Packet tree =
                  site.shared().get(shape, shape.bytes(), () -> site.scratch().get(shape));
              return Memberships.of(
                  graph.get(slice).lists(site.scratch()),
                  forests.branches(slice, site.scratch()).roots(),
                  placements.get(slice).communities(site.scratch()),
                  tree.ints(0),
                  tree.ints(1),
                  site.scratch());
            });
    return new Tree(communities, memberships);
  }

  private static Communities number(
      int groups, List<CommunityCounts> counts, long edges, Planner planner, StageStore scratch) {
    Preorder tree = Preorder.of(groups, counts, planner, scratch);
    return new Communities(
        tree.size(),
        scratch.put(Packet.of(tree.parents(), tree.lastDescendants())),
        scratch.put(Packet.of(tree.firstRows(), tree.ks())),
        scratch.put(Packet.of(tree.edgeCounts(), tree.leastEdges(), tree.fingerprints())),
        Placement.of(counts, tree, scratch),
        tree.edgesByTrussness(edges));
  }
}
