package io.kingpost.update;

import io.kingpost.index.format.Manifest;
import io.kingpost.update.repair.RepairBudget;

/**
 * How much work a repair may do before a rebuild takes its place, in the steps of {@link
 * RepairBudget}. The work of a repair that gives up is lost, so the limit is a fraction of a build:
 * the update then costs at most a build and that fraction.
 */
public final class WorkLimit {
  private static final int SHARE_OF_BUILD = 5;

  // What a build in one process costs, without starting Java. A repair runs on one thread and
  // mostly
  // before it is compiled, which these allow for.
  private static final long STEPS_PER_BUILD = 260_000_000;
  private static final int STEPS_PER_VERTEX = 2000;
  private static final long STEPS_TO_STORE_EDGE = 300;
  private static final long STEPS_TO_INDEX_EDGE = 600;

  private WorkLimit() {}

  /** Returns the limit for an update of a snapshot that leaves so many vertices and edges. */
  public static long of(Manifest parent, long vertices, long edges) {
    long perEdge = STEPS_TO_STORE_EDGE + (parent.truss() == null ? 0 : STEPS_TO_INDEX_EDGE);
    return (STEPS_PER_BUILD + STEPS_PER_VERTEX * vertices + perEdge * edges) / SHARE_OF_BUILD;
  }

  /** Returns the most changes whose repair can stay within a limit. */
  public static long mostChanges(long limit) {
    return limit / RepairBudget.STEPS_PER_CHANGE;
  }
}
