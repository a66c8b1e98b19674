package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Repairs the forests after deletions, without listing all of a hub's triangles again.
 *
 * <p>A <i>part</i> is a set of arcs that a forest connects at some level. An arc is <i>broken</i>
 * if it is on the small side of a part that split. The other arcs are joined as before, up to their
 * new trussness. So a forest is remade from its old links and the triangles of its broken arcs.
 */
final class ForestSplit {
  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final LooseEnds loose;
  private final RepairBudget budget;

  /** The arcs of each vertex whose trussness fell. */
  private final Int2ObjectOpenHashMap<IntArrayList> fallen = new Int2ObjectOpenHashMap<>();

  ForestSplit(WorkingGraph graph, EdgeTriangles triangles, LooseEnds loose, RepairBudget budget) {
    this.graph = graph;
    this.triangles = triangles;
    this.loose = loose;
    this.budget = budget;
  }

  void run() {
    LongArrayList changed = graph.changedEdges();
    for (int i = 0; i < changed.size(); i++) {
      noteFallen(Pairs.first(changed.getLong(i)), Pairs.second(changed.getLong(i)));
      noteFallen(Pairs.second(changed.getLong(i)), Pairs.first(changed.getLong(i)));
    }
    int[] downwards = loose.downwards();
    long[] byVertex = new long[2 * downwards.length];
    for (int i = 0; i < downwards.length; i++) {
      byVertex[2 * i] = Pairs.of(Pairs.first(loose.edge(downwards[i])), i);
      byVertex[2 * i + 1] = Pairs.of(Pairs.second(loose.edge(downwards[i])), i);
    }
    Arrays.sort(byVertex);
    IntArrayList ends = new IntArrayList();
    for (int i = 0; i < byVertex.length; i++) {
      int vertex = Pairs.first(byVertex[i]);
      ends.add(downwards[Pairs.second(byVertex[i])]);
      if (i + 1 == byVertex.length || Pairs.first(byVertex[i + 1]) != vertex) {
        if (ends.size() > 1) {
          split(vertex, ends);
        }
        ends.clear();
      }
    }
    for (int vertex : fallen.keySet().toIntArray()) {
      if (!patch(graph.edit(vertex), fallen.get(vertex))) {
        remake(graph.remake(vertex), fallen.get(vertex), new BitSet(0));
      }
    }
  }

  private void noteFallen(int vertex, int target) {
    fallen
        .computeIfAbsent(vertex, unused -> new IntArrayList(2))
        .add(graph.arcs(vertex).arcTo(target));
  }

  private void split(int vertex, IntArrayList ends) {
    BitSet broken = new PartSplit(graph.arcs(vertex), triangles, budget).brokenArcs(loose, ends);
    if (!broken.isEmpty()) {
      IntArrayList arcs = fallen.remove(vertex);
      remake(graph.remake(vertex), arcs == null ? new IntArrayList() : arcs, broken);
    }
  }

  /**
   * Lowers the links of fallen arcs where they are, and returns true, if none of them led its part.
   * No other arc then links to one of them.
   */
  private static boolean patch(ArcList list, IntArrayList arcs) {
    SpanningForest forest = list.forest();
    for (int i = 0; i < arcs.size(); i++) {
      int old = list.oldTrussness(arcs.getInt(i));
      if (old >= WorkingTree.LOWEST_K && forest.weights()[arcs.getInt(i)] < old) {
        return false;
      }
    }
    for (int i = 0; i < arcs.size(); i++) {
      int arc = arcs.getInt(i);
      int level = list.trussness[arc];
      forest.weights()[arc] = level < WorkingTree.LOWEST_K ? 0 : level;
      forest.flatten(arc, arc + 1);
    }
    return true;
  }

  /**
   * The old links of a fallen or broken arc may be what connects other arcs, so an extra node takes
   * them over. Extra nodes rank below every arc, so none is an arc's parent and all can be dropped
   * at the end.
   */
  private void remake(ArcList list, IntArrayList fallenArcs, BitSet broken) {
    BitSet moving = (BitSet) broken.clone();
    fallenArcs.forEach((int arc) -> moving.set(arc));
    int[] arcs = moving.stream().toArray();
    int size = list.size();
    int[] holders = new int[size];
    Arrays.setAll(holders, arc -> arc);
    for (int i = 0; i < arcs.length; i++) {
      holders[arcs[i]] = size + i;
    }
    SpanningForest old = list.forest();
    SpanningForest forest = new SpanningForest(Arrays.copyOf(list.trussness, size + arcs.length));
    for (int arc = 0; arc < size; arc++) {
      if (old.weights()[arc] > 0) {
        forest.link(holders[arc], holders[old.parents()[arc]], old.weights()[arc]);
      }
    }
    for (int arc : arcs) {
      if (broken.get(arc)) {
        linkTriangles(list, arc, broken, forest);
      } else if (list.trussness[arc] >= WorkingTree.LOWEST_K) {
        forest.link(arc, holders[arc], list.trussness[arc]);
      }
    }
    forest.flatten(0, size);
    list.setForest(Arrays.copyOf(forest.parents(), size), Arrays.copyOf(forest.weights(), size));
  }

  private void linkTriangles(ArcList list, int arc, BitSet broken, SpanningForest forest) {
    int count =
        triangles.find(list.vertex, list.targets[arc], WorkingTree.LOWEST_K, 0, Integer.MAX_VALUE);
    for (int t = 0; t < count; t++) {
      int other = triangles.leftArc(t);
      if (other < arc || !broken.get(other)) {
        forest.link(arc, other, Math.min(list.trussness[arc], triangles.weaker(t)));
      }
    }
  }
}
