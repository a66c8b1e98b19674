package io.kingpost.truss.peel;

import io.kingpost.parallel.Workers;

/**
 * Counts the triangles among the ranks below a bound, 64 candidates at a time: an edge's support is
 * the number of bits that the rows of its two ends share. Where the highest degrees are densely
 * joined, this is far cheaper than meeting each triangle.
 */
final class DenseCore {
  private final RankedGraph graph;
  private final byte[] state;
  private final long[][] rows;

  private DenseCore(RankedGraph graph, int size, byte[] state) {
    this.graph = graph;
    this.state = state;
    this.rows = new long[size][4 * (size / (4 * Long.SIZE) + 1)]; // Counted four words at a time.
  }

  /** Returns the most ranks that a core may have: its rows take 2 bytes for each graph edge. */
  static int maxSize(RankedGraph graph) {
    return (int) Math.min(graph.vertexCount, Math.sqrt(16.0 * graph.edgeCount));
  }

  /** Returns the number of words that counting goes through, and a few for starting each row. */
  static long cost(int size, int edges) {
    return ((long) edges + size) * (size / Long.SIZE + 8);
  }

  /**
   * Sets the support of each live edge among the first {@code size} ranks to its count there.
   *
   * @param state by edge, as in {@link LiveLists}
   */
  static void count(RankedGraph graph, int size, byte[] state, int[] support, Workers workers) {
    DenseCore core = new DenseCore(graph, size, state);
    // A thread takes the 64 ranks of one word, so no other writes the words that it does.
    workers.forEach(size, Long.SIZE, (worker, r) -> core.addEdgesToHighers(r));
    workers.forEach(size, 16, (worker, r) -> core.countEdgesToHighers(r, support));
  }

  private void addEdgesToHighers(int r) {
    long[] row = rows[r];
    for (int e = graph.firstEdge[r], end = graph.firstEdge[r + 1]; e < end; e++) {
      long bit = (state[e] - 1L) >>> 63; // 1 if the edge is live.
      int u = graph.higher(e);
      row[u >>> 6] |= bit << u;
      rows[u][r >>> 6] |= bit << r;
    }
  }

  private void countEdgesToHighers(int r, int[] support) {
    for (int e = graph.firstEdge[r], end = graph.firstEdge[r + 1]; e < end; e++) {
      if (state[e] == LiveLists.LIVE) {
        support[e] = sharedBits(rows[r], rows[graph.higher(e)]);
      }
    }
  }

  private static int sharedBits(long[] a, long[] b) {
    int count = 0;
    for (int i = 0; i < a.length - 3; i += 4) {
      count +=
          (Long.bitCount(a[i] & b[i]) + Long.bitCount(a[i + 1] & b[i + 1]))
              + (Long.bitCount(a[i + 2] & b[i + 2]) + Long.bitCount(a[i + 3] & b[i + 3]));
    }
    return count;
  }
}
