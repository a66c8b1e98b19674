package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Prefetch;
import io.kingpost.graph.Sorted;
import io.kingpost.parallel.Workers;

/**
 * A graph renumbered in the order of {@link Ranks}, with numbered edges. A vertex's new number is
 * its <i>rank</i>. An edge's <i>higher end</i> is its endpoint of smaller rank, and so as a rule of
 * higher degree; the other is its <i>lower end</i>. Edges are numbered by lower end and then by
 * higher end. So the edges from a vertex to its higher neighbours are one run of numbers, and the
 * edges among the first ranks come before all others.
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

  /** The vertex of each rank. */
  private final int[] vertex;

  /** The lower end of every 16th edge, from which that of any edge is a short search away. */
  private final int[] someLowers;

  RankedGraph(Adjacency graph, Workers workers) {
    vertexCount = graph.vertexCount();
    edgeCount = graph.arcCount() / 2;
    start = new int[vertexCount + 1];
    firstEdge = new int[vertexCount + 1];
    // Fresh memory is slow to come by, so the threads each ask for some.
    int[][] arrays = new int[4][];
    workers.forEach(
        arrays.length,
        1,
        (worker, i) ->
            arrays[i] = i == 0 ? Ranks.order(graph) : new int[i < 3 ? 2 * edgeCount : edgeCount]);
    vertex = arrays[0];
    neighbour = arrays[1];
    edge = arrays[2];
    higher = arrays[3];
    someLowers = new int[edgeCount / 16 + 1];
    rank = new int[vertexCount];

    workers.forEach(vertexCount, 16 * VERTICES_PER_SHARE, (worker, r) -> place(graph, r));
    accumulate(start);
    forEachList(graph, workers, (worker, r) -> listHighers(graph, r));
    accumulate(firstEdge);
    workers.forEach(vertexCount, VERTICES_PER_SHARE, (worker, r) -> numberEdges(r));
    listLowers(workers);
  }

  /** Leaves the degree of a rank r in {@code start[r + 1]}. */
  private void place(Adjacency graph, int r) {
    rank[vertex[r]] = r;
    start[r + 1] = graph.degree(vertex[r]);
  }

  /**
   * Visits each rank, for work on its list in the given graph. Those lists lie all over memory, so
   * each share first touches its own in a tight loop, where the cache misses overlap.
   */
  private void forEachList(Adjacency graph, Workers workers, Workers.ItemBody body) {
    int[] targets = graph.targets();
    workers.forRanges(
        vertexCount,
        VERTICES_PER_SHARE,
        (worker, from, to) -> {
          int sum = 0;
          for (int r = from; r < to && start[r] < start[r + 1]; r++) {
            sum += targets[graph.start(vertex[r])] + targets[graph.end(vertex[r]) - 1];
          }
          Prefetch.keep(sum);
          for (int r = from; r < to; r++) {
            body.run(worker, r);
          }
        });
  }

  static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Leaves the number of higher neighbours of a rank r in {@code firstEdge[r + 1]}. */
  private void listHighers(Adjacency graph, int r) {
    int[] targets = graph.targets();
    int filled = start[r];
    for (int arc = graph.start(vertex[r]), end = graph.end(vertex[r]); arc < end; arc++) {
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

  /** Spreads a small value for each edge over the arcs of the graph that was given. */
  char[] byArc(Adjacency graph, int[] byEdge, Workers workers) {
    char[] byArc = new char[graph.arcCount()];
    char[][] byNeighbour = new char[workers.count()][vertexCount];
    forEachList(
        graph, workers, (worker, r) -> copyList(graph, r, byEdge, byNeighbour[worker], byArc));
    return byArc;
  }

  private void copyList(Adjacency graph, int r, int[] byEdge, char[] byNeighbour, char[] byArc) {
    int[] targets = graph.targets();
    int first = graph.start(vertex[r]);
    for (int arc = start[r], end = start[r + 1]; arc < end; arc++) {
      byNeighbour[neighbour[arc]] = (char) byEdge[edge[arc]];
    }
    for (int arc = first, end = first + start[r + 1] - start[r]; arc < end; arc++) {
      byArc[arc] = byNeighbour[rank[targets[arc]]];
    }
  }

  int higher(int e) {
    return higher[e];
  }

  int lower(int e) {
    return Sorted.gallop(firstEdge, someLowers[e >>> 4] + 1, firstEdge.length, e + 1) - 1;
  }

  /** Returns the edge between two ranks, or -1. It searches few neighbours, even for a hub. */
  int edgeBetween(int a, int b) {
    int u = Math.min(a, b);
    int end = firstEdge[Math.max(a, b) + 1];
    int e = Sorted.gallop(higher, firstEdge[Math.max(a, b)], end, u);
    return e < end && higher[e] == u ? e : -1;
  }

  int higherCount(int r) {
    return firstEdge[r + 1] - firstEdge[r];
  }
}
