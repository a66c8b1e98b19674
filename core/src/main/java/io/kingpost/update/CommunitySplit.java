package io.kingpost.update;

import io.kingpost.graph.Pairs;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.truss.forest.SpanningForest;
import io.kingpost.update.WorkingTree.Node;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/**
 * Finds what has broken off a community at one level, by walking the repaired forests. An element
 * of the search is a vertex and an arc: a stretch of the ring of that arc's part, so that a hub's
 * part takes many short turns. The communities of the level above are the tokens.
 */
final class CommunitySplit {
  private static final int STRETCH = 8;

  private final WorkingGraph graph;
  private final WorkingTree tree;
  private final int k;
  private final Int2ObjectOpenHashMap<int[]> rings = new Int2ObjectOpenHashMap<>();

  CommunitySplit(WorkingGraph graph, WorkingTree tree, int k) {
    this.graph = graph;
    this.tree = tree;
    this.k = k;
  }

  /** Returns the edges of every piece but one, given the loose ends of one former community. */
  List<LongArrayList> pieces(LongArrayList looseEnds, MemoryMeter budget) {
    Separation separation = new Separation(budget);
    for (int i = 0; i < looseEnds.size(); i++) {
      int a = Pairs.first(looseEnds.getLong(i));
      int b = Pairs.second(looseEnds.getLong(i));
      long part = part(a, b);
      ArcList list = graph.arcs(a);
      separation.start(part, part(b, a), token(list, list.arcTo(b), part));
    }
    List<LongArrayList> pieces = new ArrayList<>();
    for (LongArrayList stretches : separation.piecesButOne(this::links)) {
      LongArrayList edges = new LongArrayList();
      stretches.forEach((long stretch) -> addEdges(stretch, edges));
      pieces.add(edges);
    }
    return pieces;
  }

  /** Returns the first stretch of an arc's part, which starts at the leader. */
  private long part(int vertex, int target) {
    ArcList list = graph.arcs(vertex);
    return Pairs.of(vertex, list.forest().leader(list.arcTo(target), k));
  }

  private long token(ArcList list, int arc, long ifNone) {
    Node above = list.trussness[arc] > k ? tree.at(k + 1, list.communities()[arc]) : null;
    return above == null ? ifNone : ~above.number;
  }

  private void links(long stretch, LongConsumer out) {
    ArcList list = graph.arcs(Pairs.first(stretch));
    int next =
        walk(
            stretch,
            arc -> {
              out.accept(token(list, arc, stretch));
              out.accept(part(list.targets[arc], list.vertex));
            });
    out.accept(Pairs.of(list.vertex, next));
    out.accept(Pairs.of(list.vertex, list.forest().leader(next, k)));
  }

  private void addEdges(long stretch, LongArrayList edges) {
    ArcList list = graph.arcs(Pairs.first(stretch));
    walk(
        stretch,
        arc -> {
          if (list.vertex < list.targets[arc]) {
            edges.add(list.edge(arc));
          }
        });
  }

  /** Visits a stretch's arcs, and returns the next one's first; after the last, the leader. */
  private int walk(long stretch, IntConsumer visitor) {
    SpanningForest forest = graph.arcs(Pairs.first(stretch)).forest();
    int[] ring = rings.computeIfAbsent(Pairs.first(stretch), unused -> forest.rings(k));
    int arc = Pairs.second(stretch);
    int left = STRETCH;
    do {
      visitor.accept(arc);
      arc = ring[arc];
    } while (--left > 0 && forest.weights()[arc] >= k);
    return arc;
  }
}
