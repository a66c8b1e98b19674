package io.kingpost.update.repair;

import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Repairs the forests after insertions. No triangle's weight falls, so every old link still holds,
 * and a forest needs only the links of the triangles that are new or have risen.
 */
final class ForestMerge {
  /** Takes a link that joins two arcs of a vertex at a level where they were apart. */
  interface Listener {
    void linked(ArcList list, int arc, int otherArc, int weight);
  }

  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final Listener listener;
  private final IntOpenHashSet touched = new IntOpenHashSet();

  ForestMerge(WorkingGraph graph, EdgeTriangles triangles, Listener listener) {
    this.graph = graph;
    this.triangles = triangles;
    this.listener = listener;
  }

  void run() {
    LongArrayList changed = graph.changedEdges();
    for (int vertex : WorkingGraph.ends(changed)) {
      rankAgain(graph.edit(vertex));
      touched.add(vertex);
    }
    changed.forEach((long edge) -> linkTriangles(edge));
    for (int vertex : touched.toIntArray()) {
      SpanningForest forest = graph.remake(vertex).forest();
      forest.flatten(0, forest.size());
    }
  }

  /** Arcs rank by trussness, so where that has changed the old links need other leaders. */
  private static void rankAgain(ArcList list) {
    SpanningForest old = list.forest();
    SpanningForest forest = new SpanningForest(list.trussness);
    for (int arc = 0; arc < list.size(); arc++) {
      forest.link(arc, old.parents()[arc], old.weights()[arc]);
    }
    list.setForest(forest.parents(), forest.weights());
  }

  /**
   * A triangle has risen only if its weakest edges did, so those link it. Each does so at its two
   * ends, and one that was the only weakest also at the apex.
   */
  private void linkTriangles(long edge) {
    int old = graph.oldTrussness(edge);
    int level = graph.trussness(edge);
    int count = triangles.find(edge, Math.max(old + 1, WorkingTree.LOWEST_K));
    ArcList left = triangles.left();
    ArcList right = triangles.right();
    int fromLeft = left.arcTo(right.vertex);
    int fromRight = right.arcTo(left.vertex);
    for (int t = 0; t < count; t++) {
      int othersOld = Math.min(triangles.oldLeft(t), triangles.oldRight(t));
      int weight = Math.min(level, triangles.weaker(t));
      if (othersOld >= old) {
        link(left, fromLeft, triangles.leftArc(t), weight);
        link(right, fromRight, triangles.rightArc(t), weight);
      }
      if (othersOld > old) {
        ArcList apex = graph.arcs(triangles.apex(t));
        link(apex, apex.arcTo(left.vertex), apex.arcTo(right.vertex), weight);
      }
    }
  }

  private void link(ArcList list, int arc, int otherArc, int weight) {
    if (list.forest().leader(arc, weight) != list.forest().leader(otherArc, weight)) {
      graph.edit(list.vertex).forest().link(arc, otherArc, weight);
      touched.add(list.vertex);
      listener.linked(list, arc, otherArc, weight);
    }
  }
}
