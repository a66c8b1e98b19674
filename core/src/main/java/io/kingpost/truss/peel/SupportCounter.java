package io.kingpost.truss.peel;

import io.kingpost.graph.Prefetch;
import io.kingpost.graph.Sorted;
import io.kingpost.parallel.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Counts the triangles on each edge. Those among the lowest ranks are left to a {@link DenseCore}.
 * Any other, of ranks w &lt; u &lt; v, is found once: the higher neighbours of u are marked, and
 * each lower end v of u looks for marks among its own higher neighbours before u.
 *
 * <p>Each thread takes a range of v, so it alone writes the counts of (v, u) and (v, w). The counts
 * of (u, w) gather in the marks, and are added atomically once for each u.
 */
final class SupportCounter {
  /** A step of a scan takes about as long as the dense core takes over so many words. */
  private static final int WORDS_PER_STEP = 4;

  private static final int BATCH = 16;

  private final RankedGraph graph;
  private final int[] support;

  /** Where each thread's range of ranks starts, and last their end. The first ends the core. */
  private final int[] cuts;

  /** What threads add to the edges of ranks before their own range. */
  private final AtomicIntegerArray fromLowers;

  private SupportCounter(RankedGraph graph, int threads) {
    this.graph = graph;
    this.support = new int[graph.edgeCount];
    cuts = cutByWork(cheapestCoreSize(), threads);
    fromLowers = new AtomicIntegerArray(graph.firstEdge[cuts[threads - 1]]);
  }

  /** Returns the support of each edge. */
  static int[] count(RankedGraph graph, Workers workers) {
    SupportCounter counter = new SupportCounter(graph, workers.count());
    int[] cuts = counter.cuts;
    int coreSize = cuts[0];
    byte[] allLive = new byte[graph.firstEdge[coreSize]];
    DenseCore.count(graph, coreSize, allLive, counter.support, workers);
    workers.forEach(workers.count(), 1, (worker, i) -> counter.count(cuts[i], cuts[i + 1]));
    workers.forRanges(
        counter.fromLowers.length(), 1 << 14, (worker, from, to) -> counter.addUp(from, to));
    return counter.support;
  }

  private int cheapestCoreSize() {
    int best = 0;
    long bestGain = 0;
    long saved = 0;
    for (int size = 1, max = DenseCore.maxSize(graph); size <= max; size++) {
      saved += WORDS_PER_STEP * work(size - 1);
      long gain = saved - DenseCore.cost(size, graph.firstEdge[size]);
      if (gain > bestGain) {
        bestGain = gain;
        best = size;
      }
    }
    return best;
  }

  /** Cuts the ranks from {@code first} on into ranges of about equal work. */
  private int[] cutByWork(int first, int ranges) {
    long[] workBefore = new long[graph.vertexCount - first + 1];
    for (int i = 1; i < workBefore.length; i++) {
      workBefore[i] = workBefore[i - 1] + work(first + i - 1);
    }
    long each = workBefore[workBefore.length - 1] / ranges;
    int[] cuts = new int[ranges + 1];
    for (int range = 0; range < ranges; range++) {
      int found = Arrays.binarySearch(workBefore, each * range);
      cuts[range] = first + (found < 0 ? ~found : found);
    }
    cuts[ranges] = graph.vertexCount;
    return cuts;
  }

  /** Half the square for the scans, and a cache miss for starting each. Never 0. */
  private long work(int v) {
    long highers = graph.higherCount(v);
    return 1 + highers * (highers / 2 + 40);
  }

  private void count(int fromLower, int toLower) {
    int[] marks = new int[toLower];
    for (int u = 1; u < toLower; u++) {
      countAt(u, fromLower, toLower, marks);
    }
  }

  private void countAt(int u, int fromLower, int toLower, int[] marks) {
    int end = graph.start[u + 1];
    int from = seek(graph.start[u] + graph.higherCount(u), end, fromLower);
    int to = seek(from, end, toLower);
    if (from < to) {
      markHighers(u, marks);
      scanLowers(from, to, marks);
      collectMarks(u, marks, u >= fromLower);
    }
  }

  /** Most lists lie wholly within one thread's range, and need no search. */
  private int seek(int fromArc, int toArc, int lower) {
    int[] neighbour = graph.neighbour;
    if (fromArc == toArc || neighbour[toArc - 1] < lower) {
      return toArc;
    }
    return neighbour[fromArc] >= lower
        ? fromArc
        : Sorted.lowerBound(neighbour, fromArc, toArc, lower);
  }

  /** A mark's lowest bit says that it is set, and the other bits count its hits. */
  private void markHighers(int u, int[] marks) {
    for (int e = graph.firstEdge[u], end = graph.firstEdge[u + 1]; e < end; e++) {
      marks[graph.higher(e)] = 1;
    }
  }

  private void scanLowers(int fromArc, int toArc, int[] marks) {
    for (int first = fromArc; first < toArc; first += BATCH) {
      int end = Math.min(toArc, first + BATCH);
      fetch(first, end);
      for (int arc = first; arc < end; arc++) {
        scan(graph.firstEdge[graph.neighbour[arc]], graph.edge[arc], marks);
      }
    }
  }

  /** Touches both ends of each scan, so that the cache misses overlap. */
  private void fetch(int fromArc, int toArc) {
    int[] higher = graph.higher;
    int sum = 0;
    for (int arc = fromArc; arc < toArc; arc++) {
      int first = graph.firstEdge[graph.neighbour[arc]];
      int last = graph.edge[arc];
      sum += higher[first] + support[first] + higher[last] + support[last];
    }
    Prefetch.keep(sum);
  }

  private void scan(int firstEdge, int edge, int[] marks) {
    int hits = 0;
    for (int e = firstEdge; e < edge; e++) {
      int w = graph.higher(e);
      int mark = marks[w];
      int hit = mark & 1;
      marks[w] = mark + 2 * hit;
      support[e] += hit;
      hits += hit;
    }
    support[edge] += hits;
  }

  private void collectMarks(int u, int[] marks, boolean own) {
    for (int e = graph.firstEdge[u], end = graph.firstEdge[u + 1]; e < end; e++) {
      int hits = marks[graph.higher(e)] >>> 1;
      marks[graph.higher(e)] = 0;
      if (own) {
        support[e] += hits;
      } else if (hits > 0) {
        fromLowers.getAndAdd(e, hits);
      }
    }
  }

  private void addUp(int fromEdge, int toEdge) {
    for (int e = fromEdge; e < toEdge; e++) {
      support[e] += fromLowers.getPlain(e);
    }
  }
}
