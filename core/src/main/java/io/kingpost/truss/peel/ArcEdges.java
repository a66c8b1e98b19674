package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import io.kingpost.parallel.Workers;

/** The part of a {@link RankedGraph} that finds the edge of each arc of the original graph. */
record ArcEdges(int[] rank, int[] firstEdge, int[] higher) {
  private static final int BATCH = 256;

  /** Spreads values for edges over the arcs of the original graph. */
  int[] byArc(Adjacency graph, int[] byEdge, Workers workers) {
    int[] byArc = new int[graph.arcCount()];
    int share = graph.arcCount() / workers.count() + 1;
    workers.forRanges(
        graph.arcCount(),
        share,
        (worker, from, to) -> new Copy(graph, byArc).run(from, to, byEdge, this));
    return byArc;
  }

  /**
   * One thread's copying. It takes each edge at its lower end, whose edges are one run of numbers.
   * Those ends rise, so each higher end meets them in the order of its own list.
   */
  private static final class Copy {
    private final Adjacency graph;
    private final int[] byArc;

    /** For each vertex, the arc from which to look for its next lower neighbour. */
    private final int[] cursors;

    /** The values of the edges of the vertex at hand, indexed by the rank of their higher end. */
    private final int[] byHigher;

    /** A batch of arcs that have their value, and their sources. */
    private final int[] arcs = new int[BATCH];

    private final int[] sources = new int[BATCH];
    private int size;

    Copy(Adjacency graph, int[] byArc) {
      this.graph = graph;
      this.byArc = byArc;
      cursors = new int[graph.vertexCount()];
      byHigher = new int[graph.vertexCount()];
    }

    /** Takes the vertices whose lists start among some arcs. */
    void run(int fromArc, int toArc, int[] byEdge, ArcEdges edges) {
      int first = graph.sourceOf(fromArc, 0);
      first += graph.start(first) < fromArc ? 1 : 0;
      for (int v = 0; v < cursors.length; v++) {
        cursors[v] = graph.seek(v, first);
      }
      for (int v = first; v < cursors.length && graph.start(v) < toArc; v++) {
        int own = edges.rank[v];
        for (int e = edges.firstEdge[own], end = edges.firstEdge[own + 1]; e < end; e++) {
          byHigher[edges.higher[e]] = byEdge[e];
        }
        copy(v, own, edges.rank);
      }
      mirror();
    }

    private void copy(int v, int own, int[] rank) {
      int[] targets = graph.targets();
      for (int arc = graph.start(v), end = graph.end(v); arc < end; arc++) {
        int other = rank[targets[arc]];
        if (other < own) {
          byArc[arc] = byHigher[other];
          arcs[size] = arc;
          sources[size] = v;
          if (++size == BATCH) {
            mirror();
          }
        }
      }
    }

    private void mirror() {
      int[] targets = graph.targets();
      for (int i = 0; i < size; i++) {
        int target = targets[arcs[i]];
        int reverse = cursors[target];
        while (targets[reverse] < sources[i]) {
          reverse++;
        }
        cursors[target] = reverse + 1;
        byArc[reverse] = byArc[arcs[i]];
      }
      size = 0;
    }
  }
}
