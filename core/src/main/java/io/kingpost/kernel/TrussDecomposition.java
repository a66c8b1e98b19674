package io.kingpost.kernel;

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
    return 60 * edges + (40 + 4L * threads) * vertices;
  }

  /** Decomposes a whole graph: one whose vertices start at 0 and hold both arcs of each edge. */
  public static TrussDecomposition of(Adjacency graph, Workers workers) {
    Peeled peeled = peel(graph, workers);
    return new TrussDecomposition(peeled.byArc(graph), peeled.triangles);
  }

  private static Peeled peel(Adjacency graph, Workers workers) {
    RankedGraph ranked = new RankedGraph(graph);
    int[] support = SupportCounter.count(ranked, workers);
    long corners = 0;
    for (int count : support) {
      corners += count;
    }
    TrussPeeler.peel(ranked, support, workers);
    return new Peeled(ranked.rank, ranked.firstEdge, ranked.senior, support, corners / 3);
  }

  /** What outlives the ranked graph, whose lists make room for the result. */
  private record Peeled(int[] rank, int[] firstEdge, int[] senior, int[] byEdge, long triangles) {
    int[] byArc(Adjacency graph) {
      int[] byArc = new int[graph.arcCount()];
      int[] bySenior = new int[rank.length];
      int[] nextReverse = graph.offsets().clone();
      for (int v = 0; v < rank.length; v++) {
        for (int e = firstEdge[rank[v]]; e < firstEdge[rank[v] + 1]; e++) {
          bySenior[senior[e]] = byEdge[e];
        }
        copyToArcs(graph, v, bySenior, nextReverse, byArc);
      }
      return byArc;
    }

    private void copyToArcs(Adjacency graph, int v, int[] bySenior, int[] next, int[] byArc) {
      int[] targets = graph.targets();
      for (int arc = graph.start(v), end = graph.end(v); arc < end; arc++) {
        int reverse = next[targets[arc]]++;
        int other = rank[targets[arc]];
        if (other < rank[v]) {
          byArc[arc] = bySenior[other];
          byArc[reverse] = bySenior[other];
        }
      }
    }
  }
}
