package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import io.kingpost.parallel.Workers;

/**
 * A graph renumbered by falling degree, with numbered edges. A vertex's new number is its
 * <i>rank</i>. An edge's <i>higher end</i> is its endpoint of higher degree, and so of smaller
 * rank; the other is its <i>lower end</i>. Edges are numbered by lower end and then by higher end.
 * So the edges from a vertex to its higher neighbours are one run of numbers, and the edges among
 * the first ranks come before all others.
 */
final class RankedGraph {
  private static final int VERTICES_PER_SHARE = 256;

  final int vertexCount;
  final int edgeCount;

  /** By rank: where its list starts. A list is sorted, so it has its higher neighbours first. */
  final int[] start;

  /** By arc: the neighbour and the edge. {@link LiveLists} reorders both within each list. */
  final int[] neighbour;

  final int[] edge;

  /** By rank: its first edge to a higher end. */
  final int[] firstEdge;

  /** The higher end of each edge. */
  final int[] higher;

  /** The rank of each vertex of the given graph. */
  final int[] rank;

  /** The lower end of every 16th edge, from which that of any edge is a short search away. */
  private final int[] someLowers;

  RankedGraph(Adjacency graph, Workers workers) {
    vertexCount = graph.vertexCount();
    edgeCount = graph.arcCount() / 2;
    start = new int[vertexCount + 1];
    neighbour = new int[graph.arcCount()];
    edge = new int[graph.arcCount()];
    firstEdge = new int[vertexCount + 1];
    higher = new int[edgeCount];
    someLowers = new int[edgeCount / 16 + 1];
    rank = new int[vertexCount];

    rankByDegree(graph);
    accumulate(start);
    workers.forEach(vertexCount, VERTICES_PER_SHARE, (worker, v) -> listHighers(graph, v));
    accumulate(firstEdge);
    workers.forEach(vertexCount, VERTICES_PER_SHARE, (worker, r) -> numberEdges(r));
    listLowers(workers);
  }

  /** A counting sort. Leaves the degree of each rank r in {@code start[r + 1]}. */
  private void rankByDegree(Adjacency graph) {
    int[] nextRank = new int[vertexCount + 1];
    for (int v = 0; v < vertexCount; v++) {
      nextRank[vertexCount - graph.degree(v)]++;
    }
    accumulate(nextRank);
    for (int v = 0; v < vertexCount; v++) {
      rank[v] = nextRank[vertexCount - graph.degree(v) - 1]++;
      start[rank[v] + 1] = graph.degree(v);
    }
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Leaves the number of higher neighbours of the vertex's rank r in {@code firstEdge[r + 1]}. */
  private void listHighers(Adjacency graph, int vertex) {
    int[] targets = graph.targets();
    int r = rank[vertex];
    int filled = start[r];
    for (int arc = graph.start(vertex), end = graph.end(vertex); arc < end; arc++) {
      int other = rank[targets[arc]];
      neighbour[filled] = other;
      filled += (other - r) >>> 31;
    }
    Sorted.sort(neighbour, start[r], filled);
    firstEdge[r + 1] = filled - start[r];
  }

  private void numberEdges(int r) {
    for (int e = firstEdge[r], end = firstEdge[r + 1], arc = start[r]; e < end; e++, arc++) {
      higher[e] = neighbour[arc];
      edge[arc] = e;
    }
    for (int i = (firstEdge[r] + 15) / 16; 16 * i < firstEdge[r + 1]; i++) {
      someLowers[i] = r;
    }
  }

  /** Each thread takes a range of edges, and fills its own part of every higher end's list. */
  private void listLowers(Workers workers) {
    int share = edgeCount / workers.count() + 1;
    int[][] nextArc = new int[workers.count()][vertexCount];
    workers.forRanges(
        edgeCount, share, (worker, from, to) -> countLowers(from, to, nextArc[from / share]));
    workers.forEach(vertexCount, 16 * VERTICES_PER_SHARE, (worker, r) -> divideList(r, nextArc));
    workers.forRanges(
        edgeCount, share, (worker, from, to) -> placeLowers(from, to, nextArc[from / share]));
  }

  private void countLowers(int fromEdge, int toEdge, int[] counts) {
    for (int e = fromEdge; e < toEdge; e++) {
      counts[higher(e)]++;
    }
  }

  private void divideList(int r, int[][] parts) {
    int arc = start[r] + higherCount(r);
    for (int[] part : parts) {
      int count = part[r];
      part[r] = arc;
      arc += count;
    }
  }

  private void placeLowers(int fromEdge, int toEdge, int[] nextArc) {
    for (int e = fromEdge, r = lower(e); e < toEdge; r++) {
      for (int end = Math.min(toEdge, firstEdge[r + 1]); e < end; e++) {
        int arc = nextArc[higher[e]]++;
        neighbour[arc] = r;
        edge[arc] = e;
      }
    }
  }

  int higher(int e) {
    return higher[e];
  }

  int lower(int e) {
    return Sorted.gallop(firstEdge, someLowers[e >>> 4] + 1, firstEdge.length, e + 1) - 1;
  }

  int higherCount(int r) {
    return firstEdge[r + 1] - firstEdge[r];
  }
}
