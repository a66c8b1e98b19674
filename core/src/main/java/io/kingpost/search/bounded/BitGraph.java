package io.kingpost.search.bounded;

import java.util.Arrays;

/**
 * A graph of at most 64 vertices, in which each set of vertices is one {@code long}. Peeling it and
 * following its triangles take well under a microsecond.
 */
final class BitGraph {
  private final long[] rows = new long[Long.SIZE];

  /** The edges that {@link #keepPart} has reached, and those whose triangles it has yet to list. */
  private final long[] reached = new long[Long.SIZE];

  private final long[] waiting = new long[Long.SIZE];

  /** Returns the least vertex of a set that is not empty. */
  static int first(long set) {
    return Long.numberOfTrailingZeros(set);
  }

  long neighbours(int vertex) {
    return rows[vertex];
  }

  /** Sets one row. The caller sets the others to match. */
  void setNeighbours(int vertex, long neighbours) {
    rows[vertex] = neighbours;
  }

  /** Returns the vertices that close a triangle with two others. */
  long apexes(int one, int other) {
    return rows[one] & rows[other];
  }

  /** Returns the vertices that have edges. */
  long vertices() {
    long all = 0;
    for (long row : rows) {
      all |= row;
    }
    return all;
  }

  void copy(BitGraph other) {
    System.arraycopy(other.rows, 0, rows, 0, Long.SIZE);
  }

  void clear() {
    Arrays.fill(rows, 0);
  }

  void addEdge(int one, int other) {
    rows[one] |= 1L << other;
    rows[other] |= 1L << one;
  }

  /** Removes a vertex from a k-truss, and then does as {@link #peel} does. */
  boolean remove(int vertex, int k, long pinned) {
    long touched = rows[vertex];
    rows[vertex] = 0;
    for (long rest = touched; rest != 0; rest &= rest - 1) {
      rows[first(rest)] &= ~(1L << vertex);
    }
    return peel(touched, k, pinned);
  }

  /**
   * Peels to the k-truss. Stops halfway, and returns false, if a pinned vertex would go.
   *
   * @param touched holds an end of each edge that may lack triangles
   */
  boolean peel(long touched, int k, long pinned) {
    while (touched != 0) {
      int vertex = first(touched);
      touched &= touched - 1;
      for (long rest = rows[vertex]; rest != 0; rest &= rest - 1) {
        int other = first(rest);
        if (Long.bitCount(apexes(vertex, other)) < k - 2) {
          rows[vertex] ^= 1L << other;
          rows[other] ^= 1L << vertex;
          touched |= 1L << vertex | 1L << other;
        }
      }
      if ((pinned >>> vertex & 1) != 0 && Long.bitCount(rows[vertex]) < k - 1) {
        return false;
      }
    }
    return true;
  }

  /** Keeps only a triangle-connected part that holds some vertices. False if there is none. */
  boolean keepPart(long held) {
    int root = first(held);
    for (long untried = rows[root]; untried != 0; untried &= ~reached[root]) {
      if ((held & ~reachFrom(root, first(untried))) == 0) {
        System.arraycopy(reached, 0, rows, 0, Long.SIZE);
        return true;
      }
    }
    return false;
  }

  /** Marks the edges that triangles join to one edge, and returns their ends. */
  private long reachFrom(int source, int target) {
    Arrays.fill(reached, 0);
    waiting[source] = 1L << target;
    long ends = 0;
    long busy = 1L << source;
    while (busy != 0) {
      int one = first(busy);
      busy ^= 1L << one;
      ends |= 1L << one;
      // Edges at one vertex share a triangle if their other ends are neighbours.
      while (waiting[one] != 0) {
        int next = first(waiting[one]);
        reached[one] |= 1L << next;
        waiting[one] = (waiting[one] | apexes(one, next)) & ~reached[one];
        if ((reached[next] >>> one & 1) == 0) {
          waiting[next] |= 1L << one;
          busy |= 1L << next;
        }
      }
    }
    return ends;
  }
}
