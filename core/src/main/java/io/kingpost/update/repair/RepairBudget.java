package io.kingpost.update.repair;

import io.kingpost.limit.MemoryMeter;

/**
 * The memory and the work that a repair may take. Work is counted in <i>steps</i>, which are
 * weighted so that one takes a few nanoseconds. Unlike a clock, the count gives the same outcome on
 * every run and every machine.
 */
public final class RepairBudget {
  /** A limit that no repair reaches. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  /** The least that an inserted or deleted edge costs, with its rows in the overlays. */
  public static final int STEPS_PER_CHANGE = 8000;

  /** A low guess at the work around each end of a change, neighbours included. */
  private static final int STEPS_PER_OLD_END = 60_000;

  /** A look-up in a hash map, with the little work that goes with it. */
  static final int STEPS_PER_LOOK_UP = 40;

  /** Ends a repair, which cannot be taken up again. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean memory;

    private Exceeded(boolean memory) {
      this.memory = memory;
    }

    /** Returns whether it was the memory that ran out, and not the work. */
    public boolean ofMemory() {
      return memory;
    }
  }

  final MemoryMeter memory;
  private long mostSteps;
  private long steps;

  public RepairBudget(long bytes, long mostSteps) {
    memory = new MemoryMeter(bytes, needed -> new Exceeded(true));
    this.mostSteps = mostSteps;
  }

  /** Returns the work so far. */
  public long steps() {
    return steps;
  }

  /**
   * Counts the fixed cost of some changes, and gives up at once if the rest is not likely to fit.
   *
   * @param oldEnds how many of the snapshot's vertices they touch
   */
  public void expect(long changes, long oldEnds) {
    spend(STEPS_PER_CHANGE * changes);
    if (STEPS_PER_OLD_END * oldEnds > mostSteps - steps) {
      throw new Exceeded(false);
    }
  }

  void spend(long more) {
    steps += more;
    if (steps > mostSteps) {
      throw new Exceeded(false);
    }
  }

  /** Lifts the limit on work, once giving up would save none. */
  void finishAnyway() {
    mostSteps = UNLIMITED;
  }
}
