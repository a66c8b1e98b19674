package io.kingpost.index.overlay;

import io.kingpost.KingpostException;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.ChangeTables.Edges;
import io.kingpost.index.format.ChangeTables.ForestMoves;
import io.kingpost.index.format.ChangeTables.Forests;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.Graph.Field;
import io.kingpost.index.read.StoredGraph;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Merges a vertex's base list with the overlay's rows for it. Safe to share among threads. */
final class OverlayArcs {
  private static final int TARGET = slot(Field.TARGET);
  private static final int TRUSSNESS = slot(Field.TRUSSNESS);
  private static final int COMMUNITY = slot(Field.COMMUNITY);
  private static final int PARENT = slot(Field.FOREST_PARENT);
  private static final int WEIGHT = slot(Field.FOREST_WEIGHT);

  private final StoredGraph base;
  private final Overlay overlay;
  private final Renumbering vertices;

  /** Null in a graph-only index. */
  private final @Nullable Renumbering nodes;

  /**
   * Both arcs of each changed edge whose ends still exist, sorted. {@link #rows} has their rows.
   */
  private final long[] arcs;

  private final long[] rows;

  OverlayArcs(
      StoredGraph base, Overlay overlay, Renumbering vertices, @Nullable Renumbering nodes) {
    this.base = base;
    this.overlay = overlay;
    this.vertices = vertices;
    this.nodes = nodes;
    Changes edges = overlay.edges();
    LongArrayList found = new LongArrayList(2 * edges.rows());
    LongArrayList foundRows = new LongArrayList(2 * edges.rows());
    for (int row = 0; row < edges.rows(); row++) {
      int source = vertices.fromStored(edges.getInt(Edges.SRC, row));
      int target = vertices.fromStored(edges.getInt(Edges.DST, row));
      if (source >= 0 && target >= 0) {
        found.add(Pairs.of(source, target));
        found.add(Pairs.of(target, source));
        foundRows.add(row);
        foundRows.add(row);
      }
    }
    arcs = found.toLongArray();
    rows = foundRows.toLongArray();
    LongArrays.radixSort(arcs, rows);
  }

  /** Returns where {@link #merge} puts a field. */
  static int slot(Field field) {
    return field.column - 1;
  }

  /** Returns all the fields of a vertex's arcs. */
  int[][] merge(int vertex, int degree) {
    int stored = vertices.toStored(vertex);
    int[][] old = new int[nodes == null ? 1 : WEIGHT + 1][0];
    for (Field field : Field.values()) {
      if (slot(field) < old.length && stored < base.vertexCount()) {
        old[slot(field)] = base.read(stored, field);
      }
    }
    try {
      int[][] fields = new int[old.length][degree];
      int[] positions = mergeEdges(vertex, old[TARGET], fields[TARGET]);
      if (nodes != null) {
        carryOver(stored, old, positions, fields);
        setLevels(vertex, fields, nodes);
        setLinks(stored, fields);
      }
      return fields;
    } catch (ArrayIndexOutOfBoundsException e) {
      throw mismatch(stored, e);
    }
  }

  private static KingpostException mismatch(int stored, @Nullable Exception cause) {
    return new KingpostException(
        KingpostException.Kind.BAD_INDEX,
        "The overlays do not fit the arcs of stored vertex "
            + stored
            + ". Read an earlier snapshot with snapshot(), or build the index again.",
        cause);
  }

  private int firstChange(int vertex) {
    int found = Arrays.binarySearch(arcs, Pairs.of(vertex, 0));
    return found >= 0 ? found : ~found;
  }

  /** Fills in the targets, and returns where each old arc went, or -1. */
  private int[] mergeEdges(int vertex, int[] old, int[] targets) {
    int[] positions = new int[old.length];
    Arrays.fill(positions, Tables.NONE);
    int change = firstChange(vertex);
    int end = firstChange(vertex + 1);
    int size = 0;
    for (int i = 0; i < old.length || change < end; ) {
      int changed = change < end ? Pairs.second(arcs[change]) : Integer.MAX_VALUE;
      int target = i < old.length ? Math.min(old[i], changed) : changed;
      // A base arc to a vertex that has gone has the target -1.
      boolean present = target == changed ? isPresent(change++) : target >= 0;
      if (i < old.length && old[i] == target) {
        positions[i++] = present ? size : Tables.NONE;
      }
      if (present) {
        targets[size++] = target;
      }
    }
    if (size < targets.length) {
      throw mismatch(vertices.toStored(vertex), null);
    }
    return positions;
  }

  private boolean isPresent(int change) {
    return overlay.edges().getInt(Edges.PRESENT, (int) rows[change]) != 0;
  }

  private void carryOver(int stored, int[][] old, int[] positions, int[][] fields) {
    Changes moves = overlay.forestMoves();
    boolean hasMoves = moves.firstRow(stored) < moves.firstRow(stored + 1);
    Arrays.fill(fields[PARENT], Tables.NONE);
    for (int i = 0; i < positions.length; i++) {
      int at = positions[i];
      if (at == Tables.NONE) {
        continue;
      }
      fields[TRUSSNESS][at] = old[TRUSSNESS][i];
      fields[COMMUNITY][at] = old[COMMUNITY][i];
      fields[WEIGHT][at] = old[WEIGHT][i];
      int parent = old[PARENT][i];
      int move = hasMoves ? moves.find(stored, parent, old[WEIGHT][i]) : -1;
      if (move >= 0) {
        fields[PARENT][at] = position(fields, moves.getInt(ForestMoves.PARENT, move));
        fields[WEIGHT][at] = moves.getInt(ForestMoves.WEIGHT, move);
      } else if (parent != Tables.NONE) {
        fields[PARENT][at] = positions[parent];
      }
    }
  }

  private void setLevels(int vertex, int[][] fields, Renumbering communities) {
    Changes edges = overlay.edges();
    for (int change = firstChange(vertex), end = firstChange(vertex + 1); change < end; change++) {
      if (isPresent(change)) {
        int at = Arrays.binarySearch(fields[TARGET], Pairs.second(arcs[change]));
        int row = (int) rows[change];
        fields[TRUSSNESS][at] = edges.getInt(Edges.TRUSSNESS, row);
        fields[COMMUNITY][at] = communities.fromStored(edges.getInt(Edges.COMMUNITY, row));
      }
    }
  }

  private void setLinks(int stored, int[][] fields) {
    Changes links = overlay.forests();
    for (int row = links.firstRow(stored), end = links.firstRow(stored + 1); row < end; row++) {
      int at = position(fields, links.getInt(Forests.DST, row));
      if (at != Tables.NONE) {
        fields[PARENT][at] = position(fields, links.getInt(Forests.PARENT, row));
        fields[WEIGHT][at] = links.getInt(Forests.WEIGHT, row);
      }
    }
  }

  private int position(int[][] fields, int storedTarget) {
    int found = Arrays.binarySearch(fields[TARGET], vertices.fromStored(storedTarget));
    return Math.max(found, Tables.NONE);
  }
}
