package io.kingpost.kernel;

import java.util.Arrays;

/**
 * Lists the triangles on an edge whose ends may lie in different stripes, a batch at a time, so
 * that a caller can stop early. For one thread.
 *
 * <p>One end, the <i>centre</i>, stays for many edges. Once searching its list has cost as much as
 * hashing it would, it is hashed, and the other ends' lists are scanned against that table.
 */
final class CommonNeighbours {
  private static final int LARGEST_BATCH = 256;
  private static final int SEARCH_COST = 8;
  private static final int ROOMY_SLOTS = 1 << 20;

  /** By triangle of the batch: the arcs to its apex from the centre and from the other end. */
  final int[] centreArcs = new int[LARGEST_BATCH];

  final int[] otherArcs = new int[LARGEST_BATCH];

  /** By hash of a neighbour of the centre, with linear probing: one more than its arc, or 0. */
  private int[] slots = new int[0];

  /** 32 less the bits of the table's size, or 0 while the centre is not hashed. */
  private int shift;

  private long searchCost;
  private int[] centre = new int[0];
  private int centreStart;
  private int centreEnd;
  private int centreAt;
  private int[] other = new int[0];
  private int otherAt;
  private int otherEnd;
  private boolean scanning;
  private int batch;

  void centreOn(Adjacency lists, int vertex) {
    centre = lists.targets();
    centreStart = lists.start(vertex);
    centreEnd = lists.end(vertex);
    searchCost = 0;
    shift = 0;
  }

  /** Starts on the edge from the centre to a vertex, with a batch of about the given size. */
  void start(Adjacency lists, int vertex, int wanted) {
    other = lists.targets();
    otherAt = lists.start(vertex);
    otherEnd = lists.end(vertex);
    centreAt = centreStart;
    batch = Math.min(wanted, LARGEST_BATCH);
    int degree = centreEnd - centreStart;
    scanning = (otherEnd - otherAt) / SEARCH_COST <= degree;
    if (scanning && shift == 0) {
      searchCost += (long) SEARCH_COST * (otherEnd - otherAt);
      scanning = searchCost >= degree && degree < 1 << 28;
      if (scanning) {
        hashCentre(degree);
      }
    }
  }

  /** Finds the next batch and returns its size, which may be 0; or -1 if there are no more. */
  int next() {
    if (otherAt == otherEnd || centreAt == centreEnd) {
      return -1;
    }
    int found = scanning ? scan(Math.min(otherEnd - otherAt, Math.max(16, batch))) : search();
    batch = Math.min(2 * Math.max(batch, scanning ? 16 : 1), LARGEST_BATCH);
    return found;
  }

  /** A nearly empty table lets most probes end without a branch. */
  private void hashCentre(int degree) {
    int size =
        Integer.highestOneBit((int) Math.max(4L * degree, Math.min(32L * degree, ROOMY_SLOTS)));
    shift = Integer.numberOfLeadingZeros(size - 1);
    if (slots.length < size) {
      slots = new int[size];
    } else {
      Arrays.fill(slots, 0, size, 0);
    }
    for (int arc = centreStart; arc < centreEnd; arc++) {
      int slot = slotOf(centre[arc]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (size - 1);
      }
      slots[slot] = arc + 1;
    }
  }

  private int slotOf(int vertex) {
    return (vertex * 0x9e3779b9) >>> shift;
  }

  private int scan(int count) {
    int candidates = 0;
    for (int arc = otherAt, end = arc + count; arc < end; arc++) {
      otherArcs[candidates] = arc;
      candidates += -slots[slotOf(other[arc])] >>> 31;
    }
    otherAt += count;
    int found = 0;
    for (int i = 0; i < candidates; i++) {
      int arc = otherArcs[i];
      int slot = slotOf(other[arc]);
      int entry = slots[slot];
      while (entry != 0 && centre[entry - 1] != other[arc]) {
        slot = (slot + 1) & (-1 >>> shift);
        entry = slots[slot];
      }
      centreArcs[found] = entry - 1;
      otherArcs[found] = arc;
      found += -entry >>> 31;
    }
    return found;
  }

  /** Each list in turn gallops up to the other's next entry. */
  private int search() {
    int found = 0;
    while (found < batch && centreAt < centreEnd && otherAt < otherEnd) {
      if (centre[centreAt] < other[otherAt]) {
        centreAt = Sorted.gallop(centre, centreAt + 1, centreEnd, other[otherAt]);
      } else if (centre[centreAt] > other[otherAt]) {
        otherAt = Sorted.gallop(other, otherAt + 1, otherEnd, centre[centreAt]);
      } else {
        centreArcs[found] = centreAt++;
        otherArcs[found++] = otherAt++;
      }
    }
    return found;
  }
}
