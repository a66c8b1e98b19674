package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.IdRange;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The stage that finds the community tree, from the forests alone.
 *
 * @param vertexCounts by community
 */
public record Tree(
    Preorder communities,
    int[] vertexCounts,
    List<Placement> placements,
    List<Memberships> memberships) {
  public static Tree of(
      Cluster cluster,
      Planner planner,
      Forests forests,
      List<IdRange> ids,
      Consumer<String> progress) {
    StageStore scratch = cluster.scratch();
    List<Branches> branches = Branches.of(cluster, forests);
    BranchGroups groups = BranchGroups.of(cluster, planner, forests, branches, progress);
    BranchForest peaks = BranchForest.of(cluster, forests, branches, groups);
    List<CommunityCounts> tallies = CommunityCounts.of(cluster, forests, branches, peaks, ids);
    branches.forEach(stripe -> stripe.delete(scratch));
    Preorder communities = Preorder.of(tallies, peaks.forest(scratch), planner, scratch);
    List<Placement> placements = Placement.of(tallies, communities, scratch);
    StageStore.Ref shape =
        scratch.put(Packet.of(communities.parents(), communities.lastDescendants()));
    List<Memberships> memberships =
        cluster.run(
            "find memberships",
            placements.size(),
            (stripe, site) -> {
              Packet tree = site.scratch().get(shape);
              return Memberships.of(
                  forests.stripes().get(stripe).lists(site.scratch()),
                  forests.of(stripe, site.scratch()),
                  placements.get(stripe).communities(site.scratch()),
                  tree.ints(0),
                  tree.ints(1),
                  site.scratch());
            });
    return new Tree(
        communities,
        Memberships.vertexCounts(memberships, communities.parents(), scratch),
        placements,
        memberships);
  }

  /** Returns how many of all the graph's edges have each trussness. */
  public SortedMap<Integer, Long> edgesByTrussness(long edges) {
    long[] firstRows = communities.firstRows();
    long[] counts = new long[Arrays.stream(communities.ks()).max().orElse(2) + 1];
    counts[2] = edges - firstRows[communities.size()];
    for (int id = 0; id < communities.size(); id++) {
      counts[communities.ks()[id]] += firstRows[id + 1] - firstRows[id];
    }
    SortedMap<Integer, Long> occurring = new TreeMap<>();
    IntStream.range(2, counts.length)
        .filter(k -> counts[k] > 0)
        .forEach(k -> occurring.put(k, counts[k]));
    return occurring;
  }
}
