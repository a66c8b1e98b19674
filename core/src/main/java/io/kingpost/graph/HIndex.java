package io.kingpost.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Finds the largest h such that h of some values are at least h. Every upper bound here is one. */
public final class HIndex {
  private int[] counts = new int[1];
  private int limit;
  private int reaching;

  /** Forgets the values, and caps the answer, which is also the cost of a use. */
  public void reset(int limit) {
    this.limit = limit;
    counts = IntArrays.grow(counts, limit + 1, 0);
    Arrays.fill(counts, 0, limit + 1, 0);
  }

  public void add(int value) {
    counts[Math.min(value, limit)]++;
  }

  public int value() {
    int h = limit;
    reaching = counts[h];
    while (reaching < h) {
      reaching += counts[--h];
    }
    return h;
  }

  /** Returns how many of the values are at least the last {@link #value}. */
  public int reaching() {
    return reaching;
  }
}
