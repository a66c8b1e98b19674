package io.kingpost.truss.peel;

import io.kingpost.graph.Sorted;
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

  /** Where the hubs have few edges among them, a large matrix costs more than it saves. */
  private static final int MOST_BITS_PER_EDGE = 128;

  /** Hubs are the ranks below this. */
  final int rows;

  /** A row covers the ranks below this. */
  final int columns;

  private final RankedGraph graph;

  /** The bits, row after row. */
  private final long[] words;

  /** By word: the arc of its last bit that is set. Most probes miss, and never read this. */
  private final int[] lastArcs;

  /** Takes up to 6 bytes for each edge of the graph. Rows start empty. */
  HubMatrix(RankedGraph graph) {
    this.graph = graph;
    rows = rowsWorthHaving(graph);
    columns = (columns(graph, rows) + 63) & -Long.SIZE;
    words = new long[rows * columns / Long.SIZE];
    lastArcs = new int[words.length];
  }

  private static int rowsWorthHaving(RankedGraph graph) {
    int rows =
        Math.min(graph.vertexCount, Math.min(MAX_ROWS, (int) Math.sqrt(8.0 * graph.edgeCount)));
    while (rows > Long.SIZE
        && rows * columns(graph, rows) / MOST_BITS_PER_EDGE
            > graph.firstEdge[columns(graph, rows)]) {
      rows /= 2;
    }
    return rows;
  }

  private static int columns(RankedGraph graph, int rows) {
    return Math.min(graph.vertexCount, COLUMNS_PER_ROW * rows);
  }

  /** Empties a hub's row, which stands for a list that ends at the given arc. */
  void clear(int hub, int endArc) {
    int lastColumn = Math.min(columns - 1, graph.neighbour[endArc - 1]);
    Arrays.fill(words, row(hub) >>> 6, ((row(hub) + lastColumn) >>> 6) + 1, 0);
  }

  /** Makes a hub's empty row stand for its list, which ends at the given arc. */
  void index(int hub, int endArc) {
    int[] neighbour = graph.neighbour;
    int end = Sorted.lowerBound(neighbour, graph.start[hub], endArc, columns);
    for (int arc = graph.start[hub]; arc < end; arc++) {
      int address = row(hub) + neighbour[arc];
      words[address >>> 6] |= 1L << address;
      lastArcs[address >>> 6] = arc;
    }
  }

  int row(int hub) {
    return hub * columns;
  }

  /** Returns 1 if the hub has an arc to the column, else 0. */
  int bit(int address) {
    return (int) (words[address >>> 6] >>> address) & 1;
  }

  /** Returns the arc of a set bit. */
  int arc(int address) {
    return lastArcs[address >>> 6] + 1 - Long.bitCount(words[address >>> 6] >>> address);
  }
}
