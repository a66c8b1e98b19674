package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;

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
        findSplits(graph.scan(vertex), Arrays.copyOfRange(byVertex, from, to));
      }
    }
    for (int vertex : suspects.keySet().toIntArray()) {
      remake(graph.remake(vertex), suspects.get(vertex));
    }
  }

  /**
   * Goes down the levels, so that the parts of the level above can serve as tokens. A level at
   * which the forest had no link has the parts of the level above, and needs no search.
   */
  private void findSplits(ArcList list, long[] ends) {
    int[] arcs = new int[ends.length];
    int lowest = Integer.MAX_VALUE;
    int highest = 0;
    for (int i = 0; i < ends.length; i++) {
      int end = Pairs.second(ends[i]);
      arcs[i] =
          list.arcTo(Pairs.first(loose.edge(end)) + Pairs.second(loose.edge(end)) - list.vertex);
      lowest = Math.min(lowest, loose.lowest(end));
      highest = Math.max(highest, loose.highest(end));
    }
    boolean[] linked = new boolean[highest + 2];
    for (int weight : list.forest().weights()) {
      linked[Math.min(weight, highest + 1)] = true;
    }
    for (int k = highest; k >= lowest; k--) {
      if (linked[k]) {
        findSplits(list, ends, arcs, k);
      }
    }
  }

  private void findSplits(ArcList list, long[] ends, int[] arcs, int k) {
    LongArrayList byPart = new LongArrayList();
    for (int i = 0; i < ends.length; i++) {
      int end = Pairs.second(ends[i]);
      if (loose.lowest(end) <= k && k <= loose.highest(end)) {
        byPart.add(Pairs.of(list.forest().leader(arcs[i], k), arcs[i]));
      }
    }
    budget.spend(ends.length + (long) RepairBudget.STEPS_PER_LOOK_UP * byPart.size());
    long[] sorted = byPart.elements();
    Arrays.sort(sorted, 0, byPart.size());
    for (int from = 0, to = 0; from < byPart.size(); from = to) {
      long token = token(list, Pairs.second(sorted[from]), k);
      boolean joined = true;
      for (; to < byPart.size() && Pairs.first(sorted[to]) == Pairs.first(sorted[from]); to++) {
        joined &= token(list, Pairs.second(sorted[to]), k) == token;
      }
      if (!joined) {
        separate(list, Arrays.copyOfRange(sorted, from, to), k);
      }
    }
  }

  /** Makes suspects of the arcs that have broken off one part, given its loose ends. */
  private void separate(ArcList list, long[] starts, int k) {
    Separation part = new Separation(budget);
    for (long start : starts) {
      part.start(Pairs.second(start), token(list, Pairs.second(start), k));
    }
    for (LongArrayList piece : part.piecesButOne((arc, out) -> links(list, (int) arc, k, out))) {
      piece.forEach((long arc) -> suspect(list.vertex, (int) arc));
    }
  }

  /** Arcs that were joined above k still are, unless they are suspects. */
  private long token(ArcList list, int arc, int k) {
    return list.trussness[arc] == k || isSuspect(list.vertex, arc)
        ? arc
        : ~list.forest().leader(arc, k + 1);
  }

  private void links(ArcList list, int arc, int k, LongConsumer out) {
    for (int t = 0, count = triangles.find(list.vertex, list.targets[arc], k); t < count; t++) {
      out.accept(triangles.leftArc(t));
      out.accept(token(list, triangles.leftArc(t), k));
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

  private boolean isSuspect(int vertex, int arc) {
    BitSet arcs = suspects.get(vertex);
    return arcs != null && arcs.get(arc);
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
          level < minTrussness ? 0 : triangles.find(list.vertex, list.targets[arc], minTrussness);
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
