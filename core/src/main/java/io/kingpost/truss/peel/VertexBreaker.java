package io.kingpost.truss.peel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * One thread's search for the triangles of vertices that lose all their edges in one round. Such a
 * triangle costs only the edge opposite the vertex, which joins two of its neighbours.
 *
 * <p>It takes 32 vertices at a time, and gives each of their neighbours a mask of those that it is
 * joined to. An edge between two neighbours then loses a triangle for each bit that their masks
 * share. Vertices that leave together often have the same neighbours, as the pages of one site do,
 * and one step then breaks many triangles. A batch for which this would cost more is left to the
 * {@link TriangleBreaker}.
 */
final class VertexBreaker {
  static final int BATCH = Integer.SIZE;

  /**
   * Costs, in steps of a scan: of starting one, and of an edge and a triangle in the {@link
   * TriangleBreaker}.
   */
  private static final int STEPS_PER_SCAN = 32;

  private static final int STEPS_PER_EDGE = 48;
  private static final int STEPS_PER_TRIANGLE = 4;

  private final RankedGraph graph;
  private final LiveLists live;
  private final int level;

  /** By rank: the vertices of the batch that it is joined to. All 0 between batches. */
  private final int[] masks;

  /** The ranks that have a mask. */
  private int[] around = new int[1024];

  private int aroundCount;

  /** The arcs of one list whose edges lose triangles. */
  private int[] hits = new int[256];

  VertexBreaker(RankedGraph graph, LiveLists live, int level, int[] masks) {
    this.graph = graph;
    this.live = live;
    this.level = level;
    this.masks = masks;
  }

  /**
   * Handles a range of the vertices that have lost all their edges.
   *
   * @param fallen takes what {@link SupportQueue#subtractAtomically} leaves there
   */
  void breakAll(int from, int to, SupportQueue queue, IntArrayList fallen) {
    for (int first = from; first < to; first += BATCH) {
      int end = Math.min(to, first + BATCH);
      long elsewhere = 0;
      aroundCount = 0;
      for (int i = first; i < end; i++) {
        long edges = addToMasks(live.emptied[i], i - first);
        elsewhere += edges * (STEPS_PER_EDGE + STEPS_PER_TRIANGLE * Math.min(level, edges) / 2);
      }
      if (scanSteps() < elsewhere) {
        for (int i = 0; i < aroundCount; i++) {
          if (live.stays(around[i])) {
            subtract(around[i], findHits(around[i]), queue, fallen);
          }
        }
        live.settle(first, end);
      }
      clearMasks();
    }
  }

  /** Sets one bit in the mask of each neighbour of a vertex, and returns their number. */
  private int addToMasks(int v, int bit) {
    around = IntArrays.grow(around, aroundCount + live.length(v));
    int[] found = around;
    int count = aroundCount;
    int edges = 0;
    for (int arc = graph.start[v], end = live.end[v]; arc < end; arc++) {
      int w = graph.neighbour[arc];
      int leaving = live.state[graph.edge[arc]] & LiveLists.LEAVING;
      int mask = masks[w];
      masks[w] = mask | leaving << bit;
      found[count] = w;
      count += leaving & ((mask - 1) & ~mask) >>> 31; // The second is 1 if the mask was 0.
      edges += leaving;
    }
    aroundCount = count;
    return edges;
  }

  private long scanSteps() {
    long steps = 0;
    for (int i = 0; i < aroundCount; i++) {
      int u = around[i];
      if (live.stays(u)) {
        steps += STEPS_PER_SCAN + Math.min(graph.higherCount(u), live.length(u));
      }
    }
    return steps;
  }

  /** Looks among the higher neighbours of a rank, so that each edge is met once. */
  private int findHits(int u) {
    int[] neighbour = graph.neighbour;
    hits = IntArrays.grow(hits, graph.higherCount(u));
    int[] found = hits;
    int mask = masks[u];
    int count = 0;
    for (int arc = graph.start[u], end = live.end[u]; arc < end && neighbour[arc] < u; arc++) {
      int shared = mask & masks[neighbour[arc]];
      found[count] = arc;
      count += (shared | -shared) >>> 31;
    }
    return count;
  }

  private void subtract(int u, int count, SupportQueue queue, IntArrayList fallen) {
    int mask = masks[u];
    for (int i = 0; i < count; i++) {
      int e = graph.edge[hits[i]];
      if (live.state[e] == LiveLists.LIVE) {
        int lost = Integer.bitCount(mask & masks[graph.neighbour[hits[i]]]);
        queue.subtractAtomically(e, lost, fallen);
      }
    }
  }

  private void clearMasks() {
    for (int i = 0; i < aroundCount; i++) {
      masks[around[i]] = 0;
    }
  }
}
