package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Repairs the forests after deletions, without listing all of a hub's triangles again.
 *
 * <p>A <i>part</i> is a set of arcs that a forest connects at some level. An arc is a
 * <i>suspect</i> if its trussness fell, or if it is on the small side of a part that split. The
 * other arcs are joined as before, so a forest is remade from its old links and the suspects'
 * triangles.
 */
final class ForestSplit {
  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final LooseEnds loose;
  private final RepairBudget budget;

  /** The suspect arcs of each vertex. */
  private final Int2ObjectOpenHashMap<BitSet> suspects = new Int2ObjectOpenHashMap<>();

  ForestSplit(WorkingGraph graph, EdgeTriangles triangles, LooseEnds loose, RepairBudget budget) {
    this.graph = graph;
    this.triangles = triangles;
    this.loose = loose;
    this.budget = budget;
  }

  void run() {
    suspectBothArcs(graph.changedEdges());
    long[] byVertex = new long[2 * loose.size()];
    for (int end = 0; end < loose.size(); end++) {
      byVertex[2 * end] = Pairs.of(Pairs.first(loose.edge(end)), end);
      byVertex[2 * end + 1] = Pairs.of(Pairs.second(loose.edge(end)), end);
    }
    Arrays.sort(byVertex);
    for (int from = 0, to = 0; from < byVertex.length; from = to) {
      int vertex = Pairs.first(byVertex[from]);
      while (to < byVertex.length && Pairs.first(byVertex[to]) == vertex) {
        to++;
      }
      if (to - from > 1) {
        BitSet suspected = suspects.getOrDefault(vertex, new BitSet(0));
        new PartSplit(graph.arcs(vertex), suspected, triangles, budget)
            .run(loose, Arrays.copyOfRange(byVertex, from, to));
        if (!suspected.isEmpty()) {
          suspects.put(vertex, suspected);
        }
      }
    }
    for (int vertex : suspects.keySet().toIntArray()) {
      remake(graph.remake(vertex), suspects.get(vertex));
    }
  }

  private void suspectBothArcs(LongArrayList edges) {
    for (int i = 0; i < edges.size(); i++) {
      int a = Pairs.first(edges.getLong(i));
      int b = Pairs.second(edges.getLong(i));
      suspect(a, graph.arcs(a).arcTo(b));
      suspect(b, graph.arcs(b).arcTo(a));
    }
  }

  private void suspect(int vertex, int arc) {
    suspects.computeIfAbsent(vertex, unused -> new BitSet()).set(arc);
  }

  /**
   * A suspect's old links may be what connects other arcs, so an extra node takes them over. Extra
   * nodes rank below every arc, so none is an arc's parent and all can be dropped at the end.
   */
  private void remake(ArcList list, BitSet suspected) {
    int[] suspectArcs = suspected.stream().toArray();
    int size = list.size();
    int[] holders = new int[size];
    Arrays.setAll(holders, arc -> arc);
    for (int i = 0; i < suspectArcs.length; i++) {
      holders[suspectArcs[i]] = size + i;
    }
    SpanningForest old = list.forest();
    SpanningForest forest =
        new SpanningForest(Arrays.copyOf(list.trussness, size + suspectArcs.length));
    for (int arc = 0; arc < size; arc++) {
      if (old.weights()[arc] > 0) {
        forest.link(holders[arc], holders[old.parents()[arc]], old.weights()[arc]);
      }
    }
    for (int arc : suspectArcs) {
      int level = list.trussness[arc];
      int minTrussness = WorkingTree.LOWEST_K;
      int count =
          level < minTrussness
              ? 0
              : triangles.find(list.vertex, list.targets[arc], minTrussness, 0, Integer.MAX_VALUE);
      for (int t = 0; t < count; t++) {
        int other = triangles.leftArc(t);
        if (other < arc || !suspected.get(other)) {
          forest.link(arc, other, Math.min(level, triangles.weaker(t)));
        }
      }
    }
    forest.flatten(0, size);
    list.setForest(Arrays.copyOf(forest.parents(), size), Arrays.copyOf(forest.weights(), size));
  }
}
