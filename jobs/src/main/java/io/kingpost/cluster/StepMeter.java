package io.kingpost.cluster;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Says how far an engine is with its current step. Any thread may ask. */
public final class StepMeter {
  private volatile @Nullable Step current;
  private volatile Runnable afterStep = () -> {};

  /** A set of tasks that is running. Closing it ends it. */
  public final class Step implements AutoCloseable {
    private static final double UNITS_PER_TASK = 1e6;

    private final long start = System.nanoTime();
    private final String name;
    private final int tasks;
    private final AtomicLong done = new AtomicLong();

    private Step(String name, int tasks) {
      this.name = name;
      this.tasks = tasks;
    }

    public String name() {
      return name;
    }

    /** Counts tasks as done, or part of one. */
    public void advance(double count) {
      done.addAndGet(Math.round(count * UNITS_PER_TASK));
    }

    /** Returns the share that is done, from 0 to 1. */
    public double share() {
      return Math.min(1, done.get() / UNITS_PER_TASK / tasks);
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

  public Step start(String name, int tasks) {
    Step step = new Step(name, tasks);
    current = step;
    return step;
  }

  public Optional<Step> current() {
    return Optional.ofNullable(current);
  }
}
