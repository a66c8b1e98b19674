package io.kingpost.update.repair;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Numbers the edges that one search meets, from 0, so that it can keep their state in arrays. An
 * edge is met once for each of its triangles, so each list remembers the numbers of its arcs.
 */
final class EdgeNumbers {
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final LongArrayList edges = new LongArrayList();

  /** Marks the lists whose remembered numbers are this search's, without keeping it alive. */
  private final Object mark = new Object();

  int size() {
    return edges.size();
  }

  long edge(int number) {
    return edges.getLong(number);
  }

  int of(long edge) {
    int number = numbers.getOrDefault(edge, -1);
    if (number < 0) {
      number = edges.size();
      numbers.put(edge, number);
      edges.add(edge);
    }
    return number;
  }

  int of(ArcList list, int arc) {
    if (list.numberedBy != mark) {
      list.numberedBy = mark;
      list.edgeNumbers = new int[list.size()];
    }
    if (list.edgeNumbers[arc] == 0) {
      list.edgeNumbers[arc] = of(list.edge(arc)) + 1;
    }
    return list.edgeNumbers[arc] - 1;
  }
}
