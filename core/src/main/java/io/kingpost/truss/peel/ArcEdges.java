package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import io.kingpost.parallel.Workers;

/** The part of a {@link RankedGraph} that finds the edge of each arc of the original graph. */
record ArcEdges(int[] rank, int[] firstEdge, int[] higher) {
  private static final int ARCS_PER_SHARE = 1 << 14;

  /** Spreads values for edges over the arcs of the original graph. */
  int[] byArc(Adjacency graph, int[] byEdge, Workers workers) {
    int[] byArc = new int[graph.arcCount()];
    workers.forRanges(
        byArc.length, ARCS_PER_SHARE, (worker, from, to) -> copy(graph, from, to, byEdge, byArc));
    return byArc;
  }

  /** Each loop makes one random read for an arc, so that many of them are under way at a time. */
  private void copy(Adjacency graph, int from, int to, int[] byEdge, int[] byArc) {
    int count = to - from;
    int[] high = new int[count];
    int[] first = new int[count];
    int[] end = new int[count];
    for (int i = 0; i < count; i++) {
      high[i] = rank[graph.targets()[from + i]];
    }
    for (int i = 0, source = graph.sourceOf(from, 0); i < count; source++) {
      int own = rank[source];
      for (int last = Math.min(graph.end(source), to) - from; i < last; i++) {
        int excess = (high[i] - own) & ((own - high[i]) >> 31);
        first[i] = own + excess;
        high[i] -= excess;
      }
    }
    for (int i = 0; i < count; i++) {
      end[i] = firstEdge[first[i] + 1];
      first[i] = firstEdge[first[i]];
    }
    Sorted.findAll(higher, high, first, end, count);
    for (int i = 0; i < count; i++) {
      byArc[from + i] = byEdge[first[i]];
    }
  }
}
