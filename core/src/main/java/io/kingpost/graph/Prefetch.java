package io.kingpost.graph;

/**
 * Java has no prefetch instruction. Loads in a tight loop serve as one, since their cache misses
 * overlap, so long as the compiler cannot drop them.
 */
public final class Prefetch {
  @SuppressWarnings("unused")
  private static int kept;

  private Prefetch() {}

  /** Makes the sum of such loads count as used. It hardly ever writes, so threads do not clash. */
  public static void keep(int sum) {
    if (sum == 0x5A17C3E9) {
      kept = sum;
    }
  }
}
