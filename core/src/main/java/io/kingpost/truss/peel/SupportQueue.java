package io.kingpost.truss.peel;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One owner's part of the queue of edges by support. Edges are dealt to the owners in blocks, and
 * only its owner changes an edge's support, so that threads need no atomic operation.
 *
 * <p>Only a <i>window</i> of the next few levels is kept, as one bit for each edge. An edge above
 * the window costs nothing but its decrements until it falls in, or the window moves up to it.
 */
final class SupportQueue {
  private static final int BLOCK_BITS = 10;
  private static final int BLOCK = 1 << BLOCK_BITS;

  final int owner;

  /** The live edges that have come down to the level and are not yet in a frontier. */
  final IntArrayList due = new IntArrayList();

  private final int owners;
  private final int[] support;
  private final byte[] state;

  /** By edge, shared among the owners: set for each live edge below {@link #windowEnd}. */
  private final long[] window;

  private int windowEnd;
  private int level;

  private SupportQueue(int owner, int owners, int[] support, byte[] state, long[] window) {
    this.owner = owner;
    this.owners = owners;
    this.support = support;
    this.state = state;
    this.window = window;
  }

  /** Returns all parts of a queue. Their number is a power of two. */
  static SupportQueue[] parts(int owners, int[] support, LiveLists live) {
    long[] window = new long[support.length / Long.SIZE + 1];
    SupportQueue[] parts = new SupportQueue[owners];
    for (int owner = 0; owner < owners; owner++) {
      parts[owner] = new SupportQueue(owner, owners, support, live.state, window);
    }
    return parts;
  }

  static int ownerOf(int edge, int owners) {
    return (edge >>> BLOCK_BITS) & (owners - 1);
  }

  /**
   * Takes a triangle from each of the first {@code count} edges, and spoils the array. Support
   * falls by one at a time, so it passes each threshold exactly once.
   */
  void subtract(int[] edges, int count) {
    int[] support = this.support;
    int level = this.level;
    int lastInWindow = windowEnd - 1;
    int fallen = 0;
    for (int i = 0; i < count; i++) {
      int e = edges[i];
      int left = --support[e];
      if (left == level) {
        edges[fallen++] = e;
      } else if (left == lastInWindow) {
        window[e >>> 6] |= 1L << e;
      }
    }
    due.addElements(due.size(), edges, 0, fallen);
  }

  /** Fills the window anew, and returns the least support of a live edge. */
  int moveWindow(int newEnd, int endEdge) {
    windowEnd = newEnd;
    int least = Integer.MAX_VALUE;
    for (int e = owner * BLOCK; e < endEdge; e = nextWord(e)) {
      least = Math.min(least, fillWord(e, Math.min(endEdge, e + Long.SIZE)));
    }
    return least;
  }

  /** Steps from the first edge of one word of the window to that of this owner's next. */
  private int nextWord(int edge) {
    int next = edge + Long.SIZE;
    return next % BLOCK == 0 ? next + (owners - 1) * BLOCK : next;
  }

  private int fillWord(int from, int to) {
    long word = 0;
    int least = Integer.MAX_VALUE;
    for (int e = from; e < to; e++) {
      int key = support[e] | (-state[e] >>> 1); // Far past every level unless the edge is live.
      word |= (long) ((key - windowEnd) >>> 31) << e;
      least = Math.min(least, key);
    }
    window[from >>> 6] = word;
    return least;
  }

  /** Makes due the edges in at most so many triangles. The level lies in the window. */
  void open(int newLevel, int endEdge) {
    level = newLevel;
    for (int e = owner * BLOCK; e < endEdge; e = nextWord(e)) {
      if (window[e >>> 6] != 0) {
        openWord(e);
      }
    }
  }

  private void openWord(int first) {
    for (long bits = window[first >>> 6]; bits != 0; bits &= bits - 1) {
      int e = first + Long.numberOfTrailingZeros(bits);
      if (state[e] != LiveLists.LIVE) {
        window[first >>> 6] &= ~(1L << e);
      } else if (support[e] <= level) {
        due.add(e);
      }
    }
  }
}
