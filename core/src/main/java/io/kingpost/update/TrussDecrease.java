package io.kingpost.update;

import io.kingpost.graph.HIndex;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Lowers trussness after any number of edges are deleted. An edge's old trussness is an upper
 * bound; one that no longer has the triangles for it falls to the highest level for which it has,
 * and takes triangles from its neighbours in turn. When none falls, the bounds are the trussness.
 */
final class TrussDecrease {
  /** The support of an edge that waits to be counted. */
  private static final int QUEUED = -1;

  private static final int UNSEEN = -2;

  /** The trussness that each deleted or fallen edge had. */
  final Long2IntOpenHashMap before = new Long2IntOpenHashMap();

  /** The keys of {@link #before}. */
  final LongArrayList fallen = new LongArrayList();

  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final MemoryMeter memory;
  private final HIndex levels = new HIndex();

  /** For each edge, the number of its triangles whose other edges have at least its trussness. */
  private final Long2IntOpenHashMap support = new Long2IntOpenHashMap();

  private final LongArrayFIFOQueue queue = new LongArrayFIFOQueue();

  TrussDecrease(WorkingGraph graph, EdgeTriangles triangles, MemoryMeter memory) {
    this.graph = graph;
    this.triangles = triangles;
    this.memory = memory;
    support.defaultReturnValue(UNSEEN);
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
      settle(queue.dequeueLong());
    }
    return lost;
  }

  private void settle(long edge) {
    int old = graph.trussness(edge);
    if (old == ArcList.DELETED) {
      return;
    }
    int count = triangles.find(edge, ArcList.LEAST_TRUSSNESS);
    levels.reset(old - 2);
    for (int t = 0; t < count; t++) {
      levels.add(triangles.weaker(t) - 2);
    }
    int level = levels.value() + 2;
    support.put(edge, levels.reaching());
    if (level < old) {
      lower(edge, level, count);
    }
  }

  /** Lowers the edge whose triangles were found last. */
  private void lower(long edge, int level, int count) {
    int old = graph.trussness(edge);
    if (!before.containsKey(edge)) {
      before.put(edge, old);
      fallen.add(edge);
    }
    for (int t = 0; t < count; t++) {
      int weight = Math.min(old, triangles.weaker(t));
      if (weight > level && triangles.leftTrussness(t) == weight) {
        weaken(triangles.leftEdge(t), weight);
      }
      if (weight > level && triangles.rightTrussness(t) == weight) {
        weaken(triangles.rightEdge(t), weight);
      }
    }
    graph.setTrussness(edge, level);
    memory.require((long) (support.size() + before.size()) * MemoryMeter.BYTES_PER_ENTRY);
  }

  private void weaken(long edge, int trussness) {
    int held = support.get(edge);
    if (held > trussness - 2) {
      support.put(edge, held - 1);
    } else if (held != QUEUED) {
      support.put(edge, QUEUED);
      queue.enqueue(edge);
    }
  }
}
