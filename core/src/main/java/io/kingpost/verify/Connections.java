package io.kingpost.verify;

import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.Graph;
import io.kingpost.spill.PagedInts;
import io.kingpost.verify.Lists.Arcs;

/**
 * Checks that the tree's nodes are the communities, given that the forests are right: their links
 * carry all triangle connectivity. A node is maximal if no link at its level leaves it, and
 * connected if those links join its <i>members</i>, which are its own edges and its children, into
 * one set.
 */
final class Connections {
  private final CommunityTree tree;
  private final Lists lists;

  /**
   * A union-find forest over the nodes and then the edges. It holds parent + 1, or 0 for a root.
   */
  private final PagedInts sets;

  /** The number of sets into which each node's members fall. */
  private final long[] pieces;

  Connections(CommunityTree tree, Lists lists, PagedInts sets) {
    this.tree = tree;
    this.lists = lists;
    this.sets = sets;
    pieces = new long[tree.size()];
  }

  void run() {
    for (int node = 0; node < tree.size(); node++) {
      pieces[node] += tree.edgeCount(node);
      if (tree.parent(node) != Tables.NONE) {
        pieces[tree.parent(node)] -= tree.edgeCount(node) - 1;
      }
    }
    for (int vertex = 0; vertex < lists.graph.vertexCount(); vertex++) {
      int[] parents = lists.graph.read(vertex, Graph.Field.FOREST_PARENT);
      int[] weights = lists.graph.read(vertex, Graph.Field.FOREST_WEIGHT);
      for (int arc = 0; arc < parents.length; arc++) {
        if (parents[arc] != Tables.NONE) {
          link(lists.of(vertex), arc, parents[arc], weights[arc]);
        }
      }
    }
    for (int node = 0; node < tree.size(); node++) {
      if (pieces[node] != 1) {
        throw new Fault(TreeCheck.name(tree, node) + " is not triangle-connected");
      }
    }
  }

  private void link(Arcs arcs, int arc, int parent, int k) {
    long a = member(arcs, arc, k);
    long b = member(arcs, parent, k);
    int node = owner(a, arcs, arc);
    if (node == Tables.NONE || tree.k(node) != k || node != owner(b, arcs, parent)) {
      throw new Fault(
          lists.nameOfEdge(arcs, arc)
              + " and "
              + lists.nameOfEdge(arcs, parent)
              + " should share a community of k = "
              + k);
    }
    a = find(a);
    b = find(b);
    if (a != b) {
      sets.setLong(Math.max(a, b), Math.min(a, b) + 1);
      pieces[node]--;
    }
  }

  /**
   * Returns the edge itself if it is at k, and else the largest community above k that holds it.
   */
  private long member(Arcs arcs, int arc, int k) {
    if (arcs.trussness()[arc] == k) {
      return tree.size() + lists.edgeNumber(arcs, arc);
    }
    int node = arcs.communities()[arc];
    for (int up = tree.parent(node); up != Tables.NONE && tree.k(up) > k; up = tree.parent(up)) {
      node = up;
    }
    return node;
  }

  private int owner(long member, Arcs arcs, int arc) {
    return member < tree.size() ? tree.parent((int) member) : arcs.communities()[arc];
  }

  private long find(long member) {
    long at = member;
    for (long up = sets.getLong(at); up != 0; up = sets.getLong(at)) {
      long further = sets.getLong(up - 1);
      if (further != 0) {
        sets.setLong(at, further);
      }
      at = (further != 0 ? further : up) - 1;
    }
    return at;
  }
}
