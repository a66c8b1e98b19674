package io.kingpost.graph;

import java.util.Arrays;

/** Operations on ascending ranges of an int array. */
public final class Sorted {
  private Sorted() {}

  /** Returns the first position in the range whose value is at least {@code key}, or its end. */
  public static int lowerBound(int[] values, int from, int to, int key) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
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

  /** Sorts a range, moves its distinct values to its front, and returns where they end. */
  public static int sortDistinct(int[] values, int from, int to) {
    int rising = from + 1;
    while (rising < to && values[rising - 1] < values[rising]) {
      rising++;
    }
    if (rising >= to) {
      return to;
    }
    Arrays.sort(values, from, to);
    int end = from + 1;
    for (int i = end; i < to; i++) {
      if (values[i] != values[end - 1]) {
        values[end++] = values[i];
      }
    }
    return end;
  }
}
