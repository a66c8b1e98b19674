package io.kingpost.maxtruss;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Finds the largest h such that h of some values are at least h. Every upper bound here is one. */
final class HIndex {
  private int[] counts = new int[1];
  private int limit;
  private int reaching;

  /** Forgets the values, and caps the answer, which is also the cost of a use. */
  void reset(int limit) {
    this.limit = limit;
    counts = IntArrays.grow(counts, limit + 1, 0);
    Arrays.fill(counts, 0, limit + 1, 0);
  }

  void add(int value) {
    counts[Math.min(value, limit)]++;
  }

  int value() {
    int h = limit;
    reaching = counts[h];
    while (reaching < h) {
      reaching += counts[--h];
    }
    return h;
  }

  /** Returns how many of the values are at least the last {@link #value}. */
  int reaching() {
    return reaching;
  }
}
