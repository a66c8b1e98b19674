package io.kingpost.search.bounded;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/**
 * Joins the query vertices by <i>chains</i>: sequences of triangles in which each shares an edge
 * with the next. Starting from one query vertex, it adds the shortest chain to the nearest one that
 * is not yet joined, by breadth-first search over the edges. Ties are broken at random.
 */
final class TriangleChains {
  private static final int START = -1;

  private final ShrinkingTruss truss;
  private final Subgraph graph;
  private final int[] query;
  private final Random random = new Random(0);

  /** For each edge reached, the two other edges of the triangle by which it was. */
  private final int[] before;

  private final int[] beside;
  private final int[] sides;
  private final IntArrayList reached = new IntArrayList();
  private final BitSet seen = new BitSet();

  /** The edges of the chains, and the query vertices that they do not touch yet. */
  private final IntArrayList edges = new IntArrayList();

  private final BitSet missing = new BitSet();

  /** Takes the query as the truss's subgraph numbers it. */
  TriangleChains(ShrinkingTruss truss, int[] query) {
    this.truss = truss;
    this.query = query;
    graph = truss.graph();
    before = new int[graph.edgeCount()];
    beside = new int[before.length];
    sides = new int[2 * graph.vertexCount()];
  }

  /** Returns whether the truss joins the query. This is quick while the last chains are whole. */
  boolean joined() {
    if (query.length == 1 || !truss.holds(query)) {
      return truss.holds(query);
    }
    return (!edges.isEmpty() && edges.intStream().allMatch(truss::hasEdge)) || findAnew();
  }

  long work() {
    return truss.work();
  }

  /** Returns the sorted vertices of the last chains, as the graph numbers them. */
  int[] vertices() {
    return Arrays.stream(graph.endsOf(edges.toIntArray())).map(graph::inGraph).toArray();
  }

  /** Looks for other chains, and returns whether there are any. If not, the last ones stay. */
  boolean findAnew() {
    int[] last = edges.toIntArray();
    int root = query[random.nextInt(query.length)];
    IntArrayList starts = new IntArrayList();
    truss.forEachEdgeAt(root, (edge, other) -> starts.add(edge));
    while (!starts.isEmpty()) {
      edges.clear();
      Arrays.stream(query).forEach(missing::set);
      missing.clear(root);
      boolean extended = extend(starts);
      while (extended && !missing.isEmpty()) {
        extended = extend(edges);
      }
      if (extended) {
        return true;
      }
      // The search that failed has seen all of a triangle-connected part, which is ruled out.
      starts.removeIf((int edge) -> seen.get(edge));
    }
    edges.clear();
    edges.addElements(0, last);
    return false;
  }

  /** Adds the shortest chain from any of some edges to a missing vertex, if there is one. */
  private boolean extend(IntArrayList starts) {
    seen.clear();
    reached.clear();
    for (int i = 0; i < starts.size(); i++) {
      if (reach(starts.getInt(i), START, START)) {
        return true;
      }
    }
    for (int next = 0, layerEnd = 0; next < reached.size(); next++) {
      if (next == layerEnd) {
        layerEnd = reached.size();
        IntArrays.shuffle(reached.elements(), next, layerEnd, random);
      }
      int edge = reached.getInt(next);
      for (int i = 0, count = truss.triangles(edge, sides); i < count; i++) {
        if (reach(sides[i], edge, sides[i ^ 1])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Visits an edge. If it touches a missing vertex, adds the chain to it and returns true. */
  private boolean reach(int edge, int from, int third) {
    if (seen.get(edge)) {
      return false;
    }
    seen.set(edge);
    reached.add(edge);
    before[edge] = from;
    beside[edge] = third;
    if (!missing.get(graph.source(edge)) && !missing.get(graph.target(edge))) {
      return false;
    }
    for (int at = edge; at != START; at = before[at]) {
      add(at);
      if (beside[at] != START) {
        add(beside[at]);
      }
    }
    return true;
  }

  private void add(int edge) {
    edges.add(edge);
    missing.clear(graph.source(edge));
    missing.clear(graph.target(edge));
  }
}
