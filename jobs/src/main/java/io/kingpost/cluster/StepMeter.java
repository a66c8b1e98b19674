package io.kingpost.cluster;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Says how far an engine is with its current step. Any thread may ask. */
public final class StepMeter {
  private volatile @Nullable Step current;
  private volatile Runnable afterStep = () -> {};

  /**
   * How far a step is.
   *
   * @param share from 0 to 1
   */
  public record Reading(String name, double share) {}

  /** A set of tasks that is running. Closing it ends it. */
  public final class Step implements AutoCloseable {
    private static final double UNITS_PER_TASK = 1e6;

    private final long start = System.nanoTime();
    private final String name;
    private final int tasks;
    private final int receivers;
    private final AtomicLong done = new AtomicLong();

    private Step(String name, int tasks, int receivers) {
      this.name = name;
      this.tasks = tasks;
      this.receivers = receivers;
    }

    /** Counts tasks as done, or part of one. */
    public void advance(double count) {
      done.addAndGet(Math.round(count * UNITS_PER_TASK));
    }

    /** Each half of a shuffle has its own share, since either may take most of the time. */
    public Reading read() {
      double count = done.get() / UNITS_PER_TASK;
      return receivers > 0 && count >= tasks
          ? new Reading(name + ", receiving", Math.min(1, (count - tasks) / receivers))
          : new Reading(name, Math.min(1, count / tasks));
    }

    public double seconds() {
      return (System.nanoTime() - start) / 1e9;
    }

    @Override
    public void close() {
      current = null;
      afterStep.run();
    }
  }

  /** Has something run as each step ends, on the thread that ran the step. */
  public void afterEachStep(Runnable action) {
    afterStep = action;
  }

  /** Starts a step of so many tasks, and of the receivers that follow them if it is a shuffle. */
  public Step start(String name, int tasks, int receivers) {
    Step step = new Step(name, tasks, receivers);
    current = step;
    return step;
  }

  public Optional<Step> current() {
    return Optional.ofNullable(current);
  }
}
