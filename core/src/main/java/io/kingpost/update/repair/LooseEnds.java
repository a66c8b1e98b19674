package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * An edge is a <i>loose end</i> at level k if it is still in the k-truss but has lost a triangle of
 * it. When a community or a part of a forest falls apart at k, each piece holds a loose end. This
 * keeps enough of them for that to hold.
 */
final class LooseEnds {
  private final WorkingGraph graph;
  private final EdgeNumbers numbers = new EdgeNumbers();

  /** For each edge, one of its ends and its arc there, as a pair. */
  private final LongArrayList arcs = new LongArrayList();

  /** The lowest and the highest level at which each edge is loose. */
  private final IntArrayList lowest = new IntArrayList();

  private final IntArrayList highest = new IntArrayList();

  /** A triangle that fell is found from whichever of its edges is now the weakest. */
  LooseEnds(WorkingGraph graph, EdgeTriangles triangles, RepairBudget budget) {
    this.graph = graph;
    LongArrayList fallen = graph.changedEdges();
    for (int i = 0; i < fallen.size(); i++) {
      long edge = fallen.getLong(i);
      int now = graph.trussness(edge);
      int old = graph.oldTrussness(edge);
      int from = Math.max(now + 1, WorkingTree.LOWEST_K);
      // When a whole clique falls, nothing around its edges stays high enough to be loose.
      boolean besideHigher =
          graph.arcs(Pairs.first(edge)).byLevel().atLeast(from) > 0
              || graph.arcs(Pairs.second(edge)).byLevel().atLeast(from) > 0;
      int count = besideHigher ? triangles.find(edge, now) : 0;
      if (count > 0) {
        addAround(triangles, count, from, old);
      }
      budget.memory.require((long) size() * MemoryMeter.BYTES_PER_ENTRY);
    }
  }

  /**
   * Adds the other edges of a fallen edge's triangles. Those that make a 4-clique with the pivot
   * are still joined to its two edges and to each other, so the pivot's ends stand for them.
   */
  private void addAround(EdgeTriangles triangles, int count, int from, int old) {
    int pivot = triangles.strongest(count);
    for (int t = 0; t < count; t++) {
      int higher = Math.max(triangles.leftTrussness(t), triangles.rightTrussness(t));
      int to =
          Math.min(Math.min(old, higher), Math.min(triangles.oldLeft(t), triangles.oldRight(t)));
      if (from <= to
          && (t == pivot
              || triangles.weaker(t) < to
              || !graph.arcs(triangles.apex(pivot)).reaches(triangles.apex(t), to))) {
        add(triangles.left(), triangles.leftArc(t), from, to);
        add(triangles.right(), triangles.rightArc(t), from, to);
      }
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
      arcs.add(Pairs.of(list.vertex, arc));
      lowest.add(from);
      highest.add(to);
    } else {
      lowest.set(end, Math.min(from, lowest(end)));
      highest.set(end, Math.max(to, highest(end)));
    }
  }

  /** Returns all loose ends, those that are loose at the highest levels first. */
  int[] downwards() {
    int[] ends = new int[size()];
    Arrays.setAll(ends, end -> end);
    int[] keys = new int[ends.length];
    Arrays.setAll(keys, end -> -highest(end));
    IntArrays.radixSort(keys, ends);
    return ends;
  }

  int size() {
    return numbers.size();
  }

  long edge(int end) {
    return numbers.edge(end);
  }

  /** Returns the node of the smallest community that holds an end. */
  int community(int end) {
    long arc = arcs.getLong(end);
    return graph.arcs(Pairs.first(arc)).communities()[Pairs.second(arc)];
  }

  /** Returns an end's arc in the list of one of its two vertices. */
  int arcIn(ArcList list, int end) {
    long arc = arcs.getLong(end);
    return Pairs.first(arc) == list.vertex ? Pairs.second(arc) : list.arcTo(Pairs.first(arc));
  }

  int lowest(int end) {
    return lowest.getInt(end);
  }

  int highest(int end) {
    return highest.getInt(end);
  }
}
