package io.kingpost.search.bounded;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * What an answer must cross to get from one chosen vertex to all the others.
 *
 * <p>A chain of triangles may come back to a vertex, so its triangles cannot simply be counted. The
 * moat spreads in rounds instead. Within a round it crosses every triangle whose vertices are
 * <i>admitted</i>: chosen, or met in earlier rounds. The triangles at which it stops lead to the
 * round's <i>ring</i> of new vertices. Until the last chosen vertex is reached, an answer has one
 * of those triangles in every round, and so a vertex of every ring.
 *
 * <p>Of each such triangle, one new edge is a <i>gate</i>. The answer has a gate, and so k vertices
 * among the ends and apexes of the gates, which are the round's <i>window</i>.
 */
final class Moat {
  /** Says that every answer of the branch has at least so many of some vertices not yet chosen. */
  record Demand(int[] vertices, int least) {}

  private final ShrinkingTruss truss;
  private final Subgraph graph;
  private final Chosen chosen;
  private final int[] sides;
  private final BitSet admitted = new BitSet();
  private final BitSet missing = new BitSet();
  private final BitSet seen = new BitSet();
  private final BitSet ring = new BitSet();
  private final BitSet isGate = new BitSet();
  private final IntArrayList gates = new IntArrayList();

  /** The edges of this round, and those that wait for a vertex of its ring. */
  private final IntArrayList open = new IntArrayList();

  private final IntArrayList waiting = new IntArrayList();

  /** The number of triangles listed since the start. */
  private long listed;

  Moat(ShrinkingTruss truss, Chosen chosen) {
    this.truss = truss;
    this.chosen = chosen;
    graph = truss.graph();
    sides = new int[2 * graph.vertexCount()];
  }

  /** Returns whether there are more rings around a chosen vertex than there is room for. */
  boolean tooWide(int vertex) {
    start(vertex, new BitSet());
    for (int rings = 1; spread(Long.MAX_VALUE); rings++) {
      if (ring.isEmpty() || rings > chosen.room()) {
        return true;
      }
      admitRing();
    }
    return false;
  }

  /** Starts from a chosen vertex, with some other vertices admitted from the beginning. */
  void start(int vertex, BitSet given) {
    open.clear();
    waiting.clear();
    gates.clear();
    for (BitSet set : new BitSet[] {admitted, missing, seen, ring, isGate}) {
      set.clear();
    }
    listed = 0;
    chosen.vertices().forEach((int member) -> missing.set(member));
    admitted.or(missing);
    admitted.or(given);
    truss.forEachEdgeAt(
        vertex,
        (edge, other) -> {
          if (chosen.hasRoomFor(other) && !meet(edge, other)) {
            addGate(edge);
          }
        });
  }

  /**
   * Runs one round, and returns whether it ends at a ring. It does not if it reaches the last
   * chosen vertex, or has listed more than so many triangles since the start.
   */
  boolean spread(long mostListed) {
    while (!open.isEmpty()) {
      int edge = open.popInt();
      missing.clear(graph.source(edge));
      missing.clear(graph.target(edge));
      if (missing.isEmpty() || listed > mostListed) {
        return false;
      }
      for (int i = 0, count = list(edge); i < count; i += 2) {
        cross(sides[i], sides[i + 1], graph.apex(edge, sides[i]));
      }
    }
    return true;
  }

  private int list(int edge) {
    int count = truss.triangles(edge, sides);
    listed += 1 + count / 2;
    return count;
  }

  private void cross(int one, int other, int apex) {
    if (chosen.hasRoomFor(apex)) {
      meet(one, apex);
      if (!meet(other, apex) && !isGate.get(one) && !isGate.get(other)) {
        // Either side would do. That with fewer triangles keeps the window narrow.
        addGate(truss.support(one) <= truss.support(other) ? one : other);
      }
    }
  }

  /** Takes an edge from an admitted vertex to this one, and returns whether it is admitted too. */
  private boolean meet(int edge, int vertex) {
    boolean inside = admitted.get(vertex);
    if (!seen.get(edge)) {
      seen.set(edge);
      (inside ? open : waiting).add(edge);
      ring.set(vertex, !inside);
    }
    return inside;
  }

  private void addGate(int edge) {
    isGate.set(edge);
    gates.add(edge);
  }

  /** Returns whether the rounds so far have reached a chosen vertex. */
  boolean hasReached(int vertex) {
    return !missing.get(vertex);
  }

  Demand ring() {
    return new Demand(ring.stream().toArray(), 1);
  }

  /** Of the k vertices in the window, only as many can be chosen ones as some one gate has. */
  Demand window() {
    BitSet window = new BitSet();
    int most = 0;
    for (int g = 0; g < gates.size() && most < truss.k(); g++) {
      int gate = gates.getInt(g);
      int have = count(graph.source(gate), window) + count(graph.target(gate), window);
      for (int i = 0, count = list(gate); i < count; i += 2) {
        have += count(graph.apex(gate, sides[i]), window);
      }
      most = Math.max(most, have);
    }
    return new Demand(window.stream().toArray(), truss.k() - most);
  }

  /** Returns 1 for a chosen vertex, and puts any other in the window. */
  private int count(int vertex, BitSet window) {
    if (chosen.contains(vertex)) {
      return 1;
    }
    window.set(vertex, chosen.hasRoomFor(vertex));
    return 0;
  }

  /** Prepares the next round. */
  void admitRing() {
    admitted.or(ring);
    ring.clear();
    open.addAll(waiting);
    waiting.clear();
    gates.clear();
  }
}
