package io.kingpost.graph;

/**
 * A cursor over the values that two ascending ranges share. Each range in turn gallops up to the
 * other's next value, so a short list against a long one costs little. For one thread.
 */
public final class Intersection {
  private int[] leftValues = {};
  private int[] rightValues = {};
  private int left;
  private int leftEnd;
  private int right;
  private int rightEnd;

  /** Starts on two ranges, before their first shared value. */
  public Intersection of(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
    leftValues = a;
    left = aFrom - 1;
    leftEnd = aTo;
    rightValues = b;
    right = bFrom - 1;
    rightEnd = bTo;
    return this;
  }

  /** Starts on two whole arrays. */
  public Intersection of(int[] a, int[] b) {
    return of(a, 0, a.length, b, 0, b.length);
  }

  /** Moves to the next shared value, and returns whether there is one. */
  public boolean next() {
    int i = left + 1;
    int j = right + 1;
    while (i < leftEnd && j < rightEnd && leftValues[i] != rightValues[j]) {
      if (leftValues[i] < rightValues[j]) {
        i = Sorted.gallop(leftValues, i + 1, leftEnd, rightValues[j]);
      } else {
        j = Sorted.gallop(rightValues, j + 1, rightEnd, leftValues[i]);
      }
    }
    left = i;
    right = j;
    return i < leftEnd && j < rightEnd;
  }

  /** Returns the position of the shared value in the first array. */
  public int left() {
    return left;
  }

  /** Returns the position of the shared value in the second array. */
  public int right() {
    return right;
  }
}
