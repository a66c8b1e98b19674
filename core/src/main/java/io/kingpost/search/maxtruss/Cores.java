package io.kingpost.search.maxtruss;

import io.kingpost.spill.SpillingQueue;
import io.kingpost.truss.peel.CoreNumbers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Bounds the trussness at each vertex by its core number. */
final class Cores {
  private Cores() {}

  /**
   * Sets each vertex's bound to its core number plus one, since a k-truss is a (k - 1)-core.
   *
   * @param minCore lower core numbers are of no interest, and count as 0
   * @param cap higher core numbers count as this
   * @return the highest core number
   */
  static int setVertexBounds(PagedSubgraph graph, int minCore, int cap, SearchContext context) {
    try (SpillingQueue unsettled = context.newQueue()) {
      int[] cores = new int[graph.vertexCount()];
      Arrays.setAll(cores, v -> Math.min(cap, graph.degree(v)));
      IntFunction<IntArrayList> neighbours =
          vertex -> {
            context.worked(graph.readList(vertex));
            return context.list;
          };
      CoreNumbers.below(cores, minCore, neighbours, unsettled);
      int highest = 0;
      for (int v = 0; v < cores.length; v++) {
        graph.vertexBounds.set(v, cores[v] + 1);
        highest = Math.max(highest, cores[v]);
      }
      return highest;
    }
  }
}
