package io.kingpost.graph;

import java.util.Arrays;

/**
 * Lists the triangles on an edge whose ends may lie in different stripes, a batch at a time, so
 * that a caller can stop early. For one thread.
 *
 * <p>One end, the <i>centre</i>, stays for many edges. Once searching its list has cost as much as
 * hashing it would, it is hashed, and the other ends' lists are scanned against that table.
 */
public final class CommonNeighbours {
  private static final int LARGEST_BATCH = 256;
  private static final int SEARCH_COST = 8;
  private static final int ROOMY_SLOTS = 1 << 20;

  /** By triangle of the batch: the arcs to its apex from the centre and from the other end. */
  public final int[] centreArcs = new int[LARGEST_BATCH];

  public final int[] otherArcs = new int[LARGEST_BATCH];

  /** By hash of a neighbour of the centre, with linear probing: its arc. */
  private int[] slots = new int[0];

  /** By slot: 1 if it is taken. Most probes read only this, which fits a nearer cache. */
  private byte[] taken = new byte[0];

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

  public void centreOn(Adjacency lists, int vertex) {
    centre = lists.targets();
    centreStart = lists.start(vertex);
    centreEnd = lists.end(vertex);
    searchCost = 0;
    shift = 0;
  }

  /** Starts on the edge from the centre to a vertex, with a batch of about the given size. */
  public void start(Adjacency lists, int vertex, int wanted) {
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
  public int next() {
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
      taken = new byte[size];
    } else {
      Arrays.fill(taken, 0, size, (byte) 0);
    }
    for (int arc = centreStart; arc < centreEnd; arc++) {
      int slot = slotOf(centre[arc], shift);
      while (taken[slot] != 0) {
        slot = (slot + 1) & (size - 1);
      }
      slots[slot] = arc;
      taken[slot] = 1;
    }
  }

  private static int slotOf(int vertex, int shift) {
    return (vertex * 0x9e3779b9) >>> shift;
  }

  private int scan(int count) {
    byte[] taken = this.taken;
    int[] other = this.other;
    int[] otherArcs = this.otherArcs;
    int shift = this.shift;
    int candidates = 0;
    for (int arc = otherAt, end = arc + count; arc < end; arc++) {
      otherArcs[candidates] = arc;
      candidates += taken[slotOf(other[arc], shift)];
    }
    otherAt += count;
    int found = 0;
    for (int i = 0; i < candidates; i++) {
      int arc = otherArcs[i];
      int slot = slotOf(other[arc], shift);
      int present = 1;
      while (present != 0 && centre[slots[slot]] != other[arc]) {
        slot = (slot + 1) & (-1 >>> shift);
        present = taken[slot];
      }
      centreArcs[found] = slots[slot];
      otherArcs[found] = arc;
      found += present;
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
