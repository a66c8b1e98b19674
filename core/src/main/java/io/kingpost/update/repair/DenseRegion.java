package io.kingpost.update.repair;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Intersection;
import io.kingpost.graph.Pairs;
import io.kingpost.parallel.Workers;
import io.kingpost.truss.peel.TrussDecomposition;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Gives the dense part of a batch of insertions to the build's kernel. The <i>region</i> is the
 * subgraph induced by the vertices that gain many edges and by their new neighbours. Trussness in a
 * subgraph is a lower bound, and for a new dense group it is nearly always the answer, which spares
 * {@link TrussIncrease} a search at each level on the way up.
 */
final class DenseRegion {
  private static final int MANY_EDGES = 8;
  private static final int STEPS_PER_ARC = 100;

  private DenseRegion() {}

  /** Raises the region's edges to their trussness within it. The new edges are already added. */
  static void raise(WorkingGraph graph, LongArrayList inserted, RepairBudget budget) {
    int[] vertices = vertices(inserted);
    if (vertices.length == 0) {
      return;
    }
    Adjacency region = induced(graph, vertices, budget);
    budget.memory.require(
        TrussDecomposition.bytesNeeded(vertices.length, region.arcCount() / 2, 1));
    region.forEachEdgeTo(
        region, (a, arc, b, reverse) -> budget.spend(Math.min(region.degree(a), region.degree(b))));
    try (Workers one = new Workers(1)) {
      int[] trussness = TrussDecomposition.of(region, one).trussness();
      region.forEachEdgeTo(
          region,
          (a, arc, b, reverse) -> {
            long edge = Pairs.of(vertices[a], vertices[b]);
            if (trussness[arc] > graph.trussness(edge)) {
              graph.setTrussness(edge, trussness[arc]);
            }
          });
    }
  }

  private static int[] vertices(LongArrayList inserted) {
    Int2IntOpenHashMap gains = new Int2IntOpenHashMap();
    for (int i = 0; i < inserted.size(); i++) {
      gains.addTo(Pairs.first(inserted.getLong(i)), 1);
      gains.addTo(Pairs.second(inserted.getLong(i)), 1);
    }
    LongArrayList dense = new LongArrayList();
    for (int i = 0; i < inserted.size(); i++) {
      long edge = inserted.getLong(i);
      if (Math.max(gains.get(Pairs.first(edge)), gains.get(Pairs.second(edge))) >= MANY_EDGES) {
        dense.add(edge);
      }
    }
    return WorkingGraph.ends(dense);
  }

  private static Adjacency induced(WorkingGraph graph, int[] vertices, RepairBudget budget) {
    int[] offsets = new int[vertices.length + 1];
    IntArrayList targets = new IntArrayList();
    Intersection inside = new Intersection();
    for (int i = 0; i < vertices.length; i++) {
      for (inside.of(vertices, graph.arcs(vertices[i]).targets); inside.next(); ) {
        targets.add(inside.left());
      }
      offsets[i + 1] = targets.size();
      budget.spend((long) STEPS_PER_ARC * (offsets[i + 1] - offsets[i]));
    }
    return new Adjacency(0, offsets, targets.toIntArray());
  }
}
