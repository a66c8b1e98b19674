package io.kingpost.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The edges that peeling has not yet removed. A list keeps its removed edges until they are a
 * quarter of it, and is then compacted, so each removal costs constant time on average.
 */
final class LiveLists {
  static final byte LIVE = 0;

  /** In the frontier that is being removed. */
  static final byte LEAVING = 1;

  static final byte GONE = 2;

  /** By edge: one of the three states. */
  final byte[] state;

  /** By rank: where its list now ends. */
  final int[] end;

  private final RankedGraph graph;

  /** By rank: how many more edges may go before its list is compacted. */
  private final int[] slack;

  private final IntArrayList stale = new IntArrayList();

  LiveLists(RankedGraph graph) {
    this.graph = graph;
    state = new byte[graph.edgeCount];
    end = Arrays.copyOfRange(graph.start, 1, graph.vertexCount + 1);
    slack = new int[graph.vertexCount];
    for (int r = 0; r < slack.length; r++) {
      resetSlack(r);
    }
  }

  int length(int r) {
    return end[r] - graph.start[r];
  }

  /** Notes that an edge of the frontier is about to go. */
  void leave(int edge) {
    state[edge] = LEAVING;
    shorten(graph.senior[edge]);
    shorten(graph.junior[edge]);
  }

  private void shorten(int r) {
    if (--slack[r] == 0) {
      stale.add(r);
    }
  }

  /** Compacts the lists that call for it, once the edges that were leaving are gone. */
  void compact(Workers workers) {
    int[] ranks = stale.elements();
    workers.forRanges(
        stale.size(),
        16,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            compact(ranks[i]);
          }
        });
    stale.clear();
  }

  private void compact(int r) {
    int[] neighbour = graph.neighbour;
    int[] edge = graph.edge;
    int kept = graph.start[r];
    for (int arc = kept, last = end[r]; arc < last; arc++) {
      int e = edge[arc];
      neighbour[kept] = neighbour[arc];
      edge[kept] = e;
      kept += 1 - state[e] / GONE;
    }
    end[r] = kept;
    resetSlack(r);
  }

  private void resetSlack(int r) {
    slack[r] = length(r) / 4 + 4;
  }
}
