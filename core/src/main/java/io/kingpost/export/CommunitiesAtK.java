package io.kingpost.export;

import io.kingpost.KingpostException;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.text.Sizes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The communities of a snapshot at one k, numbered from 0 in the tree's order. Each is the highest
 * node of its branch whose own k is at least that.
 */
public final class CommunitiesAtK {
  private final CommunityTree tree;
  private final IntArrayList nodes = new IntArrayList();

  /** For each node of the tree, the community at k that holds it, or {@link Tables#NONE}. */
  private final int[] holders;

  /** Scans the tree, and charges the meter for two ints a node. */
  public CommunitiesAtK(IndexReader index, int k, MemoryMeter meter) {
    checkK(k);
    tree = index.tree();
    meter.hold(2L * Integer.BYTES * tree.size());
    holders = new int[tree.size()];
    Arrays.fill(holders, Tables.NONE);
    for (int node = 0; node < holders.length; node++) {
      if (tree.k(node) >= k) {
        int last = tree.lastDescendant(node);
        Arrays.fill(holders, node, last + 1, nodes.size());
        nodes.add(node);
        node = last;
      }
    }
  }

  /** Refuses a k below 2. */
  public static void checkK(int k) {
    if (k < 2) {
      throw KingpostException.badInput("k must be at least 2, not " + k + ".");
    }
  }

  /** Returns a meter of a snapshot's work space, whose refusal names the job that needs more. */
  public static MemoryMeter meter(IndexReader index, String job) {
    return new MemoryMeter(
        index.workSpace(),
        needed ->
            KingpostException.limit(
                "%s needs memory() %s or more, and has %s. Raise memory(), and the heap with it if need be."
                    .formatted(
                        job, Sizes.format(2 * needed), Sizes.format(2 * index.workSpace()))));
  }

  public int size() {
    return nodes.size();
  }

  public CommunityTree tree() {
    return tree;
  }

  /** Returns a community's node in the tree. */
  public int node(int community) {
    return nodes.getInt(community);
  }

  /** Returns the id by which users know a community. */
  public int id(int community) {
    return tree.id(node(community));
  }

  /** Returns the community that holds a node, if any. The node may be {@link Tables#NONE}. */
  public int holding(int node) {
    return node == Tables.NONE ? Tables.NONE : holders[node];
  }

  /** Replaces a list's contents by the communities that hold a vertex, ascending. */
  public void ofVertex(int vertex, IntArrayList into) {
    into.clear();
    int last = Tables.NONE;
    for (int leaf : tree.leaves(vertex)) {
      if (holders[leaf] > last) {
        last = holders[leaf];
        into.add(last);
      }
    }
  }
}
