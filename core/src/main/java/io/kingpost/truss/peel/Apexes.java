package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Prefetch;
import io.kingpost.parallel.Workers;

/**
 * For most edges of a peeled graph, the apex of a triangle whose other edges have at least the same
 * trussness. It gives the witnesses of the edge's arcs, at a fraction of the cost of a pass over
 * the blocks: only the lower end's higher neighbours are tried, and the first of those are hubs.
 *
 * <p>A witness's edge has a higher trussness than the arc's own, or else a smaller number, so
 * witnesses form no cycle. An arc that is left without one merely starts a branch.
 */
public final class Apexes {
  private static final int NONE = -1;
  private static final int VERTICES_PER_SHARE = 256;

  private final RankedGraph graph;
  private final Workers workers;

  /** By edge: the apex's rank; or -2 less that, if it serves only the higher end; or NONE. */
  private final int[] apexes;

  /** For each thread, by rank: the arc to it from the vertex at hand. */
  private final int[][] arcsTo;

  Apexes(RankedGraph graph, int[] levels, Workers workers) {
    this.graph = graph;
    this.workers = workers;
    apexes = new int[graph.edgeCount];
    arcsTo = new int[workers.count()][graph.vertexCount];
    workers.forEach(graph.vertexCount, VERTICES_PER_SHARE, (worker, r) -> findAt(r, levels));
  }

  private void findAt(int lower, int[] levels) {
    int first = graph.firstEdge[lower];
    int end = graph.firstEdge[lower + 1];
    int sum = 0;
    for (int e = first; e < end; e++) {
      int front = graph.firstEdge[graph.higher(e)];
      sum += graph.higher(front) + levels[front];
    }
    Prefetch.keep(sum);
    for (int e = first; e < end; e++) {
      apexes[e] = levels[e] > 2 ? find(e, first, end, levels) : NONE;
    }
  }

  /** Tries the other edges of the lower end. */
  private int find(int e, int first, int end, int[] levels) {
    int level = levels[e];
    int found = NONE;
    for (int side = first; side < end; side++) {
      boolean servesLower = levels[side] > level || (levels[side] == level && side < e);
      if (servesLower || (found == NONE && levels[side] == level && side != e)) {
        int apex = graph.higher(side);
        if (levelBetween(graph.higher(e), apex, levels) >= level) {
          if (servesLower) {
            return apex;
          }
          found = -2 - apex;
        }
      }
    }
    return found;
  }

  /** Returns the trussness of the edge between two ranks, or 0 if there is none. */
  private int levelBetween(int a, int b, int[] levels) {
    int e = graph.edgeBetween(a, b);
    return e < 0 ? 0 : levels[e];
  }

  /** Returns, for each arc of some of the graph's lists, its witness among them or -1. */
  public int[] witnesses(Adjacency lists) {
    int[] witnesses = new int[lists.arcCount()];
    workers.forEach(
        lists.vertexCount(),
        VERTICES_PER_SHARE,
        (worker, row) -> fill(lists, lists.firstVertex() + row, arcsTo[worker], witnesses));
    return witnesses;
  }

  private void fill(Adjacency lists, int vertex, int[] arcTo, int[] witnesses) {
    int[] targets = lists.targets();
    for (int arc = lists.start(vertex), end = lists.end(vertex); arc < end; arc++) {
      arcTo[graph.rank[targets[arc]]] = arc;
    }
    int r = graph.rank[vertex];
    for (int arc = graph.start[r], end = graph.start[r + 1]; arc < end; arc++) {
      int other = graph.neighbour[arc];
      int apex = apexes[graph.edge[arc]];
      if (other > r) {
        apex = Math.max(apex, -2 - apex);
      }
      witnesses[arcTo[other]] = apex < 0 ? NONE : arcTo[apex];
    }
  }
}
