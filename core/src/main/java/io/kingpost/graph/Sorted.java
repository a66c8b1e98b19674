package io.kingpost.graph;

import java.util.Arrays;

/** Operations on ascending ranges of an int array. */
public final class Sorted {
  private static final int SEARCHES_IN_STEP = 32;
  private static final int LEAST_FOR_RADIX = 48;

  private Sorted() {}

  /** Returns the first position in the range whose value is at least {@code key}, or its end. */
  public static int lowerBound(int[] values, int from, int to, int key) {
    int low = from;
    // The comparison becomes a mask, since a branch on it would be mispredicted half the time.
    for (int length = to - from; length > 0; length >>>= 1) {
      int less = (int) (((long) values[low + (length >>> 1)] - key) >> 63);
      low += (length - (length >>> 1)) & less;
    }
    return low;
  }

  /**
   * Finds many keys, each in a range that holds it. A few binary searches at a time go in step, so
   * that their cache misses overlap.
   *
   * @param from the start of each range, which is replaced by the position of its key
   * @param to the end of each range, which is spoiled
   */
  public static void findAll(int[] values, int[] keys, int[] from, int[] to, int count) {
    for (int first = 0; first < count; first += SEARCHES_IN_STEP) {
      int end = Math.min(count, first + SEARCHES_IN_STEP);
      int[] lengths = to;
      int longest = 0;
      for (int i = first; i < end; i++) {
        lengths[i] -= from[i];
        longest |= lengths[i] - 1;
      }
      for (; longest > 0; longest >>>= 1) {
        for (int i = first; i < end; i++) {
          int half = lengths[i] >>> 1;
          from[i] += half & ~((keys[i] - values[from[i] + half]) >> 31);
          lengths[i] -= half;
        }
      }
    }
  }

  /** As {@link #lowerBound}, in time that follows the distance from {@code from}. */
  public static int gallop(int[] values, int from, int to, int key) {
    int low = from;
    int step = 1;
    while (step <= to - low && values[low + step - 1] < key) {
      low += step;
      step = Math.min(step, 1 << 29) * 2;
    }
    return lowerBound(values, low, low + Math.min(step - 1, to - low), key);
  }

  /** Sorts a range: by its digits, lowest first, where it is long and has no negative value. */
  public static void sort(int[] values, int from, int to) {
    int count = to - from;
    int any = 1;
    for (int i = from; i < to; i++) {
      any |= values[i];
    }
    if (count < LEAST_FOR_RADIX || any < 0) {
      Arrays.sort(values, from, to);
      return;
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(any);
    int passes = bits <= 2 * (count < 1 << 9 ? 8 : 11) ? 2 : 4;
    int digit = (bits + passes - 1) / passes;
    int[] other = new int[count];
    int[] starts = new int[1 << digit];
    for (int pass = 0; pass < passes; pass += 2) {
      distribute(values, from, other, 0, count, pass * digit, starts);
      distribute(other, 0, values, from, count, (pass + 1) * digit, starts);
    }
  }

  private static void distribute(
      int[] in, int inAt, int[] out, int outAt, int count, int shift, int[] starts) {
    int mask = starts.length - 1;
    Arrays.fill(starts, 0);
    for (int i = inAt; i < inAt + count; i++) {
      starts[(in[i] >>> shift) & mask]++;
    }
    for (int digit = 0, at = outAt; digit <= mask; digit++) {
      at += starts[digit];
      starts[digit] = at - starts[digit];
    }
    for (int i = inAt; i < inAt + count; i++) {
      out[starts[(in[i] >>> shift) & mask]++] = in[i];
    }
  }

  /** Sorts a range, moves its distinct values to its front, and returns where they end. */
  public static int sortDistinct(int[] values, int from, int to) {
    int rising = from + 1;
    while (rising < to && values[rising - 1] < values[rising]) {
      rising++;
    }
    if (rising >= to) {
      return to;
    }
    sort(values, from, to);
    int end = from + 1;
    for (int i = end; i < to; i++) {
      if (values[i] != values[end - 1]) {
        values[end++] = values[i];
      }
    }
    return end;
  }
}
