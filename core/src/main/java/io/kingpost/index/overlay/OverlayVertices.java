package io.kingpost.index.overlay;

import io.kingpost.graph.Sorted;
import io.kingpost.index.format.ChangeTables;
import io.kingpost.index.format.ChangeTables.Vertices;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The vertices of an updated snapshot, numbered in id order. A vertex whose arcs an overlay touches
 * is a piece of its own in the {@link Renumbering}; the others come in runs whose lists lie in the
 * base as they are.
 */
public final class OverlayVertices {
  private static final int UNTOUCHED = -2;
  private static final int NO_ROW = -1;

  public final Renumbering numbers;
  private final Changes rows;
  private final int baseCount;
  private final Map<String, Integer> addedById = new HashMap<>();

  /** Each piece's row in {@link #rows}, or one of the two constants above. */
  private final IntArrayList pieceRows = new IntArrayList();

  /** For each piece, how many more arcs come before it than did in the base. */
  private final LongArrayList arcShifts = new LongArrayList();

  private final IntArrayList storedStarts = new IntArrayList();
  private final IntArrayList lengths = new IntArrayList();
  private long arcShift;
  private int nextInBase;

  public OverlayVertices(Overlay overlay, int baseCount) {
    this.rows = overlay.vertices();
    this.baseCount = baseCount;
    int[] added = addedInIdOrder();
    int next = 0;
    for (int vertex : touchedInBase(overlay)) {
      for (;
          next < added.length && rows.getInt(Vertices.BASE_RANK, added[next]) <= vertex;
          next++) {
        addNew(added[next]);
      }
      addRunUpTo(vertex);
      addTouched(vertex, rows.find(vertex));
      nextInBase++;
    }
    for (; next < added.length; next++) {
      addNew(added[next]);
    }
    addRunUpTo(baseCount);
    numbers = new Renumbering(storedStarts.toIntArray(), lengths.toIntArray());
  }

  private int[] addedInIdOrder() {
    int first = rows.firstRow(baseCount);
    int[] added = new int[rows.rows() - first];
    Arrays.setAll(added, i -> first + i);
    IntArrays.mergeSort(added, (a, b) -> rows.ids().compare(a, rows.ids(), b));
    return added;
  }

  private int[] touchedInBase(Overlay overlay) {
    IntOpenHashSet touched = new IntOpenHashSet();
    addColumn(touched, rows, Vertices.VERTEX);
    addColumn(touched, overlay.edges(), ChangeTables.Edges.SRC);
    addColumn(touched, overlay.edges(), ChangeTables.Edges.DST);
    addColumn(touched, overlay.forests(), ChangeTables.Forests.SRC);
    addColumn(touched, overlay.forestMoves(), ChangeTables.ForestMoves.SRC);
    int[] sorted = touched.toIntArray();
    Arrays.sort(sorted);
    return Arrays.copyOf(sorted, Sorted.lowerBound(sorted, 0, sorted.length, baseCount));
  }

  private static void addColumn(IntOpenHashSet vertices, Changes table, int column) {
    for (int row = 0; row < table.rows(); row++) {
      vertices.add(table.getInt(column, row));
    }
  }

  private void addNew(int row) {
    addRunUpTo(rows.getInt(Vertices.BASE_RANK, row));
    addTouched(rows.getInt(Vertices.VERTEX, row), row);
    addedById.put(rows.ids().get(row), rows.getInt(Vertices.VERTEX, row));
  }

  private void addRunUpTo(int end) {
    if (nextInBase < end) {
      addPiece(nextInBase, end - nextInBase, UNTOUCHED);
      nextInBase = end;
    }
  }

  private void addTouched(int stored, int row) {
    if (row == NO_ROW || rows.getInt(Vertices.DEGREE, row) > 0) {
      addPiece(stored, 1, row);
    }
    if (row != NO_ROW) {
      arcShift += rows.getInt(Vertices.DEGREE, row) - rows.getInt(Vertices.BASE_DEGREE, row);
    }
  }

  private void addPiece(int storedStart, int length, int row) {
    storedStarts.add(storedStart);
    lengths.add(length);
    pieceRows.add(row);
    arcShifts.add(arcShift);
  }

  boolean isTouched(int piece) {
    return pieceRows.getInt(piece) != UNTOUCHED;
  }

  /** Returns the row of a piece's vertex among the changed vertices, or a negative number. */
  int row(int piece) {
    return pieceRows.getInt(piece);
  }

  long arcShift(int piece) {
    return arcShifts.getLong(piece);
  }

  /** Returns how many more arcs there are than in the base. */
  long arcsGained() {
    return arcShift;
  }

  /** Returns the stored number of an id that the base lacks, or -1 if no update ever added it. */
  int added(String id) {
    return addedById.getOrDefault(id, -1);
  }
}
