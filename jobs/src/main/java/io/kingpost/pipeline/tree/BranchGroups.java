package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import io.kingpost.pipeline.forest.Forests;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.spill.BufferPool;
import io.kingpost.spill.PagedInts;
import io.kingpost.spill.ScratchDisk;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Contracts the graph's branches, of which there is about one for each vertex, into <i>groups</i>,
 * of which there is about one for each community that holds no other.
 *
 * <p>A branch points to the branch at the other end of its root edge, which is joined to it at its
 * own level and is at least as high. A group is a connected component of those pointers. Each
 * branch has just one pointer, so a group has a single summit, and stands for all its branches at
 * every level.
 *
 * @param bySlice the group of each branch
 */
record BranchGroups(int count, List<StageStore.Ref> bySlice) implements Serializable {
  private static final int PAGE_INTS = 1 << 10;

  static BranchGroups of(Cluster cluster, Planner planner, Slices graph, Forests forests) {
    int[] firstBranches = Forests.firstBranches(forests.bySlice());
    List<StageStore.Ref> pointers =
        cluster.shuffle(
            "point branches",
            graph.count(),
            (slice, site, out) -> {
              try (Mail mail = new Mail(out, graph.count(), 0, planner.mailBytes())) {
                int[] roots = forests.branches(slice, site.scratch()).roots();
                ask(
                    graph.get(slice).lists(site.scratch()),
                    roots,
                    firstBranches[slice],
                    graph,
                    mail);
              }
            },
            graph.count(),
            (slice, packets, site) -> {
              int[] ofArc = forests.branches(slice, site.scratch()).ofArc();
              Adjacency lists = graph.get(slice).lists(site.scratch());
              return site.scratch().put(answer(lists, ofArc, firstBranches[slice], packets));
            });
    BranchGroups groups =
        cluster.runAlone(
            "group branches",
            (lone, site) -> {
              try (BufferPool pool =
                  new BufferPool(new ScratchDisk(), PAGE_INTS, planner.treeMemory())) {
                PagedInts parents = pool.newArray();
                pointers.forEach(pairs -> join(site.scratch().get(pairs).ints(0), parents));
                return number(parents, firstBranches, site.scratch());
              }
            });
    pointers.forEach(cluster.scratch()::delete);
    return groups;
  }

  int[] of(int slice, StageStore scratch) {
    return scratch.get(bySlice.get(slice)).ints(0);
  }

  /** Sends triples of a root's target, its source and its branch, to the target's slice. */
  private static void ask(Adjacency lists, int[] roots, int firstBranch, Slices graph, Mail mail) {
    int[] lastVertices = graph.lastVertices();
    for (int branch = 0, source = lists.firstVertex(); branch < roots.length; branch++) {
      source = lists.sourceOf(roots[branch], source);
      int target = lists.targets()[roots[branch]];
      int slice = Sorted.lowerBound(lastVertices, 0, lastVertices.length, target);
      mail.add(slice, target, source);
      mail.add(slice, firstBranch + branch);
    }
  }

  /** Returns pairs of a branch and the one that it points to. */
  private static Packet answer(
      Adjacency lists, int[] ofArc, int firstBranch, Iterator<Packet> packets) {
    IntArrayList pairs = new IntArrayList();
    while (packets.hasNext()) {
      int[] triples = packets.next().ints(0);
      int[] arcs = lists.arcsOf(triples, 3);
      for (int i = 0; i < arcs.length; i++) {
        pairs.add(triples[3 * i + 2]);
        pairs.add(firstBranch + ofArc[arcs[i]]);
      }
    }
    return Packet.of(pairs.toIntArray());
  }

  /** A union-find in which each branch holds how far below it its parent is; a root holds 0. */
  private static void join(int[] pairs, PagedInts parents) {
    for (int i = 0; i < pairs.length; i += 2) {
      int a = root(pairs[i], parents);
      int b = root(pairs[i + 1], parents);
      parents.set(Math.max(a, b), Math.abs(a - b));
    }
  }

  private static int root(int branch, PagedInts parents) {
    int at = branch;
    for (int step; (step = parents.get(at)) > 0; at -= step) {
      step += parents.get(at - step);
      parents.set(at, step);
    }
    return at;
  }

  /** Replaces each entry by its group. A parent comes earlier, and so has its group already. */
  private static BranchGroups number(PagedInts parents, int[] firstBranches, StageStore scratch) {
    List<StageStore.Ref> bySlice = new ArrayList<>();
    int count = 0;
    for (int slice = 0; slice + 1 < firstBranches.length; slice++) {
      int[] groups = new int[firstBranches[slice + 1] - firstBranches[slice]];
      for (int i = 0, branch = firstBranches[slice]; i < groups.length; i++, branch++) {
        int step = parents.get(branch);
        groups[i] = step == 0 ? count++ : parents.get(branch - step);
        parents.set(branch, groups[i]);
      }
      bySlice.add(scratch.put(Packet.of(groups)));
    }
    return new BranchGroups(count, bySlice);
  }
}
