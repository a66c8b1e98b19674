package io.kingpost.truss.block;

/**
 * A share of a block's work. Vertices are hashed into {@code period} buckets, so that hubs spread
 * over all of them, and this share has the buckets from {@code from} up to {@code to}.
 */
public record Share(int from, int to, int period) {
  public static final Share ALL = new Share(0, 1, 1);

  public boolean isAll() {
    return to - from == period;
  }

  /** Returns whether a vertex belongs to this share. */
  public boolean has(int vertex) {
    int bucket = (int) ((Integer.toUnsignedLong(vertex * 0x9E3779B9) * period) >>> Integer.SIZE);
    return ((bucket - from) | (to - 1 - bucket)) >= 0;
  }
}
