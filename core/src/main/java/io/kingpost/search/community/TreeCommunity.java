package io.kingpost.search.community;

import io.kingpost.EdgeVisitor;
import io.kingpost.graph.VertexSet;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import java.util.Optional;
import java.util.OptionalInt;

/** A node of the stored tree. */
final class TreeCommunity extends Found {
  private final CommunityTree tree;
  private final int id;

  TreeCommunity(Graph graph, CommunityTree tree, int id, Deadline deadline) {
    super(graph, deadline);
    this.tree = tree;
    this.id = id;
  }

  int treeNode() {
    return id;
  }

  @Override
  public int k() {
    return tree.k(id);
  }

  @Override
  public int vertexCount() {
    return tree.vertexCount(id);
  }

  @Override
  public long edgeCount() {
    return tree.edgeCount(id);
  }

  @Override
  long leastEdge() {
    return tree.leastEdge(id);
  }

  @Override
  long handle() {
    return id;
  }

  @Override
  public Optional<Node> node() {
    int parent = tree.parent(id);
    OptionalInt above =
        parent == Tables.NONE ? OptionalInt.empty() : OptionalInt.of(tree.id(parent));
    return Optional.of(new Node(tree.id(id), above, tree.fingerprint(id)));
  }

  @Override
  public void forEachEdge(EdgeVisitor visitor) {
    tree.forEachEdge(id, visitor, deadline::check);
  }

  /** Reads the ends' own lists, unless scanning the whole community is less work. */
  @Override
  void forEachEdgeAt(VertexSet ends, EdgeVisitor visitor) {
    long[] arcs = {0};
    ends.forEach(vertex -> arcs[0] += graph.degree(vertex));
    if (arcs[0] >= edgeCount()) {
      super.forEachEdgeAt(ends, visitor);
    } else {
      ends.forEach(vertex -> forEachEdgeOf(vertex, ends, visitor));
    }
  }

  private void forEachEdgeOf(int vertex, VertexSet ends, EdgeVisitor visitor) {
    deadline.check();
    int last = tree.lastDescendant(id);
    int[] targets = graph.read(vertex, Graph.Field.TARGET);
    int[] trussness = graph.read(vertex, Graph.Field.TRUSSNESS);
    int[] communities = graph.read(vertex, Graph.Field.COMMUNITY);
    for (int i = 0; i < targets.length; i++) {
      int target = targets[i];
      boolean inside = communities[i] >= id && communities[i] <= last;
      if (inside && (vertex < target || !ends.contains(target))) {
        visitor.visit(Math.min(vertex, target), Math.max(vertex, target), trussness[i]);
      }
    }
  }
}
