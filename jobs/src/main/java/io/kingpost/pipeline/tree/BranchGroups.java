package io.kingpost.pipeline.tree;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.ComponentFinder;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Pairs;
import io.kingpost.pipeline.ingest.DenseIds;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The nodes that the driver joins into the tree: one for each branch where they fit its budget, and
 * otherwise one for each connected component of a graph of pointers.
 *
 * <p>A branch points to the branch at the other end of its peak edge, which is joined to it at its
 * own level and is at least as high. Each branch has just one pointer, so a component has a single
 * summit, and can stand for all its branches at every level.
 *
 * @param byStripe by branch: its group
 */
record BranchGroups(int count, List<StageStore.Ref> byStripe) implements Serializable {
  /**
   * A node of the driver's forest and its peak, or an entry in the table that numbers components.
   */
  private static final int BYTES_PER_GROUP = 16;

  static BranchGroups of(
      Cluster cluster,
      Planner planner,
      Forests forests,
      List<Branches> branches,
      Consumer<String> progress) {
    long total = branches.stream().mapToLong(Branches::count).sum();
    Optional<ComponentFinder> finder = cluster.componentFinder();
    if (BYTES_PER_GROUP * total > planner.treeMemory() && finder.isPresent()) {
      progress.accept("Contracting " + total + " branches with GraphFrames, to fit the driver");
      List<StageStore.Ref> labels =
          finder
              .get()
              .label(
                  branches.size(),
                  (stripe, site) -> pointers(stripe, forests, branches, site.scratch()));
      return ofComponents(labels, planner, cluster.scratch());
    }
    require(total, planner);
    List<StageStore.Ref> byStripe = new ArrayList<>();
    int count = 0;
    for (Branches stripe : branches) {
      byStripe.add(
          cluster
              .scratch()
              .put(Packet.of(IntStream.range(count, count + stripe.count()).toArray())));
      count += stripe.count();
    }
    return new BranchGroups(count, byStripe);
  }

  int[] of(int stripe, StageStore scratch) {
    return scratch.get(byStripe.get(stripe)).ints(0);
  }

  private static void require(long groups, Planner planner) {
    if (groups > DenseIds.MAX_VERTICES) {
      throw KingpostException.badInput(
          "The community tree has "
              + groups
              + " parts to join, and the limit is "
              + DenseIds.MAX_VERTICES
              + ". Build it on Spark, with --tree-memory below 32g.");
    }
    planner.requireDriverMemory(BYTES_PER_GROUP * groups, groups + " parts to join");
  }

  private static long[] pointers(
      int stripe, Forests forests, List<Branches> branches, StageStore scratch) {
    Stripes stripes = forests.stripes();
    Adjacency lists = stripes.get(stripe).lists(scratch);
    SpanningForest forest = forests.of(stripe, scratch);
    int[] branchOf = branches.get(stripe).ofArcs(scratch);
    long[] pointers = new long[branches.get(stripe).count()];
    for (int other = 0; other < stripes.count() && pointers.length > 0; other++) {
      Adjacency far = stripes.get(other).lists(scratch);
      int[] farBranchOf = branches.get(other).ofArcs(scratch);
      for (int arc = 0, source = lists.firstVertex(); arc < branchOf.length; arc++) {
        int target = lists.targets()[arc];
        if (far.holds(target) && branchOf[arc] >= 0 && forest.isPeak(arc)) {
          source = lists.sourceOf(arc, source);
          pointers[branchOf[arc]] = Pairs.of(other, farBranchOf[far.seek(target, source)]);
        }
      }
    }
    return pointers;
  }

  /** Numbers the components as it meets them, holding one stripe's labels at a time. */
  private static BranchGroups ofComponents(
      List<StageStore.Ref> labels, Planner planner, StageStore scratch) {
    Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    List<StageStore.Ref> byStripe = new ArrayList<>();
    for (StageStore.Ref stripe : labels) {
      long[] components = scratch.get(stripe).longs(0);
      int[] groups = new int[components.length];
      for (int branch = 0; branch < groups.length; branch++) {
        if (!numbers.containsKey(components[branch])) {
          numbers.put(components[branch], numbers.size());
        }
        groups[branch] = numbers.get(components[branch]);
      }
      require(numbers.size(), planner);
      byStripe.add(scratch.put(Packet.of(groups)));
      scratch.delete(stripe);
    }
    return new BranchGroups(numbers.size(), byStripe);
  }
}
