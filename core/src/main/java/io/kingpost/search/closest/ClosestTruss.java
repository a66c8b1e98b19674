package io.kingpost.search.closest;

import io.kingpost.ClosestCommunity;
import io.kingpost.limit.Deadline;
import io.kingpost.search.subgraph.HeldCommunity;
import io.kingpost.search.subgraph.ShrinkingTruss;

/** An answer that was found by deleting vertices in memory. */
final class ClosestTruss extends HeldCommunity implements ClosestCommunity {
  private final int queryDistance;

  ClosestTruss(ShrinkingTruss truss, int[] edges, int queryDistance, Deadline deadline) {
    super(truss, edges, deadline);
    this.queryDistance = queryDistance;
  }

  @Override
  public int queryDistance() {
    return queryDistance;
  }
}
