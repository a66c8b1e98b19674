package io.kingpost.search.bounded;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * A lower bound on the vertices that must join the chosen ones, from the length of the chains of
 * triangles between them.
 *
 * <p>A chain may come back to a vertex, so its triangles cannot simply be counted. The search
 * spreads from one chosen vertex in rounds instead. Within a round it crosses every triangle whose
 * vertices are chosen or were met in earlier rounds. An answer needs a new vertex from each round
 * until the last chosen vertex is reached.
 */
final class ChainBound {
  private final ShrinkingTruss truss;
  private final Subgraph graph;
  private final int[] sides;
  private final BitSet admitted = new BitSet();
  private final BitSet missing = new BitSet();
  private final BitSet seen = new BitSet();

  /** The edges of this round, and those that wait for a vertex of the next. */
  private final IntArrayList open = new IntArrayList();

  private final IntArrayList waiting = new IntArrayList();

  private ChainBound(ShrinkingTruss truss, IntArrayList chosen) {
    this.truss = truss;
    graph = truss.graph();
    sides = new int[2 * graph.vertexCount()];
    chosen.forEach((int vertex) -> admitted.set(vertex));
    missing.or(admitted);
  }

  /** Returns whether more than {@code room} vertices are needed, as seen from a chosen one. */
  static boolean exceeds(ShrinkingTruss truss, IntArrayList chosen, int start, int room) {
    ChainBound bound = new ChainBound(truss, chosen);
    truss.forEachEdgeAt(start, bound::meet);
    for (int rounds = 0; rounds <= room; rounds++) {
      if (bound.spread()) {
        return false;
      } else if (bound.waiting.isEmpty()) {
        break;
      }
      bound.admitWaiting();
    }
    return true;
  }

  /** Takes an edge from an admitted vertex to this one. */
  private void meet(int edge, int vertex) {
    if (!seen.get(edge)) {
      seen.set(edge);
      (admitted.get(vertex) ? open : waiting).add(edge);
    }
  }

  /** Runs one round, and returns whether it reaches the last chosen vertex. */
  private boolean spread() {
    while (!open.isEmpty()) {
      int edge = open.popInt();
      missing.clear(graph.source(edge));
      missing.clear(graph.target(edge));
      if (missing.isEmpty()) {
        return true;
      }
      for (int i = 0, count = truss.triangles(edge, sides); i < count; i++) {
        meet(sides[i], graph.apex(edge, sides[i]));
      }
    }
    return false;
  }

  private void admitWaiting() {
    while (!waiting.isEmpty()) {
      int edge = waiting.popInt();
      admitted.set(graph.source(edge));
      admitted.set(graph.target(edge));
      open.add(edge);
    }
  }
}
