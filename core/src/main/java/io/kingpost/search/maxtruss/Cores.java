package io.kingpost.search.maxtruss;

import io.kingpost.graph.HIndex;
import io.kingpost.spill.SpillingQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Semi-external core decomposition. A vertex's bound starts at its degree and falls to the h-index
 * of its neighbours' bounds. Its list is read again only when too few of them still reach it.
 */
final class Cores {
  private final PagedSubgraph graph;
  private final SearchContext context;
  private final SpillingQueue unsettled;
  private final int minCore;
  private final int[] bounds;

  /** How many neighbours of each vertex have at least its bound. At most 0 until it is read. */
  private final int[] supporters;

  private final HIndex neighbours = new HIndex();

  private Cores(PagedSubgraph graph, int minCore, SearchContext context, SpillingQueue unsettled) {
    this.minCore = minCore;
    this.graph = graph;
    this.context = context;
    this.unsettled = unsettled;
    bounds = new int[graph.vertexCount()];
    supporters = new int[graph.vertexCount()];
  }

  /**
   * Sets each vertex's bound to its core number plus one, since a k-truss is a (k - 1)-core.
   *
   * @param minCore lower core numbers are of no interest, and count as 0
   * @param cap higher core numbers count as this
   * @return the highest core number
   */
  static int setVertexBounds(PagedSubgraph graph, int minCore, int cap, SearchContext context) {
    try (SpillingQueue unsettled = context.newQueue()) {
      int[] cores = new Cores(graph, minCore, context, unsettled).decompose(cap);
      int highest = 0;
      for (int v = 0; v < cores.length; v++) {
        graph.vertexBounds.set(v, cores[v] + 1);
        highest = Math.max(highest, cores[v]);
      }
      return highest;
    }
  }

  private int[] decompose(int cap) {
    Arrays.setAll(bounds, v -> orZero(Math.min(cap, graph.degree(v))));
    for (int v = 0; v < bounds.length; v++) {
      if (bounds[v] > 0) {
        settle(v);
      }
    }
    while (!unsettled.isEmpty()) {
      LongArrayList batch = unsettled.takeBatch();
      for (int i = 0; i < batch.size(); i++) {
        settle((int) batch.getLong(i));
      }
    }
    return bounds;
  }

  private int orZero(int bound) {
    return bound < minCore ? 0 : bound;
  }

  private void settle(int vertex) {
    int degree = graph.readList(vertex);
    int[] list = context.list.elements();
    int before = bounds[vertex];
    neighbours.reset(before);
    for (int i = 0; i < degree; i++) {
      neighbours.add(bounds[list[i]]);
    }
    int after = orZero(neighbours.value());
    bounds[vertex] = after;
    supporters[vertex] = neighbours.reaching();
    for (int i = 0; after < before && i < degree; i++) {
      int bound = bounds[list[i]];
      if (bound > after && bound <= before && supporters[list[i]]-- == bound) {
        unsettled.add(list[i]);
      }
    }
    context.worked(degree);
  }
}
