package io.kingpost.search.community;

import io.kingpost.graph.Sorted;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.limit.Deadline;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Finds communities in the tree. A vertex's <i>leaves</i> are the smallest communities that hold
 * it, and all others that hold it are their ancestors. The tree skips levels, so the community at k
 * above a leaf is its highest ancestor whose own k is at least k.
 */
final class TreeFinder implements Finder {
  private final IndexReader index;
  private final CommunityTree tree;
  private final Deadline deadline;

  /** The leaves of each query vertex, with the shortest list first. */
  private final int[][] leaves;

  TreeFinder(IndexReader index, int[] query, Deadline deadline) {
    this.index = index;
    this.tree = index.tree();
    this.deadline = deadline;
    leaves = new int[query.length][];
    for (int i = 0; i < query.length; i++) {
      leaves[i] = tree.leaves(query[i]);
    }
    Arrays.sort(leaves, (a, b) -> a.length - b.length);
  }

  @Override
  public Source at(int k) {
    return leaves.length == 0 ? out -> scanAt(k, out) : out -> climbTo(k, out);
  }

  private void scanAt(int k, Consumer<Found> out) {
    for (int id = 0; id < tree.size(); id++) {
      deadline.check();
      if (tree.k(id) >= k) {
        out.accept(community(id));
        id = tree.lastDescendant(id);
      }
    }
  }

  private void climbTo(int k, Consumer<Found> out) {
    int covered = Tables.NONE;
    for (int leaf : leaves[0]) {
      deadline.check();
      if (leaf > covered && tree.k(leaf) >= k) {
        int id = leaf;
        for (int up = tree.parent(id); up != Tables.NONE && tree.k(up) >= k; up = tree.parent(id)) {
          id = up;
        }
        covered = tree.lastDescendant(id);
        if (holdsQuery(id)) {
          out.accept(community(id));
        }
      }
    }
  }

  @Override
  public int highestK() {
    int[] highest = {leaves.length == 0 ? index.truss().kmax() : 0};
    if (leaves.length > 0) {
      forEachId(id -> highest[0] = Math.max(highest[0], tree.k(id)));
    }
    return Math.max(highest[0], LOWEST_K);
  }

  @Override
  public void forEachDistinct(Visitor visitor) {
    forEachId(
        id -> {
          int parent = tree.parent(id);
          visitor.visit(community(id), parent == Tables.NONE ? LOWEST_K : tree.k(parent) + 1);
        });
  }

  private void forEachId(IntConsumer visitor) {
    if (leaves.length == 0) {
      for (int id = 0; id < tree.size(); id++) {
        deadline.check();
        visitor.accept(id);
      }
      return;
    }
    // In preorder, an ancestor that is not past the previous leaf is that leaf's ancestor too.
    int previous = Tables.NONE;
    for (int leaf : leaves[0]) {
      deadline.check();
      for (int id = leaf; id > previous; id = tree.parent(id)) {
        if (holdsQuery(id)) {
          visitor.accept(id);
        }
      }
      previous = leaf;
    }
  }

  /** Tests a community that is known to hold the first query vertex. */
  private boolean holdsQuery(int id) {
    for (int i = 1; i < leaves.length; i++) {
      int at = Sorted.lowerBound(leaves[i], 0, leaves[i].length, id);
      if (at == leaves[i].length || leaves[i][at] > tree.lastDescendant(id)) {
        return false;
      }
    }
    return true;
  }

  private Found community(int id) {
    return new TreeCommunity(index.graph(), tree, id, deadline);
  }
}
