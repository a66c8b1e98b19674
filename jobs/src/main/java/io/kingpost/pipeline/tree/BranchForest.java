package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.truss.forest.ContractedForest;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * All triangle connectivity, as a small forest. Each edge links its two branches; tasks reduce each
 * block's links to a forest, and the driver merges those, a file at a time. The <i>peaks</i> of the
 * result are the communities that hold no other.
 *
 * @param ofBranches for each stripe, by branch: the peak that it joins at its own level
 * @param forest the peaks' levels, parents and weights
 */
record BranchForest(List<StageStore.Ref> ofBranches, StageStore.Ref forest)
    implements Serializable {
  private static final int LINKS_PER_FILE = 1 << 20;

  static BranchForest of(
      Cluster cluster, Forests forests, List<Branches> branches, BranchGroups groups) {
    StageStore scratch = cluster.scratch();
    List<List<StageStore.Ref>> links =
        cluster.run(
            "link branches",
            branches.size(),
            (stripe, site) -> linkBlocks(stripe, forests, branches, groups, site.scratch()));
    SpanningForest all = new SpanningForest(new int[groups.count()]);
    for (int stripe = 0; stripe < branches.size(); stripe++) {
      int[] groupOf = groups.of(stripe, scratch);
      int[] levels = branches.get(stripe).levels(scratch);
      for (int branch = 0; branch < levels.length; branch++) {
        all.levels()[groupOf[branch]] = Math.max(all.levels()[groupOf[branch]], levels[branch]);
      }
    }
    for (StageStore.Ref file : links.stream().flatMap(List::stream).toList()) {
      int[] triples = scratch.get(file).ints(0);
      for (int i = 0; i < triples.length; i += 3) {
        all.link(triples[i], triples[i + 1], triples[i + 2]);
      }
      scratch.delete(file);
    }
    all.flatten(0, all.size());
    return ofGroups(all, groups, scratch);
  }

  SpanningForest forest(StageStore scratch) {
    Packet packet = scratch.get(forest);
    return Packets.forest(packet.ints(2), packet);
  }

  private static List<StageStore.Ref> linkBlocks(
      int stripe,
      Forests forests,
      List<Branches> branches,
      BranchGroups groups,
      StageStore scratch) {
    Adjacency lists = forests.stripes().get(stripe).lists(scratch);
    int[] trussness = forests.trussness().of(stripe, scratch);
    Branches own = branches.get(stripe);
    int[] branchOf = own.ofArcs(scratch);
    List<StageStore.Ref> files = new ArrayList<>();
    for (int other : forests.stripes().partners(stripe)) {
      boolean diagonal = other == stripe;
      // The block's nodes are this stripe's branches, and then the other's.
      int shift = diagonal ? 0 : own.count();
      int[] levels = own.levels(scratch);
      int[] groupOf = groups.of(stripe, scratch);
      SpanningForest block;
      if (diagonal) {
        Packet inner = scratch.get(own.links());
        block = new SpanningForest(levels, inner.ints(0).clone(), inner.ints(1).clone());
      } else {
        block = new SpanningForest(concat(levels, branches.get(other).levels(scratch)));
        groupOf = concat(groupOf, groups.of(other, scratch));
      }
      int[] farBranchOf = diagonal ? branchOf : branches.get(other).ofArcs(scratch);
      lists.forEachEdgeTo(
          diagonal ? lists : forests.stripes().get(other).lists(scratch),
          (source, arc, target, reverse) -> {
            if (branchOf[arc] >= 0) {
              block.link(branchOf[arc], shift + farBranchOf[reverse], trussness[arc]);
            }
          });
      store(block, groupOf, files, scratch);
    }
    return files;
  }

  private static int[] concat(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Stores a forest's links as triples: two groups and a weight. */
  private static void store(
      SpanningForest block, int[] groupOf, List<StageStore.Ref> files, StageStore scratch) {
    IntArrayList triples = new IntArrayList();
    for (int node = 0; node < block.size(); node++) {
      if (block.weights()[node] > 0 && groupOf[node] != groupOf[block.parents()[node]]) {
        triples.add(groupOf[node]);
        triples.add(groupOf[block.parents()[node]]);
        triples.add(block.weights()[node]);
      }
      if (triples.size() == 3 * LINKS_PER_FILE
          || (node == block.size() - 1 && !triples.isEmpty())) {
        files.add(scratch.put(Packet.of(triples.toIntArray())));
        triples.clear();
      }
    }
  }

  private static BranchForest ofGroups(
      SpanningForest all, BranchGroups groups, StageStore scratch) {
    ContractedForest peaks = ContractedForest.of(all, 0);
    List<StageStore.Ref> ofBranches = new ArrayList<>();
    for (int stripe = 0; stripe < groups.byStripe().size(); stripe++) {
      ofBranches.add(
          scratch.put(Packet.of(Packet.select(peaks.peakOf(), groups.of(stripe, scratch)))));
      scratch.delete(groups.byStripe().get(stripe));
    }
    SpanningForest forest = peaks.forest();
    return new BranchForest(
        ofBranches, scratch.put(Packet.of(forest.parents(), forest.weights(), forest.levels())));
  }
}
