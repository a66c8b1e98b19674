package io.kingpost.update.repair;

import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * An edge is a <i>loose end</i> at level k if it is still in the k-truss but has lost a triangle of
 * it. When a community or a part of a forest falls apart at k, each piece holds a loose end.
 */
final class LooseEnds {
  private final EdgeNumbers numbers = new EdgeNumbers();

  /** The lowest and the highest level at which each edge is loose. */
  private final IntArrayList lowest = new IntArrayList();

  private final IntArrayList highest = new IntArrayList();

  /** A triangle that fell is found from whichever of its edges is now the weakest. */
  LooseEnds(WorkingGraph graph, EdgeTriangles triangles, RepairBudget budget) {
    LongArrayList fallen = graph.changedEdges();
    for (int i = 0; i < fallen.size(); i++) {
      long edge = fallen.getLong(i);
      int now = graph.trussness(edge);
      int old = graph.oldTrussness(edge);
      int from = Math.max(now + 1, WorkingTree.LOWEST_K);
      for (int t = 0, count = triangles.find(edge, now); t < count; t++) {
        int weight = Math.min(old, Math.min(triangles.oldLeft(t), triangles.oldRight(t)));
        add(triangles.left(), triangles.leftArc(t), from, weight);
        add(triangles.right(), triangles.rightArc(t), from, weight);
      }
      budget.memory.require((long) size() * MemoryMeter.BYTES_PER_ENTRY);
    }
  }

  /** Two ranges of one edge become one that spans them: a needless loose end costs only time. */
  private void add(ArcList list, int arc, int from, int oldWeight) {
    int to = Math.min(oldWeight, list.trussness[arc]);
    if (from > to) {
      return;
    }
    int end = numbers.of(list, arc);
    if (end == lowest.size()) {
      lowest.add(from);
      highest.add(to);
    } else {
      lowest.set(end, Math.min(from, lowest(end)));
      highest.set(end, Math.max(to, highest(end)));
    }
  }

  int size() {
    return numbers.size();
  }

  long edge(int end) {
    return numbers.edge(end);
  }

  int lowest(int end) {
    return lowest.getInt(end);
  }

  int highest(int end) {
    return highest.getInt(end);
  }
}
