package io.kingpost.index.overlay;

import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import java.util.Arrays;
import java.util.Objects;

/**
 * Maps stored numbers to numbers without gaps and back, in space that follows the number of
 * changes. The new numbers are cut into <i>pieces</i>, each of which is a run of stored numbers.
 * Immutable.
 */
public final class Renumbering {
  /** The first number of each piece, followed by how many numbers there are. */
  private final int[] starts;

  private final int[] storedStarts;
  private final Steps byNumber;
  private final Steps byStored;
  private final int[] piecesInStoredOrder;

  /** Numbers runs of stored numbers, none empty, in the order given. */
  Renumbering(int[] storedStarts, int[] lengths) {
    int pieces = lengths.length;
    this.storedStarts = storedStarts;
    starts = new int[pieces + 1];
    long[] sorted = new long[pieces];
    int storedEnd = 0;
    for (int piece = 0; piece < pieces; piece++) {
      starts[piece + 1] = starts[piece] + lengths[piece];
      sorted[piece] = Pairs.of(storedStarts[piece], piece);
      storedEnd = Math.max(storedEnd, storedStarts[piece] + lengths[piece]);
    }
    Arrays.sort(sorted);
    int[] ascending = new int[pieces];
    piecesInStoredOrder = new int[pieces];
    for (int i = 0; i < pieces; i++) {
      ascending[i] = Pairs.first(sorted[i]);
      piecesInStoredOrder[i] = Pairs.second(sorted[i]);
    }
    byNumber = new Steps(starts, size());
    byStored = new Steps(ascending, storedEnd);
  }

  int size() {
    return starts[starts.length - 1];
  }

  int pieces() {
    return storedStarts.length;
  }

  int piece(int number) {
    return byNumber.lastAtMost(Objects.checkIndex(number, size()));
  }

  /** Returns a piece's first number; the piece after the last starts at {@link #size}. */
  int start(int piece) {
    return starts[piece];
  }

  int toStored(int number) {
    return toStored(number, piece(number));
  }

  int toStored(int number, int piece) {
    return number - starts[piece] + storedStarts[piece];
  }

  /** Returns -1 for a stored number that is in no piece, and for -1 itself. */
  int fromStored(int stored) {
    int found = byStored.lastAtMost(stored);
    if (found < 0) {
      return -1;
    }
    int piece = piecesInStoredOrder[found];
    int offset = stored - storedStarts[piece];
    return offset < starts[piece + 1] - starts[piece] ? starts[piece] + offset : -1;
  }

  public void fromStored(int[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = fromStored(values[i]);
    }
  }

  /** Ascending values, with a table of buckets that spares most look-ups any search. */
  private static final class Steps {
    private final int[] values;
    private final int end;
    private final int shift;

    /** For each bucket, how many values lie in earlier buckets. */
    private final int[] before;

    Steps(int[] values, int end) {
      this.values = values;
      this.end = end;
      shift = Long.SIZE - Long.numberOfLeadingZeros(end / (8L * values.length + 1));
      before = new int[(end >>> shift) + 2];
      for (int value : values) {
        before[(value >>> shift) + 1]++;
      }
      for (int bucket = 1; bucket < before.length; bucket++) {
        before[bucket] += before[bucket - 1];
      }
    }

    /** Returns the position of the last value not above a key, or -1 for a key out of range. */
    int lastAtMost(int key) {
      if (key < 0 || key >= end) {
        return -1;
      }
      int bucket = key >>> shift;
      return Sorted.lowerBound(values, before[bucket], before[bucket + 1], key + 1) - 1;
    }
  }
}
