package io.kingpost.verify;

import io.kingpost.graph.Fingerprint;
import io.kingpost.graph.IdList;
import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.verify.Lists.Arcs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Checks the tree's shape, and that its counts, edges and leaves are what the arcs say. */
final class TreeCheck {
  private final IndexReader index;
  private final CommunityTree tree;
  private final Lists lists;

  // Totals for each node: first of its own edges, and later of its descendants' edges too.
  private final long[] edgeCounts;
  private final long[] fingerprints;
  private final long[] rowHashes;
  private final long[] leastEdges;

  private final int[] vertexCounts;

  /** For each node, 1 + the last vertex that it was found to hold. */
  private final int[] lastVertex;

  TreeCheck(IndexReader index, Lists lists) {
    this.index = index;
    this.tree = index.tree();
    this.lists = lists;
    edgeCounts = new long[tree.size()];
    fingerprints = new long[tree.size()];
    rowHashes = new long[tree.size()];
    leastEdges = new long[tree.size()];
    Arrays.fill(leastEdges, Long.MAX_VALUE);
    vertexCounts = new int[tree.size()];
    lastVertex = new int[tree.size()];
  }

  void run() {
    Fault.unlessEqual(index.truss().communities(), tree.size(), () -> "the number of communities");
    checkPreorder();
    for (int vertex = 0; vertex < lists.graph.vertexCount(); vertex++) {
      addEdges(lists.of(vertex));
      addVertex(lists.of(vertex));
    }
    for (int node = 0; node < tree.size(); node++) {
      if (edgeCounts[node] == 0) {
        throw new Fault(name(tree, node) + " has no edge whose trussness is its k");
      }
    }
    for (int node = tree.size() - 1; node >= 0; node--) {
      checkCounts(node);
      int parent = tree.parent(node);
      if (parent != Tables.NONE) {
        edgeCounts[parent] += edgeCounts[node];
        fingerprints[parent] += fingerprints[node];
        rowHashes[parent] += rowHashes[node];
        leastEdges[parent] = Math.min(leastEdges[parent], leastEdges[node]);
      }
    }
  }

  static String name(CommunityTree tree, int node) {
    return "community " + tree.id(node);
  }

  private void checkPreorder() {
    int open = Tables.NONE;
    for (int node = 0; node < tree.size(); node++) {
      while (open != Tables.NONE && tree.lastDescendant(open) < node) {
        open = tree.parent(open);
      }
      int last = open == Tables.NONE ? tree.size() - 1 : tree.lastDescendant(open);
      if (tree.parent(node) != open
          || tree.lastDescendant(node) < node
          || tree.lastDescendant(node) > last
          || tree.k(node) <= (open == Tables.NONE ? 2 : tree.k(open))) {
        throw new Fault(name(tree, node) + " is out of place in the tree");
      }
      open = node;
    }
  }

  private void addEdges(Arcs arcs) {
    long hash = hashOfId(arcs.vertex());
    for (int arc = ~arcs.to(arcs.vertex()); arc < arcs.size(); arc++) {
      int target = arcs.targets()[arc];
      int k = arcs.trussness()[arc];
      int node = arcs.communities()[arc];
      if (k != (node == Tables.NONE ? 2 : tree.k(node))) {
        throw new Fault(lists.nameOfEdge(arcs, arc) + " is not in a community of its trussness");
      }
      if (node != Tables.NONE) {
        edgeCounts[node]++;
        fingerprints[node] += Fingerprint.ofEdge(hash, hashOfId(target));
        rowHashes[node] += StoredRows.hash(arcs.vertex(), target, k, 0);
        leastEdges[node] = Math.min(leastEdges[node], Pairs.of(arcs.vertex(), target));
      }
    }
  }

  private long hashOfId(int vertex) {
    return IdList.of(lists.graph.id(vertex)).hash(0);
  }

  /** Going backwards in preorder, a node that is not yet marked has no marked descendant. */
  private void addVertex(Arcs arcs) {
    int[] own = arcs.communities().clone();
    IntArrayList leaves = new IntArrayList();
    for (int i = Sorted.sortDistinct(own, 0, own.length) - 1; i >= 0; i--) {
      for (int node = own[i];
          node != Tables.NONE && lastVertex[node] <= arcs.vertex();
          node = tree.parent(node)) {
        if (node == own[i]) {
          leaves.add(node);
        }
        lastVertex[node] = arcs.vertex() + 1;
        vertexCounts[node]++;
      }
    }
    if (!Arrays.equals(IntArrays.reverse(leaves.toIntArray()), tree.leaves(arcs.vertex()))) {
      throw new Fault("the memberships of " + lists.name(arcs.vertex()) + " are not its leaves");
    }
  }

  private void checkCounts(int node) {
    expect(node, "edge count", tree.edgeCount(node), edgeCounts[node]);
    expect(node, "vertex count", tree.vertexCount(node), vertexCounts[node]);
    expect(node, "fingerprint", tree.fingerprint(node), fingerprints[node]);
    if (tree.leastEdge(node) != leastEdges[node]) {
      throw new Fault(
          name(tree, node) + " has a lesser edge than the one that it names, or lacks it");
    }
    long[] listed = {0};
    tree.forEachEdge(node, (a, b, k) -> listed[0] += StoredRows.hash(a, b, k, 0), () -> {});
    if (listed[0] != rowHashes[node]) {
      throw new Fault("the rows of " + name(tree, node) + " are not its edges");
    }
  }

  private void expect(int node, String what, long stored, long expected) {
    Fault.unlessEqual(stored, expected, () -> "the " + what + " of " + name(tree, node));
  }
}
