package io.kingpost.search.community;

import io.kingpost.EdgeVisitor;
import io.kingpost.graph.Pairs;
import io.kingpost.graph.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.function.IntConsumer;

/** A community cut down to the query vertices, their neighbours in it, and its edges among them. */
final class Ego extends Found {
  private final Found whole;
  private final int[] vertices;
  private long edgeCount;
  private long leastEdge = Long.MAX_VALUE;

  Ego(Found whole, int[] query) {
    super(whole.graph, whole.deadline);
    this.whole = whole;
    VertexSet kept = setOf(query);
    whole.forEachEdgeAt(
        setOf(query),
        (source, target, trussness) -> {
          kept.add(source);
          kept.add(target);
        });
    IntArrayList listed = new IntArrayList(kept.size());
    kept.forEach(listed::add);
    vertices = listed.toIntArray();
    forEachEdge(
        (source, target, trussness) -> {
          edgeCount++;
          leastEdge = Math.min(leastEdge, Pairs.of(source, target));
        });
  }

  private VertexSet setOf(int[] members) {
    VertexSet set = new VertexSet(graph.vertexCount());
    for (int vertex : members) {
      set.add(vertex);
    }
    return set;
  }

  @Override
  public int k() {
    return whole.k();
  }

  @Override
  public int vertexCount() {
    return vertices.length;
  }

  @Override
  public long edgeCount() {
    return edgeCount;
  }

  @Override
  long leastEdge() {
    return leastEdge;
  }

  @Override
  long handle() {
    return whole.handle();
  }

  @Override
  public Optional<Node> node() {
    return whole.node();
  }

  @Override
  public void forEachEdge(EdgeVisitor visitor) {
    VertexSet kept = setOf(vertices);
    whole.forEachEdgeAt(
        kept,
        (source, target, trussness) -> {
          if (kept.contains(source) && kept.contains(target)) {
            visitor.visit(source, target, trussness);
          }
        });
  }

  @Override
  public void forEachVertex(IntConsumer visitor) {
    for (int vertex : vertices) {
      visitor.accept(vertex);
    }
  }
}
