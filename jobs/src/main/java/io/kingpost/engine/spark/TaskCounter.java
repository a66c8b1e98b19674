package io.kingpost.engine.spark;

import io.kingpost.cluster.StepMeter;
import java.util.HashSet;
import java.util.Properties;
import java.util.Set;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Advances a step as Spark finishes the tasks of its job. */
final class TaskCounter extends SparkListener {
  private final String description;
  private final StepMeter.Step step;
  private final Set<Integer> stages = new HashSet<>();

  TaskCounter(String description, StepMeter.Step step) {
    this.description = description;
    this.step = step;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted stage) {
    Properties job = stage.properties();
    if (job != null && description.equals(job.getProperty(SparkCluster.JOB_DESCRIPTION))) {
      stages.add(stage.stageInfo().stageId());
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd task) {
    if (stages.contains(task.stageId()) && task.taskInfo().successful()) {
      step.advance(1);
    }
  }
}
