package io.kingpost.truss.peel;

import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import io.kingpost.parallel.Workers;
import java.util.Arrays;

/**
 * The edges that peeling has not yet removed. A list keeps its removed edges until they are a fixed
 * share of it, and then drops them, so each removal costs constant time on average.
 */
final class LiveLists {
  static final byte LIVE = 0;

  /** In the frontier that is being removed. */
  static final byte LEAVING = 1;

  static final byte GONE = 2;

  /** A leaving edge scans its lower end's list, so that one is worth compacting so much sooner. */
  private static final int LOWER_WEIGHT = 12;

  /** By edge: one of the three states. */
  final byte[] state;

  /** Stands for the lists as they now are. */
  final HubMatrix hubs;

  /** By rank: where its list now ends. */
  final int[] end;

  /** The ranks that lose their last edges with the present frontier, in order. */
  final int[] emptied;

  private final RankedGraph graph;

  /**
   * Two counts for each rank: its live edges, and its <i>slack</i>, the weight of the edges that
   * may still go before its list is compacted.
   */
  private final int[] counts;

  /** The ranks whose slack has run out. */
  private final int[] stale;

  private int staleCount;
  private int emptiedCount;
  private int count;
  private int endEdge;

  LiveLists(RankedGraph graph, Workers workers) {
    this.graph = graph;
    state = new byte[graph.edgeCount];
    end = Arrays.copyOfRange(graph.start, 1, graph.vertexCount + 1);
    counts = new int[2 * graph.vertexCount];
    for (int r = 0; r < end.length; r++) {
      counts[2 * r] = length(r);
      counts[2 * r + 1] = fullSlack(r);
    }
    stale = new int[graph.vertexCount];
    emptied = new int[Math.min(graph.vertexCount, 2 * Frontier.capacity(graph)) + 1];
    count = graph.edgeCount;
    endEdge = graph.edgeCount;
    hubs = new HubMatrix(graph);
    workers.forEach(hubs.rows, 32, (worker, hub) -> hubs.index(hub, end[hub]));
  }

  int length(int r) {
    return end[r] - graph.start[r];
  }

  /** Returns whether a rank has an edge that is not leaving. */
  boolean stays(int r) {
    return edgesOf(r) > 0;
  }

  /** Returns how many of a rank's edges are live, or -1 once it is {@linkplain #settle settled}. */
  int edgesOf(int r) {
    return counts[2 * r];
  }

  int emptiedCount() {
    return emptiedCount;
  }

  /** Notes that all triangles are broken of a range of the {@link #emptied} ranks. */
  void settle(int from, int to) {
    for (int i = from; i < to; i++) {
      counts[2 * emptied[i]] = -1;
    }
  }

  /** Returns the number of live edges. */
  int count() {
    return count;
  }

  /** Returns the first edge past the live ones. */
  int endEdge() {
    while (endEdge > 0 && state[endEdge - 1] != LIVE) {
      endEdge--;
    }
    return endEdge;
  }

  /** Notes that {@code size} edges are going, given their ends as {@link Pairs}. */
  void shorten(long[] ends, int size) {
    count -= size;
    emptiedCount = 0;
    for (int i = 0; i < size; i++) {
      shorten(Pairs.first(ends[i]), 1);
      shorten(Pairs.second(ends[i]), LOWER_WEIGHT);
    }
    Sorted.sort(emptied, 0, emptiedCount);
  }

  private void shorten(int r, int weight) {
    emptied[emptiedCount] = r;
    emptiedCount += (--counts[2 * r] - 1) >>> 31;
    int before = counts[2 * r + 1];
    counts[2 * r + 1] = before - weight;
    if (before > 0 && before <= weight) {
      stale[staleCount++] = r;
    }
  }

  /** Compacts the lists that call for it, once the edges that were leaving are gone. */
  void compact(Workers workers) {
    workers.forEach(staleCount, 16, (worker, i) -> compact(stale[i]));
    staleCount = 0;
  }

  private void compact(int r) {
    if (!stays(r)) {
      return; // Nothing looks at its list again.
    }
    if (r < hubs.rows) {
      hubs.clear(r, end[r]);
    }
    end[r] = moveLiveArcsToFront(r);
    if (r < hubs.rows) {
      hubs.index(r, end[r]);
    }
    counts[2 * r + 1] = fullSlack(r);
  }

  private int moveLiveArcsToFront(int r) {
    int[] neighbour = graph.neighbour;
    int[] edge = graph.edge;
    int kept = graph.start[r];
    for (int arc = kept, last = end[r]; arc < last; arc++) {
      int w = neighbour[arc];
      int e = edge[arc];
      neighbour[arc] = neighbour[kept];
      edge[arc] = edge[kept];
      neighbour[kept] = w;
      edge[kept] = e;
      kept += (state[e] - GONE) >>> 31;
    }
    return kept;
  }

  private int fullSlack(int r) {
    return length(r) / 2 + 4 * LOWER_WEIGHT;
  }
}
