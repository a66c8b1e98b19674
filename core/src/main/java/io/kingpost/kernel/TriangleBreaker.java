package io.kingpost.kernel;

import java.util.Arrays;

/**
 * One thread's search for the triangles that a frontier's edges break. It changes no shared state:
 * it only notes which edges lose a triangle, filed by the thread that will subtract them.
 *
 * <p>The junior end's list is the shorter one, so it is scanned. Its entries are looked up at the
 * senior end in the hub matrix, in marks, or by search, whichever is cheapest. A scan stops as soon
 * as it has found as many triangles as the edge's support.
 */
final class TriangleBreaker {
  private static final int BLOCK = 64;

  /** Keeps different threads' counters off one cache line. */
  private static final int PADDING = 32;

  private final RankedGraph graph;
  private final LiveLists live;
  private final HubMatrix hubs;
  private final int[] support;

  /** By rank: one more than its edge to the marked senior, or 0. */
  private final int[] marks;

  private final int[] hitArcs = new int[BLOCK + PADDING];
  private final int[] hitEdges = new int[BLOCK + PADDING];
  private final int[][] losses;
  private final int[] lossCounts;

  /** Creates a breaker that files losses under {@code owners} owners, a power of two. */
  TriangleBreaker(RankedGraph graph, LiveLists live, HubMatrix hubs, int[] support, int owners) {
    this.graph = graph;
    this.live = live;
    this.hubs = hubs;
    this.support = support;
    marks = new int[graph.vertexCount];
    losses = new int[owners][1024];
    lossCounts = new int[owners + 2 * PADDING];
  }

  /** Returns an owner's edges, once for each triangle lost, up to {@link #takeLossCount}. */
  int[] losses(int owner) {
    return losses[owner];
  }

  int takeLossCount(int owner) {
    int count = lossCounts[PADDING + owner];
    lossCounts[PADDING + owner] = 0;
    return count;
  }

  /** Handles a range of a frontier that is grouped by senior end. */
  void breakAll(int[] frontier, int from, int to) {
    for (int first = from, last; first < to; first = last) {
      int u = graph.senior[frontier[first]];
      long scanned = 0;
      for (last = first; last < to && graph.senior[frontier[last]] == u; last++) {
        scanned += u < hubs.rows ? 0 : live.length(graph.junior[frontier[last]]);
      }
      boolean marked = u >= hubs.rows && live.length(u) < 8 * scanned;
      if (marked) {
        mark(u, -1);
      }
      for (int i = first; i < last; i++) {
        breakTriangles(frontier[i], u, marked);
      }
      if (marked) {
        mark(u, 0);
      }
    }
  }

  private void mark(int u, int mask) {
    for (int arc = graph.start[u], end = live.end[u]; arc < end; arc++) {
      marks[graph.neighbour[arc]] = (graph.edge[arc] + 1) & mask;
    }
  }

  private void breakTriangles(int edge, int u, boolean marked) {
    int v = graph.junior[edge];
    int end = live.end[v];
    int missing = support[edge];
    for (int from = graph.start[v], to; missing > 0 && from < end; from = to) {
      to = from + Math.min(BLOCK, end - from);
      int hits;
      if (marked) {
        hits = probeMarks(from, to);
      } else if (u < hubs.rows && graph.neighbour[from] < hubs.columns) {
        if (graph.neighbour[to - 1] >= hubs.columns) {
          to = Sorted.lowerBound(graph.neighbour, from, to, hubs.columns);
        }
        hits = probeMatrix(hubs.row(u), from, to);
      } else {
        hits = probeList(u, from, to);
      }
      missing -= charge(edge, hits);
    }
  }

  private int probeMarks(int from, int to) {
    int hits = 0;
    for (int arc = from; arc < to; arc++) {
      int mark = marks[graph.neighbour[arc]];
      hitArcs[hits] = arc;
      hitEdges[hits] = mark - 1;
      hits += -mark >>> 31;
    }
    return hits;
  }

  private int probeMatrix(int row, int from, int to) {
    int[] neighbour = graph.neighbour;
    int hits = 0;
    for (int arc = from; arc < to; arc++) {
      hitArcs[hits] = arc;
      hits += hubs.bit(row, neighbour[arc]);
    }
    for (int i = 0; i < hits; i++) {
      hitEdges[i] = hubs.edge(row, neighbour[hitArcs[i]]);
    }
    return hits;
  }

  private int probeList(int u, int from, int to) {
    int[] neighbour = graph.neighbour;
    int end = live.end[u];
    int at = Sorted.lowerBound(neighbour, graph.start[u], end, neighbour[from]);
    int hits = 0;
    for (int arc = from; arc < to; arc++) {
      at = Sorted.gallop(neighbour, at, end, neighbour[arc]);
      if (at < end && neighbour[at] == neighbour[arc]) {
        hitArcs[hits] = arc;
        hitEdges[hits++] = graph.edge[at];
      }
    }
    return hits;
  }

  /**
   * Charges the hits that are still triangles, and returns their number. Where two edges of a
   * triangle leave together, the lesser one charges the third.
   */
  private int charge(int edge, int hits) {
    byte[] state = live.state;
    int triangles = 0;
    for (int i = 0; i < hits; i++) {
      int a = hitEdges[i];
      int b = graph.edge[hitArcs[i]];
      int states = state[a] | state[b];
      if (states == LiveLists.LIVE) {
        lose(a);
        lose(b);
      } else if (states == LiveLists.LEAVING && state[a] != state[b]) {
        boolean leavingA = state[a] == LiveLists.LEAVING;
        if (edge < (leavingA ? a : b)) {
          lose(leavingA ? b : a);
        }
      }
      triangles += 1 - (states >> 1);
    }
    return triangles;
  }

  private void lose(int edge) {
    int owner = (edge >>> 10) & (losses.length - 1);
    int count = lossCounts[PADDING + owner]++;
    if (count == losses[owner].length) {
      losses[owner] = Arrays.copyOf(losses[owner], 2 * count);
    }
    losses[owner][count] = edge;
  }
}
