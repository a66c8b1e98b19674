package io.kingpost.update;

import io.kingpost.graph.Pairs;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;

/**
 * Repairs the forests that a change touches, without listing all of a hub's triangles again.
 *
 * <p>A <i>part</i> is a set of arcs that a forest connects at some level. An arc is a
 * <i>suspect</i> if its trussness changed, if it has a new link that joins two parts, or if it is
 * on the small side of a part that split. The other arcs are joined as before, so a forest is
 * remade from its old links and the suspects' triangles.
 */
final class ForestRepair {
  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final MemoryMeter memory;

  /** The suspect arcs of each vertex. */
  private final Int2ObjectOpenHashMap<BitSet> suspects = new Int2ObjectOpenHashMap<>();

  ForestRepair(WorkingGraph graph, EdgeTriangles triangles, MemoryMeter memory) {
    this.graph = graph;
    this.triangles = triangles;
    this.memory = memory;
  }

  /** Repairs after these edges rose, the new one among them. */
  void afterIncrease(LongArrayList risen) {
    suspectBothArcs(risen);
    LongArrayList joining = new LongArrayList();
    for (int i = 0; i < risen.size(); i++) {
      long edge = risen.getLong(i);
      int level = graph.trussness(edge);
      BitSet left = suspects.get(Pairs.first(edge));
      BitSet right = suspects.get(Pairs.second(edge));
      // All the new edge's triangles are new. Any other rose only if its weakest edge did.
      for (int t = 0, count = triangles.find(edge, i == 0 ? 0 : level); t < count; t++) {
        if (!left.get(triangles.leftArc(t)) && !right.get(triangles.rightArc(t))) {
          checkLink(triangles.apex(t), edge, Math.min(level, triangles.weaker(t)), joining);
        }
      }
    }
    joining.forEach((long arc) -> suspect(Pairs.first(arc), Pairs.second(arc)));
    remakeAll();
  }

  /** Notes an apex and one of its arcs, if the edge across from it joins two of its parts. */
  private void checkLink(int apex, long edge, int weight, LongArrayList joining) {
    ArcList list = graph.arcs(apex);
    int a = list.arcTo(Pairs.first(edge));
    int b = list.arcTo(Pairs.second(edge));
    if (list.forest().leader(a, weight) != list.forest().leader(b, weight)) {
      joining.add(Pairs.of(apex, a));
    }
  }

  /** Repairs after these edges fell or were marked as deleted. */
  void afterDecrease(LongArrayList fallen, LooseEnds loose) {
    suspectBothArcs(fallen);
    LongArrayList arcs = new LongArrayList();
    for (int i = 0; i < loose.edges().size(); i++) {
      long edge = loose.edges().getLong(i);
      arcs.add(edge);
      arcs.add(Long.rotateLeft(edge, Integer.SIZE));
    }
    arcs.sort(null);
    for (int from = 0, to = 0; from < arcs.size(); from = to) {
      int vertex = Pairs.first(arcs.getLong(from));
      while (to < arcs.size() && Pairs.first(arcs.getLong(to)) == vertex) {
        to++;
      }
      findSplits(graph.arcs(vertex), Arrays.copyOfRange(arcs.elements(), from, to), loose);
    }
    remakeAll();
  }

  /** Goes down the levels, so that the parts of the level above can serve as tokens. */
  private void findSplits(ArcList list, long[] looseArcs, LooseEnds loose) {
    LongArrayList byLevel = new LongArrayList();
    for (long looseArc : looseArcs) {
      int arc = list.arcTo(Pairs.second(looseArc));
      long edge = list.edge(arc);
      for (int k = loose.lowest(edge), highest = loose.highest(edge); k <= highest; k++) {
        byLevel.add(Pairs.of(k, arc));
      }
    }
    byLevel.sort(null);
    for (int end = byLevel.size(); end > 0; ) {
      int k = Pairs.first(byLevel.getLong(end - 1));
      Int2ObjectOpenHashMap<Separation> byPart = new Int2ObjectOpenHashMap<>(2);
      for (; end > 0 && Pairs.first(byLevel.getLong(end - 1)) == k; end--) {
        int arc = Pairs.second(byLevel.getLong(end - 1));
        byPart
            .computeIfAbsent(list.forest().leader(arc, k), part -> new Separation(memory))
            .start(arc, token(list, arc, k));
      }
      for (Separation part : byPart.values()) {
        for (LongArrayList piece :
            part.piecesButOne((arc, out) -> links(list, (int) arc, k, out))) {
          piece.forEach((long arc) -> suspect(list.vertex, (int) arc));
        }
      }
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

  private void remakeAll() {
    for (int vertex : suspects.keySet().toIntArray()) {
      remake(graph.edit(vertex), suspects.get(vertex));
    }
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
