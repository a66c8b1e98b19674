package io.kingpost.kernel;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Counts the triangles on each edge. A triangle of ranks w &lt; u &lt; v is found once: the seniors
 * of u are marked, and each junior v of u looks for marks among its own seniors before u.
 *
 * <p>Each thread takes a range of v, so it alone writes the counts of (v, u) and (v, w). The counts
 * of (u, w) gather in the marks, and are added atomically once for each u.
 */
final class SupportCounter {
  private final RankedGraph graph;
  private final int[] support;
  private final AtomicIntegerArray fromJuniors;

  private SupportCounter(RankedGraph graph) {
    this.graph = graph;
    this.support = new int[graph.edgeCount];
    this.fromJuniors = new AtomicIntegerArray(graph.edgeCount);
  }

  /** Returns the support of each edge. */
  static int[] count(RankedGraph graph, Workers workers) {
    SupportCounter counter = new SupportCounter(graph);
    int[] cuts = counter.cutByWork(workers.count());
    workers.forRanges(workers.count(), 1, (w, from, to) -> counter.count(cuts[from], cuts[to]));
    workers.forRanges(
        graph.edgeCount,
        1 << 14,
        (worker, from, to) -> {
          for (int e = from; e < to; e++) {
            counter.support[e] += counter.fromJuniors.getPlain(e);
          }
        });
    return counter.support;
  }

  private int[] cutByWork(int ranges) {
    long total = 0;
    for (int v = 0; v < graph.vertexCount; v++) {
      total += work(v);
    }
    int[] cuts = new int[ranges + 1];
    int v = 0;
    long done = 0;
    for (int range = 1; range < ranges; range++) {
      while (done < total / ranges * range) {
        done += work(v++);
      }
      cuts[range] = v;
    }
    cuts[ranges] = graph.vertexCount;
    return cuts;
  }

  /** Half the square for the scans, and a cache miss for starting each. */
  private long work(int v) {
    long seniors = graph.seniorCount(v);
    return seniors * (seniors / 2 + 40);
  }

  private void count(int fromJunior, int toJunior) {
    int[] marks = new int[toJunior];
    for (int u = 0; u < toJunior; u++) {
      int end = graph.start[u + 1];
      int juniors = graph.start[u] + graph.seniorCount(u);
      int from = Sorted.gallop(graph.neighbour, juniors, end, fromJunior);
      if (from < end && graph.neighbour[from] < toJunior) {
        countAt(u, from, Sorted.lowerBound(graph.neighbour, from, end, toJunior), marks);
      }
    }
  }

  /** A mark's lowest bit says that it is set, and the other bits count its hits. */
  private void countAt(int u, int fromArc, int toArc, int[] marks) {
    int[] senior = graph.senior;
    for (int e = graph.firstEdge[u]; e < graph.firstEdge[u + 1]; e++) {
      marks[senior[e]] = 1;
    }
    for (int arc = fromArc; arc < toArc; arc++) {
      scan(graph.firstEdge[graph.neighbour[arc]], graph.edge[arc], marks);
    }
    for (int e = graph.firstEdge[u]; e < graph.firstEdge[u + 1]; e++) {
      int hits = marks[senior[e]] >>> 1;
      marks[senior[e]] = 0;
      if (hits > 0) {
        fromJuniors.getAndAdd(e, hits);
      }
    }
  }

  private void scan(int firstEdge, int edge, int[] marks) {
    int[] senior = graph.senior;
    int hits = 0;
    for (int e = firstEdge; e < edge; e++) {
      int w = senior[e];
      int mark = marks[w];
      int hit = mark & 1;
      marks[w] = mark + 2 * hit;
      support[e] += hit;
      hits += hit;
    }
    support[edge] += hits;
  }
}
