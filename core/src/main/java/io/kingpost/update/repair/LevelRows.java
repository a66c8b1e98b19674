package io.kingpost.update.repair;

import io.kingpost.graph.Sorted;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The k-truss as rows of bits, made as a {@link LevelSearch} comes to them. Vertices get their
 * <i>columns</i> in the order in which they are met. A large search meets the same few hundred hubs
 * again and again, so their rows are short and full, and intersect 64 vertices at a time.
 */
final class LevelRows {
  private static final int LOG_OF_WORD = 6;
  private static final int BYTES_PER_ROW = 200;
  private static final int BYTES_PER_SLOT = 40;
  private static final int STEPS_PER_ROW = 400;
  private static final int STEPS_PER_SLOT = 20;
  private static final int STEPS_PER_ARC = 3;

  private final WorkingGraph graph;
  private final RepairBudget budget;
  private final VertexMarks columns;
  private final IntArrayList vertices = new IntArrayList();
  private final List<@Nullable LevelRow> rows = new ArrayList<>();
  private int k;
  private long bytes;

  // The row that is being made, with all its words, and the columns of its edges.
  private long[] live = {};
  private long[] atK = {};
  private int[] ends = {};

  LevelRows(WorkingGraph graph, RepairBudget budget) {
    this.graph = graph;
    this.budget = budget;
    columns = new VertexMarks(graph.vertexCount(), budget.memory);
  }

  /** Drops all rows and columns, and turns to another k. */
  void reset(int level) {
    k = level;
    columns.clear();
    vertices.clear();
    rows.clear();
    bytes = 0;
  }

  int column(int vertex) {
    int column = columns.get(vertex);
    if (column < 0) {
      column = vertices.size();
      columns.put(vertex, column);
      vertices.add(vertex);
    }
    return column;
  }

  int vertex(int column) {
    return vertices.getInt(column);
  }

  /** Returns about how much heap the rows take. */
  long bytes() {
    return bytes + (long) MemoryMeter.BYTES_PER_ENTRY * vertices.size();
  }

  LevelRow of(int column) {
    while (rows.size() <= column) {
      rows.add(null);
    }
    LevelRow row = rows.get(column);
    if (row == null) {
      row = rowOf(graph.arcs(vertex(column)).byLevel());
      rows.set(column, row);
      budget.memory.require(bytes());
    }
    return row;
  }

  private LevelRow rowOf(ArcsByLevel list) {
    int higher = list.atLeast(k + 1);
    int size = list.atLeast(k);
    ends = IntArrays.grow(ends, size, 0);
    columns.getAll(list.targets, 0, size, ends);
    for (int place = 0; place < size; place++) {
      if (ends[place] < 0) {
        ends[place] = column(list.targets[place]);
      }
    }
    int width = vertices.size() / Long.SIZE + 1;
    live = LongArrays.grow(live, width);
    atK = LongArrays.grow(atK, width);
    setBits(live, 0, higher);
    setBits(atK, higher, size);
    int[] used = usedWords(width, size);
    for (int word : used) {
      live[word] |= atK[word];
    }
    bytes +=
        BYTES_PER_ROW
            + (long) BYTES_PER_SLOT * used.length
            + (long) Integer.BYTES * (size - higher);
    budget.spend(STEPS_PER_ROW + (long) STEPS_PER_SLOT * used.length + (long) STEPS_PER_ARC * size);
    return new LevelRow(used, take(live, used), take(atK, used));
  }

  private void setBits(long[] row, int from, int to) {
    for (int place = from; place < to; place++) {
      row[ends[place] >>> LOG_OF_WORD] |= 1L << ends[place];
    }
  }

  /** Lists the words that have a bit: from the row if that is full, and else from its columns. */
  private int[] usedWords(int width, int size) {
    int count = 0;
    if (width <= size) {
      for (int word = 0; word < width; word++) {
        ends[count] = word;
        count += (live[word] | atK[word]) == 0 ? 0 : 1;
      }
    } else {
      for (int place = 0; place < size; place++) {
        ends[place] >>>= LOG_OF_WORD;
      }
      count = Sorted.sortDistinct(ends, 0, size);
    }
    return Arrays.copyOf(ends, count);
  }

  /** Returns some words of a whole row, and clears them there. */
  private static long[] take(long[] row, int[] used) {
    long[] taken = new long[used.length];
    for (int slot = 0; slot < used.length; slot++) {
      taken[slot] = row[used[slot]];
      row[used[slot]] = 0;
    }
    return taken;
  }
}
