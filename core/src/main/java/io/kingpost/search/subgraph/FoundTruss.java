package io.kingpost.search.subgraph;

import io.kingpost.Community;
import io.kingpost.EdgeVisitor;
import io.kingpost.limit.Deadline;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A result that is held in memory. Immutable. */
public class FoundTruss implements Community {
  private static final int STEPS_PER_CHECK = 4096;

  private final int k;
  private final int[] vertices;
  private final int[] ends;
  private final int[] trussness;
  private final Deadline deadline;

  /** Copies some sorted edges of a truss. They include all edges of their own triangles. */
  public FoundTruss(ShrinkingTruss truss, int[] edges, Deadline deadline) {
    Subgraph graph = truss.graph();
    this.deadline = deadline;
    vertices = Arrays.stream(graph.endsOf(edges)).map(graph::inGraph).toArray();
    ends = new int[2 * edges.length];
    trussness = new int[edges.length];
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < edges.length; i++) {
      ends[2 * i] = graph.inGraph(graph.source(edges[i]));
      ends[2 * i + 1] = graph.inGraph(graph.target(edges[i]));
      trussness[i] = graph.trussness(edges[i]);
      if (least > truss.k()) {
        least = Math.min(least, truss.support(edges[i]) + 2);
      }
    }
    k = least;
  }

  /** Returns the largest k for which it is a k-truss by itself. */
  @Override
  public int k() {
    return k;
  }

  @Override
  public int vertexCount() {
    return vertices.length;
  }

  @Override
  public long edgeCount() {
    return trussness.length;
  }

  @Override
  public void forEachEdge(EdgeVisitor visitor) {
    for (int edge = 0; edge < trussness.length; edge++) {
      checkNowAndThen(edge);
      visitor.visit(ends[2 * edge], ends[2 * edge + 1], trussness[edge]);
    }
  }

  @Override
  public void forEachVertex(IntConsumer visitor) {
    for (int i = 0; i < vertices.length; i++) {
      checkNowAndThen(i);
      visitor.accept(vertices[i]);
    }
  }

  /** Checks the deadline rarely, so that a small result found in time can always be listed. */
  private void checkNowAndThen(int step) {
    if ((step + 1) % STEPS_PER_CHECK == 0) {
      deadline.check();
    }
  }
}
