package io.kingpost.truss.peel;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * The edges that one thread has seen lose a triangle, once for each triangle, filed by the owner
 * that will subtract them.
 */
final class Losses {
  /** Keeps different threads' counts off one cache line. */
  private static final int PADDING = 32;

  private final int[][] byOwner;
  private final int[] counts;

  Losses(int owners) {
    byOwner = new int[owners][0];
    counts = new int[owners + PADDING];
  }

  /** Files the first {@code count} edges. */
  void addAll(int[] edges, int count) {
    for (int owner = 0; owner < byOwner.length; owner++) {
      byOwner[owner] = IntArrays.grow(byOwner[owner], counts[owner] + count);
    }
    if (byOwner.length == 2) {
      fileForTwo(edges, count);
    } else {
      file(edges, count);
    }
  }

  /** With the counts in registers, no edge waits for the one before it. */
  private void fileForTwo(int[] edges, int count) {
    int[] first = byOwner[0];
    int[] second = byOwner[1];
    int inFirst = counts[0];
    int inSecond = counts[1];
    for (int i = 0; i < count; i++) {
      int edge = edges[i];
      int owner = SupportQueue.ownerOf(edge, 2);
      first[inFirst] = edge;
      second[inSecond] = edge;
      inFirst += 1 - owner;
      inSecond += owner;
    }
    counts[0] = inFirst;
    counts[1] = inSecond;
  }

  private void file(int[] edges, int count) {
    int[][] byOwner = this.byOwner;
    int[] counts = this.counts;
    for (int i = 0; i < count; i++) {
      int edge = edges[i];
      int owner = SupportQueue.ownerOf(edge, byOwner.length);
      byOwner[owner][counts[owner]++] = edge;
    }
  }

  /** Subtracts the losses of one owner's edges, and forgets them. */
  void drainTo(SupportQueue queue) {
    queue.subtract(byOwner[queue.owner], counts[queue.owner]);
    counts[queue.owner] = 0;
  }
}
