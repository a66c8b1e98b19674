package io.kingpost.search.community;

import io.kingpost.limit.Deadline;
import io.kingpost.spill.BufferPool;
import io.kingpost.spill.PagedInts;
import io.kingpost.spill.ScratchDisk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Sorts any number of ranks within a memory budget, by merging runs on disk. For one thread. */
final class ExternalSort implements AutoCloseable {
  private static final int PAGE_INTS = 1024;
  private static final int BYTES_PER_RANK = 64;

  private final BufferPool pool;
  private final int runLength;
  private final Deadline deadline;
  private final List<Rank> run = new ArrayList<>();
  private PagedInts ranks;
  private long size;

  ExternalSort(long budget, Deadline deadline) {
    this.deadline = deadline;
    pool = new BufferPool(new ScratchDisk(), PAGE_INTS, budget / 2);
    runLength = (int) Math.min(budget / 2 / BYTES_PER_RANK, 1 << 28);
    ranks = pool.newArray();
  }

  void add(Rank rank) {
    run.add(rank);
    if (run.size() == runLength) {
      endRun();
    }
  }

  private void endRun() {
    Collections.sort(run);
    run.forEach(rank -> rank.write(ranks, size++));
    run.clear();
  }

  /** Sorts all that was added. */
  void sort() {
    endRun();
    for (long length = runLength; length < size; length *= 2) {
      PagedInts merged = pool.newArray();
      for (long from = 0; from < size; from += 2 * length) {
        merge(from, Math.min(from + length, size), Math.min(from + 2 * length, size), merged);
      }
      ranks.close();
      ranks = merged;
    }
  }

  private void merge(long from, long middle, long to, PagedInts into) {
    long left = from;
    long right = middle;
    // Past the end of a run these hold a rank that is never taken.
    Rank nextLeft = get(left);
    Rank nextRight = get(right);
    for (long at = from; at < to; at++) {
      deadline.check();
      if (right == to || (left < middle && nextLeft.compareTo(nextRight) <= 0)) {
        nextLeft.write(into, at);
        nextLeft = get(++left);
      } else {
        nextRight.write(into, at);
        nextRight = get(++right);
      }
    }
  }

  Rank get(long position) {
    return Rank.read(ranks, position);
  }

  @Override
  public void close() {
    pool.close();
  }
}
