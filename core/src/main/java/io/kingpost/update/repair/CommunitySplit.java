package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.truss.forest.SpanningForest;
import io.kingpost.update.repair.WorkingTree.Node;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/**
 * Finds the pieces that have broken off a community at one level, by walking the repaired forests.
 * The arcs that a vertex's forest connects at that level form a <i>part</i>, and are linked in a
 * ring. The search visits a ring in <i>segments</i> of a few arcs, each named by its vertex and
 * first arc, so that no turn takes long at a hub. A community of the level above is known to be
 * connected, and serves as a token of the {@link Separation}.
 */
final class CommunitySplit {
  private static final int ARCS_PER_TURN = 8;

  private final WorkingGraph graph;
  private final IntFunction<Node> communityAbove;
  private final int k;
  private final Int2ObjectOpenHashMap<int[]> rings = new Int2ObjectOpenHashMap<>();

  CommunitySplit(WorkingGraph graph, WorkingTree tree, int k) {
    this.graph = graph;
    communityAbove = tree.at(k + 1);
    this.k = k;
  }

  /** Returns the edges of every piece but one, given the loose ends of one former community. */
  List<LongArrayList> pieces(LongArrayList looseEnds, RepairBudget budget) {
    Separation separation = new Separation(budget);
    for (int i = 0; i < looseEnds.size(); i++) {
      int a = Pairs.first(looseEnds.getLong(i));
      int b = Pairs.second(looseEnds.getLong(i));
      ArcList list = graph.arcs(a);
      long token = token(list, list.arcTo(b), 0);
      if (token == 0 || !separation.hasReached(token)) {
        long part = part(a, b);
        long other = part(b, a);
        separation.start(
            part, other, leaderToken(part), leaderToken(other), token == 0 ? part : token);
      }
    }
    List<LongArrayList> pieces = new ArrayList<>();
    for (LongArrayList segments : separation.piecesButOne(this::links)) {
      LongArrayList edges = new LongArrayList();
      segments.forEach((long segment) -> addEdges(segment, edges));
      pieces.add(edges);
    }
    return pieces;
  }

  /** Returns the first segment of an arc's part, which starts at the part's leading arc. */
  private long part(int vertex, int target) {
    ArcList list = graph.arcs(vertex);
    return Pairs.of(vertex, list.forest().leader(list.arcTo(target), k));
  }

  /** A part's leader is its highest arc, and so the most likely to have a token. */
  private long leaderToken(long part) {
    return token(graph.arcs(Pairs.first(part)), Pairs.second(part), part);
  }

  private long token(ArcList list, int arc, long ifNone) {
    return list.trussness[arc] > k ? ~communityAbove.apply(list.communities()[arc]).number : ifNone;
  }

  private void links(long segment, LongConsumer out) {
    ArcList list = graph.arcs(Pairs.first(segment));
    int next =
        walk(
            segment,
            arc -> {
              out.accept(token(list, arc, segment));
              out.accept(part(list.targets[arc], list.vertex));
            });
    out.accept(Pairs.of(list.vertex, next));
    out.accept(Pairs.of(list.vertex, list.forest().leader(next, k)));
  }

  private void addEdges(long segment, LongArrayList edges) {
    ArcList list = graph.arcs(Pairs.first(segment));
    walk(
        segment,
        arc -> {
          if (list.vertex < list.targets[arc]) {
            edges.add(list.edge(arc));
          }
        });
  }

  /** Visits a segment's arcs, and returns the first arc of the next segment in the ring. */
  private int walk(long segment, IntConsumer visitor) {
    SpanningForest forest = graph.arcs(Pairs.first(segment)).forest();
    int[] ring =
        rings.computeIfAbsent(
            Pairs.first(segment), (int vertex) -> graph.scan(vertex).forest().rings(k));
    int arc = Pairs.second(segment);
    int left = ARCS_PER_TURN;
    do {
      visitor.accept(arc);
      arc = ring[arc];
    } while (--left > 0 && forest.weights()[arc] >= k);
    return arc;
  }
}
