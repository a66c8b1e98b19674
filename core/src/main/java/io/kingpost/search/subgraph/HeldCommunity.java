package io.kingpost.search.subgraph;

import io.kingpost.Community;
import io.kingpost.EdgeVisitor;
import io.kingpost.graph.Pairs;
import io.kingpost.limit.Deadline;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A result that is held in memory. Immutable. */
public class HeldCommunity implements Community, Deadline.Holder {
  private static final int STEPS_PER_CHECK = 4096;
  private static final int OVERHEAD_BYTES = 256;

  private final int k;
  private final int[] vertices;
  private final int[] edges;
  private final Deadline deadline;

  /**
   * Takes over two arrays.
   *
   * @param vertices sorted
   * @param edges the lesser end, the greater end and the trussness of each edge
   */
  public HeldCommunity(int k, int[] vertices, int[] edges, Deadline deadline) {
    this.k = k;
    this.vertices = vertices;
    this.edges = edges;
    this.deadline = deadline;
  }

  /**
   * Copies some sorted edges of a truss, which include all edges of their own triangles. Its k is
   * the largest for which they are a k-truss by themselves.
   */
  public HeldCommunity(ShrinkingTruss truss, int[] kept, Deadline deadline) {
    Subgraph graph = truss.graph();
    this.deadline = deadline;
    vertices = Arrays.stream(graph.endsOf(kept)).map(graph::inGraph).toArray();
    edges = new int[3 * kept.length];
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < kept.length; i++) {
      edges[3 * i] = graph.inGraph(graph.source(kept[i]));
      edges[3 * i + 1] = graph.inGraph(graph.target(kept[i]));
      edges[3 * i + 2] = graph.trussness(kept[i]);
      if (least > truss.k()) {
        least = Math.min(least, truss.support(kept[i]) + 2);
      }
    }
    k = least;
  }

  /** Returns the work space that a result of this size takes. */
  public static long bytes(long vertices, long edges) {
    return OVERHEAD_BYTES + Integer.BYTES * (vertices + 3 * edges);
  }

  public long bytes() {
    return bytes(vertexCount(), edgeCount());
  }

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
    return edges.length / 3;
  }

  /** Returns its least edge, packed as {@link Pairs} does. */
  public long leastEdge() {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < edges.length; i += 3) {
      least = Math.min(least, Pairs.of(edges[i], edges[i + 1]));
    }
    return least;
  }

  @Override
  public Deadline deadline() {
    return deadline;
  }

  @Override
  public void forEachEdge(EdgeVisitor visitor) {
    for (int i = 0; i < edges.length; i += 3) {
      checkNowAndThen(i / 3);
      visitor.visit(edges[i], edges[i + 1], edges[i + 2]);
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
