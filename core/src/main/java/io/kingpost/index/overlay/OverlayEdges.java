package io.kingpost.index.overlay;

import io.kingpost.EdgeVisitor;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.ChangeTables.Edges;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.StoredTree;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * The edges of an updated tree in its preorder: the runs of base rows that no change has replaced,
 * and the changed edges. Both are sorted by the pieces of {@link OverlayNodes}, so a subtree's
 * edges are one range of runs and one range of changed edges.
 */
final class OverlayEdges {
  private static final int PAGE_EDGES = Tables.Edges.SCHEMA.pageRows();

  private final StoredTree base;

  /** The first row and the end of each run, one after the other. */
  private final LongArrayList runs = new LongArrayList();

  /** Where each piece's runs start, and where its changed edges start. */
  private final int[] firstRun;

  private final int[] firstChanged;

  /** Source, target and trussness of each changed edge, one after the other. */
  private final int[] changed;

  OverlayEdges(StoredTree base, Changes edges, Renumbering vertices, OverlayNodes nodes) {
    this.base = base;
    Renumbering numbers = nodes.numbers;
    LongArrayList replaced = new LongArrayList();
    LongArrayList byPiece = new LongArrayList();
    for (int row = 0; row < edges.rows(); row++) {
      if (edges.getLong(Edges.BASE_ROW, row) != Tables.NONE) {
        replaced.add(edges.getLong(Edges.BASE_ROW, row));
      }
      int node = numbers.fromStored(edges.getInt(Edges.COMMUNITY, row));
      if (node != Tables.NONE) {
        byPiece.add(Pairs.of(numbers.piece(node), row));
      }
    }
    long[] gaps = sorted(replaced);
    long[] rows = sorted(byPiece);
    firstRun = new int[numbers.pieces() + 1];
    firstChanged = new int[firstRun.length];
    changed = new int[3 * rows.length];
    for (int piece = 0, i = 0; piece < numbers.pieces(); piece++) {
      for (; i < rows.length && Pairs.first(rows[i]) == piece; i++) {
        int row = Pairs.second(rows[i]);
        changed[3 * i] = vertices.fromStored(edges.getInt(Edges.SRC, row));
        changed[3 * i + 1] = vertices.fromStored(edges.getInt(Edges.DST, row));
        changed[3 * i + 2] = edges.getInt(Edges.TRUSSNESS, row);
      }
      int first = numbers.toStored(numbers.start(piece), piece);
      if (first < base.size()) {
        int last = first + numbers.start(piece + 1) - numbers.start(piece) - 1;
        addRuns(base.firstRow(first), base.endOfOwnRows(last), gaps);
      }
      firstChanged[piece + 1] = 3 * i;
      firstRun[piece + 1] = runs.size();
    }
  }

  private static long[] sorted(LongArrayList list) {
    long[] values = list.toLongArray();
    Arrays.sort(values);
    return values;
  }

  private void addRuns(long from, long to, long[] gaps) {
    int found = Arrays.binarySearch(gaps, from);
    long start = from;
    for (int gap = Math.max(found, ~found); start < to; gap++) {
      long end = gap < gaps.length ? Math.min(gaps[gap], to) : to;
      if (start < end) {
        runs.add(start);
        runs.add(end);
      }
      start = end + 1;
    }
  }

  void forEach(int firstPiece, int endPiece, EdgeVisitor visitor, Runnable betweenPages) {
    base.scan(runs.elements(), firstRun[firstPiece], firstRun[endPiece], visitor, betweenPages);
    for (int from = firstChanged[firstPiece], to; from < firstChanged[endPiece]; from = to) {
      betweenPages.run();
      to = from + Math.min(3 * PAGE_EDGES, firstChanged[endPiece] - from);
      for (int i = from; i < to; i += 3) {
        visitor.visit(changed[i], changed[i + 1], changed[i + 2]);
      }
    }
  }
}
