package io.kingpost.search.community;

import io.kingpost.Community;
import io.kingpost.EdgeVisitor;
import io.kingpost.graph.VertexSet;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import java.util.OptionalInt;
import java.util.function.IntConsumer;

/** A community as a {@link Finder} gives it, with what sorting and ego networks need. */
abstract class Found implements Community, Deadline.Holder {
  final Graph graph;
  final Deadline deadline;
  private int matched = -1;

  Found(Graph graph, Deadline deadline) {
    this.graph = graph;
    this.deadline = deadline;
  }

  /** Returns its least edge, packed as {@link Pairs} does. */
  abstract long leastEdge();

  /** Returns a number from which {@link Finder#restore} makes the whole community again. */
  abstract long handle();

  /** Called before the result is handed out. */
  final void setMatched(int count) {
    matched = count;
  }

  @Override
  public final OptionalInt matched() {
    return matched < 0 ? OptionalInt.empty() : OptionalInt.of(matched);
  }

  @Override
  public final Deadline deadline() {
    return deadline;
  }

  /** Lists its edges that have an end in the set, each once. */
  void forEachEdgeAt(VertexSet ends, EdgeVisitor visitor) {
    forEachEdge(
        (source, target, trussness) -> {
          if (ends.contains(source) || ends.contains(target)) {
            visitor.visit(source, target, trussness);
          }
        });
  }

  @Override
  public void forEachVertex(IntConsumer visitor) {
    VertexSet vertices = new VertexSet(graph.vertexCount());
    forEachEdge(
        (source, target, trussness) -> {
          vertices.add(source);
          vertices.add(target);
        });
    vertices.forEach(visitor);
  }
}
