package io.kingpost.graph;

/** Two non-negative ints in one long, which sorts by the first and then the second. */
public final class Pairs {
  private Pairs() {}

  public static long of(int first, int second) {
    return (long) first << Integer.SIZE | second;
  }

  public static int first(long pair) {
    return (int) (pair >>> Integer.SIZE);
  }

  public static int second(long pair) {
    return (int) pair;
  }
}
