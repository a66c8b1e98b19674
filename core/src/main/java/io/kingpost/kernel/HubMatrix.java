package io.kingpost.kernel;

/**
 * A bit matrix that finds the edge between a hub and a vertex of low rank in constant time. It
 * spares peeling from marking a hub's long list again in every round. It never changes: it also
 * finds edges that are gone.
 */
final class HubMatrix {
  /** Hubs are the ranks below this. */
  final int rows;

  /** A row covers the ranks below this. */
  final int columns;

  private final int wordsPerRow;
  private final long[] bits;

  /** By word: the position in {@link #edges} of its first set bit. */
  private final int[] before;

  private final int[] edges;

  /** Takes about 8 bytes for each edge of the graph, and 4 for each arc that it covers. */
  HubMatrix(RankedGraph graph, Workers workers) {
    rows = (int) Math.min(graph.vertexCount, Math.sqrt(10.0 * graph.edgeCount));
    columns = Math.min(graph.vertexCount, 4 * rows);
    wordsPerRow = (columns + 63) / 64;
    bits = new long[rows * wordsPerRow];
    before = new int[bits.length];
    int[] firstOfRow = new int[rows + 1];
    for (int hub = 0; hub < rows; hub++) {
      int end = Sorted.lowerBound(graph.neighbour, graph.start[hub], graph.start[hub + 1], columns);
      firstOfRow[hub + 1] = firstOfRow[hub] + end - graph.start[hub];
    }
    edges = new int[firstOfRow[rows]];
    workers.forRanges(
        rows,
        32,
        (worker, from, to) -> {
          for (int hub = from; hub < to; hub++) {
            fillRow(graph, hub, firstOfRow[hub], firstOfRow[hub + 1] - firstOfRow[hub]);
          }
        });
  }

  private void fillRow(RankedGraph graph, int hub, int first, int count) {
    System.arraycopy(graph.edge, graph.start[hub], edges, first, count);
    for (int i = count - 1; i >= 0; i--) {
      int column = graph.neighbour[graph.start[hub] + i];
      int word = row(hub) + (column >>> 6);
      bits[word] |= 1L << column;
      before[word] = first + i;
    }
  }

  /** Returns the handle of a hub's row. */
  int row(int hub) {
    return hub * wordsPerRow;
  }

  /** Returns 1 if the row's hub has an edge to the column, else 0. */
  int bit(int row, int column) {
    return (int) (bits[row + (column >>> 6)] >>> column) & 1;
  }

  /** Returns the edge of a set bit. */
  int edge(int row, int column) {
    int word = row + (column >>> 6);
    return edges[before[word] + Long.bitCount(bits[word] & ((1L << column) - 1))];
  }
}
