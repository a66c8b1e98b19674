package io.kingpost.pipeline.plan;

import io.kingpost.KingpostException;
import io.kingpost.text.Sizes;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the user chose for a build.
 *
 * @param stripes forces the partitioned plan, with this many stripes
 * @param taskMemory the bytes that a task may use; by default a safe share of its heap
 * @param treeMemory the bytes past which the grouping of the tree's branches spills to disk; by
 *     default half of an executor's
 * @param runId a run that was already published is not repeated
 */
public record BuildOptions(
    @Nullable Integer stripes,
    @Nullable Long taskMemory,
    @Nullable Long treeMemory,
    boolean graphOnly,
    @Nullable String runId)
    implements Serializable {
  /** A full index, by the plan that suits the cluster. */
  public static final BuildOptions DEFAULT = new BuildOptions(null, null, null, false, null);

  public BuildOptions {
    if (stripes != null && (stripes < 1 || stripes > Planner.MAX_STRIPES)) {
      throw KingpostException.badInput(
          "stripes() must be from 1 to " + Planner.MAX_STRIPES + ", not " + stripes + ".");
    }
    if (taskMemory != null && taskMemory < Planner.MIN_TASK_MEMORY) {
      throw KingpostException.badInput(
          "--task-memory must be at least "
              + Sizes.format(Planner.MIN_TASK_MEMORY)
              + ", not "
              + taskMemory
              + " bytes.");
    }
  }

  public BuildOptions withGraphOnly(boolean chosen) {
    return new BuildOptions(stripes, taskMemory, treeMemory, chosen, runId);
  }
}
