package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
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

  /**
   * Pairs of a vertex and a level at which all its arcs are known to be joined, with the highest
   * trussness that the vertex had before.
   */
  private final Long2IntOpenHashMap whole = new Long2IntOpenHashMap();

  ForestMerge(WorkingGraph graph, EdgeTriangles triangles, Listener listener) {
    this.graph = graph;
    this.triangles = triangles;
    this.listener = listener;
  }

  void run() {
    LongArrayList changed = graph.changedEdges();
    rankAgain(changed);
    changed.forEach((long edge) -> linkTriangles(edge));
    for (int vertex : touched.toIntArray()) {
      SpanningForest forest = graph.scan(vertex).forest();
      forest.flatten(0, forest.size());
    }
  }

  /**
   * Arcs rank by trussness, and each must link to one that outranks it. The links of those that
   * have overtaken their parents are all cut, and then made again.
   */
  private void rankAgain(LongArrayList changed) {
    IntArrayList cut = new IntArrayList();
    for (int i = 0; i < changed.size(); i++) {
      cutIfAhead(Pairs.first(changed.getLong(i)), Pairs.second(changed.getLong(i)), cut);
      cutIfAhead(Pairs.second(changed.getLong(i)), Pairs.first(changed.getLong(i)), cut);
    }
    for (int i = 0; i < cut.size(); i += 4) {
      SpanningForest forest = graph.edit(cut.getInt(i)).forest();
      forest.link(cut.getInt(i + 1), cut.getInt(i + 2), cut.getInt(i + 3));
      touched.add(cut.getInt(i));
    }
  }

  /** Notes a link that it cuts as a vertex, two arcs and a weight. */
  private void cutIfAhead(int vertex, int target, IntArrayList cut) {
    ArcList list = graph.edit(vertex);
    SpanningForest forest = list.forest();
    int arc = list.arcTo(target);
    if (forest.weights()[arc] > 0 && forest.outranks(arc, forest.parents()[arc])) {
      cut.addElements(
          cut.size(), new int[] {vertex, arc, forest.parents()[arc], forest.weights()[arc]});
      forest.weights()[arc] = 0;
    }
  }

  /**
   * A triangle has risen only if its weakest edges did. Each edge that rose links its triangles at
   * its two ends, and also at the apex where it was the only weakest.
   */
  private void linkTriangles(long edge) {
    int old = graph.oldTrussness(edge);
    int level = graph.trussness(edge);
    int from = Math.max(old + 1, WorkingTree.LOWEST_K);
    if (level < from || addsNothing(edge, old, from, level)) {
      return;
    }
    int count = triangles.find(edge, from);
    ArcList left = triangles.left();
    ArcList right = triangles.right();
    int fromLeft = left.arcTo(right.vertex);
    int fromRight = right.arcTo(left.vertex);
    int pivot = count == 0 ? 0 : triangles.strongest(count);
    int atLevel = 0;
    for (int t = 0; t < count; t++) {
      int weight = Math.min(level, triangles.weaker(t));
      atLevel += weight == level ? 1 : 0;
      link(left, fromLeft, triangles.leftArc(t), weight);
      link(right, fromRight, triangles.rightArc(t), weight);
      if (othersOld(t) > old && !wasJoinedAtApex(t, pivot, weight)) {
        ArcList apex = graph.arcs(triangles.apex(t));
        link(apex, apex.arcTo(left.vertex), apex.arcTo(right.vertex), weight);
      }
    }
    noteIfWhole(left, level, atLevel);
    noteIfWhole(right, level, atLevel);
  }

  private int othersOld(int triangle) {
    return Math.min(triangles.oldLeft(triangle), triangles.oldRight(triangle));
  }

  /** Looks for two old triangles with the pivot, which spares reading the apex's forest. */
  private boolean wasJoinedAtApex(int triangle, int pivot, int weight) {
    if (Math.min(othersOld(triangle), othersOld(pivot)) < weight) {
      return false;
    }
    ArcList list = graph.arcs(triangles.apex(pivot));
    int arc = list.arcTo(triangles.apex(triangle));
    return arc >= 0 && list.oldTrussness(arc) >= weight;
  }

  private void noteIfWhole(ArcList list, int level, int joined) {
    long key = Pairs.of(list.vertex, level);
    if (joined + 1 == list.byLevel().atLeast(level) && !whole.containsKey(key)) {
      int highest = 0;
      for (int arc = 0; arc < list.size(); arc++) {
        highest = Math.max(highest, list.oldTrussness(arc));
      }
      whole.put(key, highest);
    }
  }

  /**
   * When a clique rises, its first few edges join all its arcs. Another edge then adds nothing, if
   * it has no lower triangle that rose and no triangle of which it was the only weakest edge.
   */
  private boolean addsNothing(long edge, int old, int from, int level) {
    int leftOld = whole.getOrDefault(Pairs.of(Pairs.first(edge), level), -1);
    int rightOld = whole.getOrDefault(Pairs.of(Pairs.second(edge), level), -1);
    if (Math.min(leftOld, rightOld) < 0 || Math.min(leftOld, rightOld) > old) {
      return false;
    }
    ArcsByLevel left = graph.arcs(Pairs.first(edge)).byLevel();
    ArcsByLevel right = graph.arcs(Pairs.second(edge)).byLevel();
    return left.atLeast(from) == left.atLeast(level) && right.atLeast(from) == right.atLeast(level);
  }

  private void link(ArcList list, int arc, int otherArc, int weight) {
    SpanningForest forest = list.forest();
    if (forest.leader(arc, weight) != forest.leader(otherArc, weight)) {
      graph.edit(list.vertex).forest().link(arc, otherArc, weight);
      touched.add(list.vertex);
      listener.linked(list, arc, otherArc, weight);
    }
  }
}
