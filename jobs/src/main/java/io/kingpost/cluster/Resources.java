package io.kingpost.cluster;

import java.io.Serializable;
import java.util.OptionalInt;

/**
 * The size of a cluster.
 *
 * @param slots how many tasks run at a time
 * @param taskMemory the bytes that each of them may safely use
 * @param loneThreads the slots of one executor, which a task takes over, with their memory, when it
 *     runs alone
 */
public record Resources(int slots, long taskMemory, int loneThreads) implements Serializable {
  /** Returns the safe share of a heap for one of the tasks that run in it together. */
  public static long shareOf(long heap, int tasks) {
    return heap / 10 * 7 / tasks;
  }

  /**
   * Returns the heap for each of the three things that an engine keeps beside its tasks: stored
   * packets, packets on their way, and shared values. A small heap keeps none, and relies on files.
   */
  public static long cacheOf(long heap) {
    return Math.max(0, heap - (512 << 20)) / 12;
  }

  /** Returns the same, but for so many slots if a number is given. */
  public Resources withSlots(OptionalInt count) {
    return new Resources(count.orElse(slots), taskMemory, loneThreads);
  }

  /** Returns how many threads each task gets, when so many run in one step. */
  public int threads(int parts) {
    return Math.max(1, Math.min(loneThreads, slots / Math.max(1, parts)));
  }
}
