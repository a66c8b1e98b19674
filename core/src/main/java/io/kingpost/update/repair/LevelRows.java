package io.kingpost.update.repair;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/**
 * The dense parts of the k-truss as rows of bits, for a {@link LevelSearch} that has grown large.
 * Such a search meets the same few hundred hubs again and again. Their lists are long and mostly
 * below k, while their rows fit the processor's cache and intersect 64 vertices at a time.
 */
final class LevelRows {
  /** A vertex gets a row if it is joined to at least one in so many of the vertices met so far. */
  private static final int SPARSEST = 32;

  /**
   * A vertex's edges of trussness k or more. Both arrays are indexed by the order in which the
   * vertices were met.
   *
   * @param edges the number of an edge of trussness k, or else 0, which is {@link
   *     LevelSearch#HIGHER}
   */
  record Row(long[] bits, int[] edges) {}

  private static final int STEPS_PER_ARC = 20;
  private static final Row NONE = new Row(new long[0], new int[0]);

  private final WorkingGraph graph;
  private final EdgeNumbers numbers;
  private final RepairBudget budget;
  private final int k;
  private final Int2IntOpenHashMap columns = new Int2IntOpenHashMap(1 << 10, 0.25f);
  private final Int2ObjectOpenHashMap<Row> rows = new Int2ObjectOpenHashMap<>();
  private int[] arcs = {};
  private int[] arcColumns = {};
  private long bytes;

  LevelRows(WorkingGraph graph, EdgeNumbers numbers, RepairBudget budget, int k) {
    this.graph = graph;
    this.numbers = numbers;
    this.budget = budget;
    this.k = k;
    columns.defaultReturnValue(-1);
  }

  /** Returns a vertex's row, or null if it would be too sparse or memory is short. */
  @Nullable Row of(int vertex) {
    Row row = rows.get(vertex);
    if (row == null) {
      row = bytes < budget.memory.free() / 4 ? rowOf(graph.arcs(vertex)) : NONE;
      rows.put(vertex, row);
    }
    return row.bits.length == 0 ? null : row;
  }

  private Row rowOf(ArcList list) {
    arcs = IntArrays.grow(arcs, list.size(), 0);
    int count = 0;
    for (int arc = 0; arc < list.size(); arc++) {
      arcs[count] = arc;
      count += EdgeTriangles.atLeast(list.trussness[arc], k);
    }
    budget.spend(list.size());
    if (count < columns.size() / SPARSEST) {
      return NONE;
    }
    arcColumns = IntArrays.grow(arcColumns, count, 0);
    for (int i = 0; i < count; i++) {
      int next = columns.size();
      int known = columns.putIfAbsent(list.targets[arcs[i]], next);
      arcColumns[i] = known < 0 ? next : known;
    }
    Row row = new Row(new long[columns.size() / Long.SIZE + 1], new int[columns.size()]);
    for (int i = 0; i < count; i++) {
      row.bits[arcColumns[i] / Long.SIZE] |= 1L << arcColumns[i];
      if (list.trussness[arcs[i]] == k) {
        row.edges[arcColumns[i]] = numbers.of(list.edge(arcs[i]));
      }
    }
    bytes += (Integer.BYTES + 1L) * columns.size();
    budget.spend((long) STEPS_PER_ARC * count);
    return row;
  }
}
