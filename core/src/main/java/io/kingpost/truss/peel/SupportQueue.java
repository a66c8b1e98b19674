package io.kingpost.truss.peel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * One owner's part of the queue of edges by support. Edges are dealt to the owners in blocks, and
 * only its owner takes single triangles from an edge, so that those need no atomic operation.
 *
 * <p>Only the edges below a <i>horizon</i>, a few levels ahead, are kept, as one bit each. An edge
 * above it costs nothing but its decrements until it falls below, or the horizon moves past it.
 */
final class SupportQueue {
  private static final int BLOCK_BITS = 10;
  private static final int BLOCK = 1 << BLOCK_BITS;
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

  final int owner;

  /** The live edges that have come down to the level and are not yet in a frontier. */
  final IntArrayList due = new IntArrayList();

  private final int owners;
  private final int[] support;
  private final byte[] state;

  /** By edge, shared among the owners: set for each live edge below {@link #horizon}. */
  private final long[] near;

  private int horizon;
  private int level;

  private SupportQueue(int owner, int owners, int[] support, byte[] state, long[] near) {
    this.owner = owner;
    this.owners = owners;
    this.support = support;
    this.state = state;
    this.near = near;
  }

  /** Returns all parts of a queue. Their number is a power of two. */
  static SupportQueue[] parts(int owners, int[] support, LiveLists live) {
    long[] near = new long[support.length / Long.SIZE + 1];
    SupportQueue[] parts = new SupportQueue[owners];
    for (int owner = 0; owner < owners; owner++) {
      parts[owner] = new SupportQueue(owner, owners, support, live.state, near);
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
    int lastNear = horizon - 1;
    int fallen = 0;
    for (int i = 0; i < count; i++) {
      int e = edges[i];
      int left = --support[e];
      if (left == level) {
        edges[fallen++] = e;
      } else if (left == lastNear) {
        near[e >>> 6] |= 1L << e;
      }
    }
    due.addElements(due.size(), edges, 0, fallen);
  }

  /**
   * Takes several triangles from an edge of any owner, while other threads do the same.
   *
   * @param fallen takes the edge if it comes down to the level, or else its complement if it falls
   *     below the horizon
   */
  void subtractAtomically(int e, int triangles, IntArrayList fallen) {
    int before = (int) INTS.getAndAdd(support, e, -triangles);
    int left = before - triangles;
    if (left < horizon) {
      if (left <= level && before > level) {
        fallen.add(e);
      } else if (before >= horizon) {
        fallen.add(~e);
      }
    }
  }

  /** Queues this owner's edges among those that {@link #subtractAtomically} saw fall. */
  void takeFallen(IntArrayList fallen) {
    for (int i = 0; i < fallen.size(); i++) {
      int entry = fallen.getInt(i);
      int e = Math.max(entry, ~entry);
      if (ownerOf(e, owners) != owner) {
        continue;
      }
      if (entry == e) {
        due.add(e);
      } else {
        near[e >>> 6] |= 1L << e;
      }
    }
  }

  /** Marks the edges below a new horizon, and returns the least support of a live edge. */
  int moveHorizon(int newEnd, int endEdge) {
    horizon = newEnd;
    int least = Integer.MAX_VALUE;
    for (int e = owner * BLOCK; e < endEdge; e = nextWord(e)) {
      least = Math.min(least, fillWord(e, Math.min(endEdge, e + Long.SIZE)));
    }
    return least;
  }

  /** Steps from the first edge of one word to that of this owner's next. */
  private int nextWord(int edge) {
    int next = edge + Long.SIZE;
    return next % BLOCK == 0 ? next + (owners - 1) * BLOCK : next;
  }

  private int fillWord(int from, int to) {
    long word = 0;
    int least = Integer.MAX_VALUE;
    for (int e = from; e < to; e++) {
      int key = support[e] | (-state[e] >>> 1); // Far past every level unless the edge is live.
      word |= (long) ((key - horizon) >>> 31) << e;
      least = Math.min(least, key);
    }
    near[from >>> 6] = word;
    return least;
  }

  /** Makes due the edges in at most so many triangles. The level is below the horizon. */
  void open(int newLevel, int endEdge) {
    level = newLevel;
    for (int e = owner * BLOCK; e < endEdge; e = nextWord(e)) {
      if (near[e >>> 6] != 0) {
        openWord(e);
      }
    }
  }

  private void openWord(int first) {
    long live = 0;
    long reached = 0;
    for (long bits = near[first >>> 6]; bits != 0; bits &= bits - 1) {
      int e = first + Long.numberOfTrailingZeros(bits);
      live |= (long) ((state[e] - 1) >>> 31) << e;
      reached |= (long) ((support[e] - level - 1) >>> 31) << e;
    }
    near[first >>> 6] = live & ~reached;
    for (long bits = live & reached; bits != 0; bits &= bits - 1) {
      due.add(first + Long.numberOfTrailingZeros(bits));
    }
  }
}
