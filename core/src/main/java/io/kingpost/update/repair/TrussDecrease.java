package io.kingpost.update.repair;

import io.kingpost.graph.HIndex;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Lowers trussness after any number of edges are deleted. An edge's old trussness is an upper
 * bound; one that no longer has the triangles for it falls to the highest level for which it has,
 * and takes triangles from its neighbours in turn. When none falls, the bounds are the trussness.
 */
final class TrussDecrease {
  /** The support of an edge that waits to be counted. */
  private static final int QUEUED = -1;

  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final RepairBudget budget;
  private final HIndex levels = new HIndex();
  private final EdgeNumbers numbers = new EdgeNumbers();
  private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();

  /** Each edge's triangles whose other edges have at least its trussness; 0 until it is counted. */
  private int[] support = {};

  TrussDecrease(WorkingGraph graph, EdgeTriangles triangles, RepairBudget budget) {
    this.graph = graph;
    this.triangles = triangles;
    this.budget = budget;
  }

  /** Marks distinct edges as deleted and settles the rest. Returns how many triangles went. */
  long delete(LongArrayList edges) {
    long lost = 0;
    for (int i = 0; i < edges.size(); i++) {
      int count = triangles.find(edges.getLong(i), ArcList.LEAST_TRUSSNESS);
      lower(edges.getLong(i), ArcList.DELETED, count);
      lost += count;
    }
    while (!queue.isEmpty()) {
      settle(queue.dequeueInt(), edges.size());
    }
    return lost;
  }

  private void settle(int number, int deletions) {
    long edge = numbers.edge(number);
    int old = graph.trussness(edge);
    if (old == ArcList.DELETED) {
      return;
    }
    int count = triangles.find(edge, old);
    if (count >= old - 2) {
      support[number] = count;
      return;
    }
    // Each deletion lowers an edge by at most one level.
    if (old - 1 == graph.oldTrussness(edge) - deletions) {
      support[number] = 0;
      lower(edge, old - 1, count);
      return;
    }
    // Few edges fall by more than one level, so the lower triangles are listed only if need be.
    count = triangles.find(edge, old - 1);
    if (count < old - 3) {
      count = triangles.find(edge, ArcList.LEAST_TRUSSNESS);
    }
    levels.reset(old - 2);
    for (int t = 0; t < count; t++) {
      levels.add(triangles.weaker(t) - 2);
    }
    int level = levels.value() + 2;
    support[number] = levels.reaching();
    lower(edge, level, count);
  }

  /** Lowers the edge whose triangles were found last. */
  private void lower(long edge, int level, int count) {
    int old = graph.trussness(edge);
    support = IntArrays.grow(support, numbers.size() + 2 * count);
    for (int t = 0; t < count; t++) {
      int weight = Math.min(old, triangles.weaker(t));
      if (weight > Math.max(level, ArcList.LEAST_TRUSSNESS)) {
        if (triangles.leftTrussness(t) == weight) {
          weaken(numbers.of(triangles.left(), triangles.leftArc(t)), weight);
        }
        if (triangles.rightTrussness(t) == weight) {
          weaken(numbers.of(triangles.right(), triangles.rightArc(t)), weight);
        }
      }
    }
    graph.setTrussness(edge, level);
    budget.memory.require((long) numbers.size() * MemoryMeter.BYTES_PER_ENTRY);
  }

  private void weaken(int number, int trussness) {
    if (support[number] > trussness - 2) {
      support[number]--;
    } else if (support[number] != QUEUED) {
      support[number] = QUEUED;
      queue.enqueue(number);
    }
  }
}
