package io.kingpost.search.community;

import io.kingpost.KingpostException;
import io.kingpost.graph.Sorted;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.limit.Deadline;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds communities in the tree. A vertex's <i>leaves</i> are the smallest communities that hold
 * it, and all others that hold it are their ancestors. The tree skips levels, so the community at k
 * above a leaf is its highest ancestor whose own k is at least k.
 */
final class TreeFinder implements Finder.OfTrusses {
  private final IndexReader index;
  private final CommunityTree tree;
  private final Deadline deadline;

  /** The range of nodes that is searched: the whole tree, or one subtree. */
  private final int first;

  private final int last;

  /** The leaves in that range of each query vertex, with the shortest list first. */
  private final int[][] leaves;

  /** Searches the subtree of the community whose id is {@code inside}, or given null all. */
  TreeFinder(IndexReader index, int[] query, @Nullable Integer inside, Deadline deadline) {
    this.index = index;
    this.tree = index.tree();
    this.deadline = deadline;
    first = inside == null ? 0 : nodeOf(inside);
    last = inside == null ? tree.size() - 1 : tree.lastDescendant(first);
    leaves = new int[query.length][];
    for (int i = 0; i < query.length; i++) {
      int[] all = tree.leaves(query[i]);
      leaves[i] =
          Arrays.copyOfRange(
              all,
              Sorted.lowerBound(all, 0, all.length, first),
              Sorted.lowerBound(all, 0, all.length, last + 1));
    }
    Arrays.sort(leaves, (a, b) -> a.length - b.length);
  }

  private int nodeOf(int id) {
    int node = tree.node(id);
    if (node == Tables.NONE) {
      throw KingpostException.badInput(
          "No community has the id "
              + id
              + " in snapshot "
              + index.manifest().snapshot()
              + ". Ids hold within one snapshot; anyK() lists them.");
    }
    return node;
  }

  /** Returns the community of an id, if it holds the query. */
  Source withId(int id) {
    int node = nodeOf(id);
    return out -> {
      if (node >= first && node <= last && holdsQuery(node, 0)) {
        out.accept(restore(node));
      }
    };
  }

  @Override
  public Source at(int k) {
    return leaves.length == 0 ? out -> scanAt(k, out) : out -> climbTo(k, out);
  }

  private void scanAt(int k, Consumer<Found> out) {
    for (int node = first; node <= last; node++) {
      deadline.check();
      if (tree.k(node) >= k) {
        out.accept(restore(node));
        node = tree.lastDescendant(node);
      }
    }
  }

  private void climbTo(int k, Consumer<Found> out) {
    int covered = Tables.NONE;
    for (int leaf : leaves[0]) {
      deadline.check();
      if (leaf > covered && tree.k(leaf) >= k) {
        int node = leaf;
        for (int up = tree.parent(node); up >= first && tree.k(up) >= k; up = tree.parent(node)) {
          node = up;
        }
        covered = tree.lastDescendant(node);
        if (holdsQuery(node, 1)) {
          out.accept(restore(node));
        }
      }
    }
  }

  @Override
  public int highestK() {
    if (leaves.length == 0 && last - first + 1 == tree.size()) {
      return Math.max(index.truss().kmax(), LOWEST_K);
    }
    int[] highest = {LOWEST_K};
    forEachNode(node -> highest[0] = Math.max(highest[0], tree.k(node)));
    return highest[0];
  }

  @Override
  public void forEachDistinct(Visitor visitor) {
    forEachNode(
        node -> {
          int parent = tree.parent(node);
          visitor.visit(restore(node), parent < first ? LOWEST_K : tree.k(parent) + 1);
        });
  }

  private void forEachNode(IntConsumer visitor) {
    if (leaves.length == 0) {
      for (int node = first; node <= last; node++) {
        deadline.check();
        visitor.accept(node);
      }
      return;
    }
    tree.forEachHolding(
        leaves[0],
        node -> {
          deadline.check();
          if (node >= first && holdsQuery(node, 1)) {
            visitor.accept(node);
          }
        });
  }

  /** Tests a community that is known to hold so many of the first query vertices. */
  private boolean holdsQuery(int node, int known) {
    for (int i = known; i < leaves.length; i++) {
      int at = Sorted.lowerBound(leaves[i], 0, leaves[i].length, node);
      if (at == leaves[i].length || leaves[i][at] > tree.lastDescendant(node)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Found restore(long node) {
    return new TreeCommunity(index.graph(), tree, (int) node, deadline);
  }
}
