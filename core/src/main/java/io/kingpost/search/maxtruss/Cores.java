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
  private final SearchContext scratch;
  private final SpillingQueue unsettled;
  private final int floor;
  private final int[] bounds;

  /** By vertex: its neighbours whose bound is at least its own. Not above 0 until it is read. */
  private final int[] backers;

  private final HIndex neighbours = new HIndex();

  private Cores(PagedSubgraph graph, int floor, SearchContext scratch, SpillingQueue unsettled) {
    this.floor = floor;
    this.graph = graph;
    this.scratch = scratch;
    this.unsettled = unsettled;
    bounds = new int[graph.vertexCount()];
    backers = new int[graph.vertexCount()];
  }

  /**
   * Sets each vertex's ceiling to its core number plus one, since a k-truss is a (k - 1)-core.
   *
   * @param floor lower core numbers are of no interest, and count as 0
   * @param cap higher core numbers count as this
   * @return the highest core number
   */
  static int setCeilings(PagedSubgraph graph, int floor, int cap, SearchContext scratch) {
    try (SpillingQueue unsettled = scratch.newQueue()) {
      int[] cores = new Cores(graph, floor, scratch, unsettled).decompose(cap);
      int highest = 0;
      for (int v = 0; v < cores.length; v++) {
        graph.ceilings.set(v, cores[v] + 1);
        highest = Math.max(highest, cores[v]);
      }
      return highest;
    }
  }

  private int[] decompose(int cap) {
    Arrays.setAll(bounds, v -> floored(Math.min(cap, graph.degree(v))));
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

  private int floored(int bound) {
    return bound < floor ? 0 : bound;
  }

  private void settle(int vertex) {
    int degree = graph.readList(vertex);
    int[] list = scratch.list.elements();
    int before = bounds[vertex];
    neighbours.reset(before);
    for (int i = 0; i < degree; i++) {
      neighbours.add(bounds[list[i]]);
    }
    int after = floored(neighbours.value());
    bounds[vertex] = after;
    backers[vertex] = neighbours.reaching();
    for (int i = 0; after < before && i < degree; i++) {
      int bound = bounds[list[i]];
      if (bound > after && bound <= before && backers[list[i]]-- == bound) {
        unsettled.add(list[i]);
      }
    }
    scratch.worked(degree);
  }
}
