package io.kingpost.search.closest;

import io.kingpost.ClosestCommunity;
import io.kingpost.EdgeVisitor;
import io.kingpost.graph.VertexSet;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import io.kingpost.search.subgraph.StoredTruss;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;

/**
 * The connected component of a k-truss that holds the query: the paper's G0. It can be most of the
 * graph, so only its vertices are held, and its edges are read from the index when they are listed.
 */
final class MaximalTruss implements ClosestCommunity, Deadline.Holder {
  private final Graph graph;
  private final Deadline deadline;
  private final VertexSet vertices;
  private final int k;
  private final long edgeCount;
  private final int queryDistance;

  /** Walks the component, once from each query vertex. The level must connect them. */
  MaximalTruss(Graph graph, int level, int[] query, Deadline deadline) {
    this.graph = graph;
    this.deadline = deadline;
    StoredTruss truss = StoredTruss.at(graph, level, deadline);
    Walk first = new Walk(truss, query[0]);
    vertices = first.seen;
    k = first.leastTrussness;
    edgeCount = first.arcs / 2;
    int most = first.hops;
    for (int i = 1; i < query.length; i++) {
      most = Math.max(most, new Walk(truss, query[i]).hops);
    }
    queryDistance = most;
  }

  /** A breadth-first search of the whole component. */
  private static final class Walk {
    final VertexSet seen;
    int hops = -1;
    int leastTrussness = Integer.MAX_VALUE;
    long arcs;

    Walk(StoredTruss truss, int start) {
      seen = truss.newSet();
      seen.add(start);
      for (IntArrayList layer = IntArrayList.of(start); !layer.isEmpty(); hops++) {
        IntArrayList next = new IntArrayList();
        layer.forEach((int vertex) -> expand(truss, vertex, next));
        layer = next;
      }
    }

    private void expand(StoredTruss truss, int vertex, IntArrayList next) {
      int degree = truss.read(vertex);
      arcs += degree;
      for (int arc = 0; arc < degree; arc++) {
        leastTrussness = Math.min(leastTrussness, truss.trussness(arc));
        if (!seen.contains(truss.target(arc))) {
          seen.add(truss.target(arc));
          next.add(truss.target(arc));
        }
      }
    }
  }

  @Override
  public int k() {
    return k;
  }

  @Override
  public int vertexCount() {
    return vertices.size();
  }

  @Override
  public long edgeCount() {
    return edgeCount;
  }

  @Override
  public int queryDistance() {
    return queryDistance;
  }

  @Override
  public Deadline deadline() {
    return deadline;
  }

  @Override
  public void forEachEdge(EdgeVisitor visitor) {
    StoredTruss truss = StoredTruss.at(graph, k, deadline);
    vertices.forEach(
        source -> {
          for (int arc = 0, degree = truss.read(source); arc < degree; arc++) {
            if (truss.target(arc) > source) {
              visitor.visit(source, truss.target(arc), truss.trussness(arc));
            }
          }
        });
  }

  @Override
  public void forEachVertex(IntConsumer visitor) {
    vertices.forEach(
        vertex -> {
          deadline.check();
          visitor.accept(vertex);
        });
  }
}
