package io.kingpost.graph;

import java.util.Arrays;

/**
 * The order of vertex ids, given as UTF-8: plain integers by value, then other ids by their bytes.
 * A plain integer has any number of digits, no leading zero and no plus sign, and is not "-0".
 */
public final class IdOrder {
  /** The longest id, in bytes of UTF-8. */
  public static final int MAX_ID_BYTES = 4096;

  private static final int NEGATIVE = 0;
  private static final int NATURAL = 1;
  private static final int TEXT = 2;

  private IdOrder() {}

  /** Compares two ids. */
  public static int compare(byte[] a, byte[] b) {
    return compare(a, 0, a.length, b, 0, b.length);
  }

  /** Compares two ids that are ranges of arrays. */
  public static int compare(byte[] a, int fromA, int toA, byte[] b, int fromB, int toB) {
    int kind = kind(a, fromA, toA);
    int order = kind - kind(b, fromB, toB);
    if (order != 0) {
      return order;
    }
    if (kind != TEXT) {
      order = (toA - fromA) - (toB - fromB);
    }
    if (order == 0) {
      order = Arrays.compareUnsigned(a, fromA, toA, b, fromB, toB);
    }
    return kind == NEGATIVE ? -order : order;
  }

  /** Returns whether an id is a plain integer. */
  public static boolean isPlainInteger(byte[] id, int from, int to) {
    return kind(id, from, to) != TEXT;
  }

  private static int kind(byte[] id, int from, int to) {
    int digits = from < to && id[from] == '-' ? from + 1 : from;
    if (digits == to || (id[digits] == '0' && to - from > 1)) {
      return TEXT;
    }
    for (int i = digits; i < to; i++) {
      if (id[i] < '0' || id[i] > '9') {
        return TEXT;
      }
    }
    return digits == from ? NATURAL : NEGATIVE;
  }
}
