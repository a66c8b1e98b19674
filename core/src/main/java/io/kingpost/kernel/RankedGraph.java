package io.kingpost.kernel;

import java.util.Arrays;

/**
 * A graph renumbered by falling degree, with numbered edges. Of an edge's two ends, the one of
 * lower rank is its <i>senior</i> and the other its <i>junior</i>. Edges are numbered by junior and
 * then by senior, so the edges that a vertex has to its seniors are one run of numbers.
 */
final class RankedGraph {
  final int vertexCount;
  final int edgeCount;

  /** By rank: where its list starts. A list is sorted, so it has its seniors first. */
  final int[] start;

  /** By arc: the neighbour and the edge. {@link LiveLists} compacts both in place. */
  final int[] neighbour;

  final int[] edge;

  /** By rank: its first edge to a senior. */
  final int[] firstEdge;

  /** By edge: its two ends. */
  final int[] senior;

  final int[] junior;

  /** By vertex of the given graph: its rank. */
  final int[] rank;

  RankedGraph(Adjacency graph) {
    vertexCount = graph.vertexCount();
    edgeCount = graph.arcCount() / 2;
    start = new int[vertexCount + 1];
    neighbour = new int[graph.arcCount()];
    edge = new int[graph.arcCount()];
    firstEdge = new int[vertexCount + 1];
    senior = new int[edgeCount];
    junior = new int[edgeCount];
    rank = new int[vertexCount];

    int[] byRank = rankByDegree(graph);
    int[] filled = Arrays.copyOf(start, vertexCount);
    for (int r = 0; r < vertexCount; r++) {
      numberEdgesToSeniors(r, filled);
      announceToJuniors(graph, byRank[r], filled);
    }
  }

  private int[] rankByDegree(Adjacency graph) {
    int[] nextRank = new int[vertexCount + 1];
    for (int v = 0; v < vertexCount; v++) {
      nextRank[graph.degree(v)]++;
    }
    for (int degree = vertexCount, ranked = 0; degree >= 0; degree--) {
      int count = nextRank[degree];
      nextRank[degree] = ranked;
      ranked += count;
    }
    int[] byRank = new int[vertexCount];
    for (int v = 0; v < vertexCount; v++) {
      rank[v] = nextRank[graph.degree(v)]++;
      byRank[rank[v]] = v;
    }
    for (int r = 0; r < vertexCount; r++) {
      start[r + 1] = start[r] + graph.degree(byRank[r]);
    }
    return byRank;
  }

  /** Ranks are visited in order and append themselves to others' lists, which so stay sorted. */
  private void numberEdgesToSeniors(int r, int[] filled) {
    int e = firstEdge[r];
    for (int arc = start[r], end = filled[r]; arc < end; arc++, e++) {
      int other = neighbour[arc];
      senior[e] = other;
      junior[e] = r;
      edge[arc] = e;
      int reverse = filled[other]++;
      neighbour[reverse] = r;
      edge[reverse] = e;
    }
    firstEdge[r + 1] = e;
  }

  private void announceToJuniors(Adjacency graph, int vertex, int[] filled) {
    int r = rank[vertex];
    int[] targets = graph.targets();
    for (int arc = graph.start(vertex), end = graph.end(vertex); arc < end; arc++) {
      int other = rank[targets[arc]];
      if (other > r) {
        neighbour[filled[other]++] = r;
      }
    }
  }

  int seniorCount(int r) {
    return firstEdge[r + 1] - firstEdge[r];
  }
}
