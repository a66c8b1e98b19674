package io.kingpost.truss.peel;

import io.kingpost.graph.Pairs;

/**
 * The edges that leave in one round, with their ends. It holds a small part of a large graph at
 * most: the order within a level does not matter, so further edges wait for the next round.
 */
final class Frontier {
  private final RankedGraph graph;
  private final LiveLists live;

  /** The edges in the order of their owners. */
  private final int[] taken;

  private final long[] takenEnds;

  /** By owner: where its edges start in that order. */
  private final int[] firstTaken;

  /** The edges grouped by higher end. */
  private final int[] grouped;

  private final long[] groupedEnds;

  /** The higher neighbours that occur. */
  private final int[] highers;

  /** By rank: a counter while edges are grouped, and otherwise 0. */
  private final int[] groupEnd;

  private int size;

  Frontier(RankedGraph graph, LiveLists live, int owners) {
    this.graph = graph;
    this.live = live;
    int capacity = capacity(graph);
    taken = new int[capacity];
    takenEnds = new long[capacity];
    firstTaken = new int[owners + 1];
    grouped = new int[capacity];
    groupedEnds = new long[capacity];
    highers = new int[capacity];
    groupEnd = new int[graph.vertexCount];
  }

  static int capacity(RankedGraph graph) {
    return Math.min(graph.edgeCount, 1024 + graph.edgeCount / 32);
  }

  int size() {
    return size;
  }

  /** Returns an edge of the grouped frontier. */
  int edge(int i) {
    return grouped[i];
  }

  int higher(int i) {
    return Pairs.first(groupedEnds[i]);
  }

  int lower(int i) {
    return Pairs.second(groupedEnds[i]);
  }

  /** Starts a new frontier, with a place for as many due edges as fit. */
  void allot(SupportQueue[] queues) {
    size = 0;
    for (SupportQueue queue : queues) {
      int fairPart = (taken.length - size) / (queues.length - queue.owner);
      size += Math.min(queue.due.size(), Math.max(1, fairPart));
      firstTaken[queue.owner + 1] = size;
    }
  }

  /** Fills the places of one owner. Owners may do so at the same time. */
  void take(SupportQueue queue) {
    int from = firstTaken[queue.owner];
    int to = firstTaken[queue.owner + 1];
    int left = queue.due.size() - (to - from);
    queue.due.getElements(left, taken, from, to - from);
    queue.due.size(left);
    for (int i = from, lower = 0; i < to; i++) {
      int e = taken[i];
      // The edges of one lower end often leave together.
      if (e < graph.firstEdge[lower] || e >= graph.firstEdge[lower + 1]) {
        lower = graph.lower(e);
      }
      live.state[e] = LiveLists.LEAVING;
      takenEnds[i] = Pairs.of(graph.higher(e), lower);
    }
  }

  /** Tells the lists of the edges' ends that they are getting shorter. */
  void shortenLists() {
    live.shorten(takenEnds, size);
  }

  /** Groups the edges by a counting sort over the higher neighbours that occur. */
  void groupByHigher() {
    int groups = countGroups();
    startGroups(groups);
    placeEdges();
    for (int i = 0; i < groups; i++) {
      groupEnd[highers[i]] = 0;
    }
  }

  private int countGroups() {
    int groups = 0;
    for (int i = 0; i < size; i++) {
      int u = Pairs.first(takenEnds[i]);
      highers[groups] = u;
      groups += (groupEnd[u]++ - 1) >>> 31;
    }
    return groups;
  }

  private void startGroups(int groups) {
    for (int i = 0, placed = 0; i < groups; i++) {
      int count = groupEnd[highers[i]];
      groupEnd[highers[i]] = placed;
      placed += count;
    }
  }

  private void placeEdges() {
    for (int i = 0; i < size; i++) {
      int at = groupEnd[Pairs.first(takenEnds[i])]++;
      grouped[at] = taken[i];
      groupedEnds[at] = takenEnds[i];
    }
  }

  /**
   * Drops the edges of {@linkplain LiveLists#settle settled} ranks from a range of the grouped
   * ones, and returns its new end.
   */
  int dropSettled(int from, int to) {
    int kept = from;
    for (int i = from; i < to; i++) {
      long ends = groupedEnds[i];
      grouped[kept] = grouped[i];
      groupedEnds[kept] = ends;
      kept += ~(live.edgesOf(Pairs.first(ends)) | live.edgesOf(Pairs.second(ends))) >>> 31;
    }
    return kept;
  }

  /** Removes one owner's edges, and gives them their trussness. */
  void remove(int owner, int[] values, int trussness) {
    for (int i = firstTaken[owner], end = firstTaken[owner + 1]; i < end; i++) {
      live.state[taken[i]] = LiveLists.GONE;
      values[taken[i]] = trussness;
    }
  }
}
