package io.kingpost.truss.bounds;

import io.kingpost.graph.Sorted;
import java.util.Arrays;

/**
 * The edges among the neighbours of one vertex, as a row of bits for each neighbour. A neighbour
 * goes by its position in the vertex's list, and a set of them is a long. For one thread.
 *
 * <p>A k-truss that holds the vertex leaves a (k - 2)-core here. So a neighbour's core number plus
 * 2 is an upper bound on the trussness of the edge to it. The bound is exact if the neighbour lies
 * in a clique of one more than its core number, since the vertex then completes a k-clique.
 */
final class EgoNetwork {
  /** One position of the 64 is kept for the empty slots of the hash table. */
  static final int MOST_NEIGHBOURS = Long.SIZE - 1;

  private static final byte NONE = MOST_NEIGHBOURS;
  private static final int SLOT_BITS = 14;

  /** A list is searched, and not scanned, if it is so many times longer than the vertex's. */
  private static final int SEARCH_COST = 12;

  private final int[] targets;
  private final int[] neighbours = new int[Long.SIZE];
  private final long[] rows = new long[Long.SIZE];
  private final int[] cores = new int[Long.SIZE];

  /** A hash table of positions, with one slot to try for each vertex. */
  private final byte[] slots = new byte[1 << SLOT_BITS];

  private int degree;
  private boolean complete;

  /** Prepares for the lists that lie in an array. */
  EgoNetwork(int[] targets) {
    this.targets = targets;
    neighbours[NONE] = -1;
    Arrays.fill(slots, NONE);
  }

  /**
   * Reads the network of a vertex of at most {@link #MOST_NEIGHBOURS} neighbours.
   *
   * @param starts from {@code at} on, where each neighbour's list starts; {@code ends} likewise
   * @return false, with nothing read, if two neighbours share a slot, as in a tenth of the largest
   *     networks
   */
  boolean read(int firstArc, int degree, int[] starts, int[] ends, int at) {
    this.degree = degree;
    boolean apart = fillSlots(firstArc);
    if (apart) {
      readEarlierHalves(starts, ends, at);
    }
    for (int i = 0; i < degree; i++) {
      slots[slot(neighbours[i])] = NONE;
    }
    return apart;
  }

  private static int slot(int vertex) {
    return (vertex * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
  }

  private boolean fillSlots(int firstArc) {
    int taken = 0;
    for (int i = 0; i < degree; i++) {
      neighbours[i] = targets[firstArc + i];
      taken |= slots[slot(neighbours[i])] ^ NONE;
      slots[slot(neighbours[i])] = (byte) i;
    }
    return taken == 0;
  }

  /** Looks for each edge only in the list of its later end, which is sorted. */
  private void readEarlierHalves(int[] starts, int[] ends, int at) {
    long missing = 0;
    rows[0] = 0;
    for (int i = 1; i < degree; i++) {
      int from = starts[at + i];
      int to = ends[at + i];
      rows[i] = to - from > SEARCH_COST * degree ? search(i, from, to) : scan(i, from, to);
      missing |= rows[i] ^ below(i);
    }
    complete = missing == 0;
    for (int i = 1; i < degree && !complete; i++) {
      for (long bits = rows[i]; bits != 0; bits &= bits - 1) {
        rows[Long.numberOfTrailingZeros(bits)] |= 1L << i;
      }
    }
  }

  private static long below(int position) {
    return (1L << position) - 1;
  }

  private long scan(int position, int from, int to) {
    long row = 0;
    for (int arc = from, last = neighbours[position - 1]; arc < to && targets[arc] <= last; arc++) {
      int i = slots[slot(targets[arc])] & NONE;
      row |= bitIfAt(i, targets[arc]);
    }
    return row & below(position);
  }

  private long search(int position, int from, int to) {
    long row = 0;
    for (int i = 0; i < position; i++) {
      row |= bitIfAt(i, targets[Sorted.lowerBound(targets, from, to - 1, neighbours[i])]);
    }
    return row;
  }

  private long bitIfAt(int position, int vertex) {
    return (long) (((neighbours[position] ^ vertex) - 1) >>> 31) << position;
  }

  /** Returns the number of triangles on the edge to a neighbour. */
  int support(int position) {
    return complete ? degree - 1 : Long.bitCount(rows[position]);
  }

  /** Returns the bound of the edge to a neighbour that was {@linkplain #peel peeled}. */
  int bound(int position) {
    return (complete ? degree - 1 : cores[position]) + 2;
  }

  /** Finds the core numbers of some neighbours, and returns a set whose bounds are exact. */
  long peel(long wanted) {
    if (complete) {
      return wanted;
    }
    long exact = 0;
    for (long left = below(degree); (left & wanted) != 0; ) {
      int core = leastDegree(left);
      long inClique = 0;
      for (long unseen = left; unseen != 0; ) {
        int i = Long.numberOfTrailingZeros(unseen);
        unseen &= unseen - 1;
        long around = rows[i] & left;
        if (Long.bitCount(around) <= core) {
          if (Long.bitCount(around) == core && (inClique >>> i & 1) == 0 && isClique(around)) {
            inClique |= around | 1L << i;
          }
          cores[i] = core;
          left &= ~(1L << i);
          unseen |= around;
        }
      }
      exact |= inClique & ~left;
    }
    return exact;
  }

  private int leastDegree(long among) {
    int least = Long.SIZE;
    for (long bits = among; bits != 0; bits &= bits - 1) {
      least = Math.min(least, Long.bitCount(rows[Long.numberOfTrailingZeros(bits)] & among));
    }
    return least;
  }

  private boolean isClique(long set) {
    long common = set;
    for (long bits = set; bits != 0; bits &= bits - 1) {
      common &= rows[Long.numberOfTrailingZeros(bits)] | Long.lowestOneBit(bits);
    }
    return common == set;
  }
}
