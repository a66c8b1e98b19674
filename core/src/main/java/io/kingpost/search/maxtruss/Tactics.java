package io.kingpost.search.maxtruss;

import io.kingpost.truss.peel.TrussDecomposition;

/**
 * How a search removes weak edges.
 *
 * @param lazy whether it peels with {@link LazySupports} or with {@link EagerSupports}
 * @param kernelTriangles a subgraph with fewer triangles goes to the in-memory kernel, if it fits
 * @param edgesPerTriangle breaking a triangle, at random places, is taken to cost as much as
 *     counting so many edges again
 */
record Tactics(boolean lazy, long kernelTriangles, double edgesPerTriangle) {
  private static final double EDGES_PER_TRIANGLE = 6;

  static final Tactics EAGER = new Tactics(false, 0, EDGES_PER_TRIANGLE);

  /**
   * The kernel peels every level and does not heed the time limit, so it gets under a second's
   * work. On more, guessing and counting again is the faster.
   */
  static final Tactics LAZY = new Tactics(true, 1 << 23, EDGES_PER_TRIANGLE);

  /**
   * Returns how many weak edges are still worth removing one at a time. Each breaks up to k
   * triangles.
   */
  long removalLimit(long edges, int k) {
    return (long) (edges / (edgesPerTriangle * k));
  }

  boolean handsOver(PagedSubgraph graph, Census census, MemoryPlan plan) {
    return Math.max(census.triangles(), census.edges()) < kernelTriangles
        && TrussDecomposition.bytesNeeded(graph.vertexCount(), census.edges(), 1) <= plan.step();
  }
}
