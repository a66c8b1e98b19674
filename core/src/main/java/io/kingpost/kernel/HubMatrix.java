package io.kingpost.kernel;

import java.util.Arrays;

/**
 * A bit matrix over the lists of the hubs, which finds a neighbour of low rank in constant time. It
 * spares peeling from marking a hub's long list again in every round. An <i>address</i> is a row's
 * start plus a column.
 */
final class HubMatrix {
  private static final int COLUMNS_PER_ROW = 4;

  /** Keeps every address within an int. */
  private static final int MAX_ROWS = 23_000;

  /** Hubs are the ranks below this. */
  final int rows;

  /** A row covers the ranks below this. */
  final int columns;

  private final RankedGraph graph;

  /** A cell has the bits of 32 columns, and above them the arc of the last bit that is set. */
  private final long[] cells;

  /** Takes up to 8 bytes for each edge of the graph. Rows start empty. */
  HubMatrix(RankedGraph graph) {
    this.graph = graph;
    rows = Math.min(graph.vertexCount, Math.min(MAX_ROWS, (int) Math.sqrt(8.0 * graph.edgeCount)));
    columns = (Math.min(graph.vertexCount, COLUMNS_PER_ROW * rows) + 31) & -Integer.SIZE;
    cells = new long[rows * columns / Integer.SIZE];
  }

  /** Empties a hub's row, which stands for a list that ends at the given arc. */
  void clear(int hub, int endArc) {
    int lastColumn = Math.min(columns - 1, graph.neighbour[endArc - 1]);
    Arrays.fill(cells, row(hub) >>> 5, ((row(hub) + lastColumn) >>> 5) + 1, 0);
  }

  /** Makes a hub's empty row stand for its list, which ends at the given arc. */
  void index(int hub, int endArc) {
    int[] neighbour = graph.neighbour;
    int end = Sorted.lowerBound(neighbour, graph.start[hub], endArc, columns);
    for (int arc = graph.start[hub]; arc < end; arc++) {
      int address = row(hub) + neighbour[arc];
      int bits = (int) cells[address >>> 5] | (1 << address);
      cells[address >>> 5] = ((long) arc << Integer.SIZE) | Integer.toUnsignedLong(bits);
    }
  }

  int row(int hub) {
    return hub * columns;
  }

  /** Returns 1 if the hub has an arc to the column, else 0. */
  int bit(int address) {
    return ((int) cells[address >>> 5] >>> address) & 1;
  }

  /** Returns the arc of a set bit. */
  int arc(int address) {
    long cell = cells[address >>> 5];
    return (int) (cell >>> Integer.SIZE) + 1 - Integer.bitCount((int) cell >>> address);
  }
}
