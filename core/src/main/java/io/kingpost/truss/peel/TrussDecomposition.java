package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import io.kingpost.parallel.Workers;

/**
 * The trussness of every edge of a graph that fits in memory.
 *
 * @param trussness by arc of the graph; an edge's two arcs agree
 * @param triangles the number of triangles
 */
public record TrussDecomposition(int[] trussness, long triangles) {
  /** The most edges that one decomposition takes: their arcs must fit one array. */
  public static final int MAX_EDGES = 1_000_000_000;

  /** Returns about the most heap that {@link #of} takes, its argument and result included. */
  public static long bytesNeeded(long vertices, long edges, int threads) {
    // For each edge: 8 for the argument, 24 ranked, 5 for support and state, 8 for the two bit
    // matrices, and up to 11 in the queue. The result comes when the matrices and the queue have
    // gone.
    return 60 * edges + (40 + 4L * threads) * vertices;
  }

  /** Decomposes a whole graph: one whose vertices start at 0 and hold both arcs of each edge. */
  public static TrussDecomposition of(Adjacency graph, Workers workers) {
    RankedGraph ranked = new RankedGraph(graph, workers);
    int[] byEdge = SupportCounter.count(ranked, workers);
    long triangles = sum(byEdge) / 3;
    TrussPeeler.peel(ranked, byEdge, workers);
    return new TrussDecomposition(ranked.byArc(graph, byEdge, workers), triangles);
  }

  private static long sum(int[] values) {
    long sum = 0;
    for (int value : values) {
      sum += value;
    }
    return sum;
  }
}
