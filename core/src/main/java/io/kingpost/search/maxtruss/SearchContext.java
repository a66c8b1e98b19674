package io.kingpost.search.maxtruss;

import io.kingpost.limit.Deadline;
import io.kingpost.spill.BufferPool;
import io.kingpost.spill.PagedInts;
import io.kingpost.spill.ScratchDisk;
import io.kingpost.spill.SpillingQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Supplier;

/** What the steps of one search share. Closing it deletes every scratch file. For one thread. */
final class SearchContext implements AutoCloseable {
  private static final int WORK_BETWEEN_CHECKS = 1 << 14;

  final MemoryPlan plan;

  /** Holds the one list of neighbours that a step is looking at. */
  final IntArrayList list;

  private final ScratchDisk disk;
  private final BufferPool pool;
  private final Deadline deadline;
  private long workUntilCheck;

  SearchContext(MemoryPlan plan, Degrees degrees, ScratchDisk disk, Deadline deadline) {
    this.plan = plan;
    this.disk = disk;
    this.deadline = deadline;
    list = new IntArrayList(degrees.highest());
    pool = new BufferPool(disk, plan.pageInts(), plan.cache());
  }

  PagedInts newArray() {
    return pool.newArray();
  }

  /** Returns a queue, which the caller closes before it takes another. */
  SpillingQueue newQueue() {
    return new SpillingQueue(plan.queue(), disk);
  }

  /** Notes that about so many arcs were handled, and now and then checks the time limit. */
  void worked(long arcs) {
    workUntilCheck -= arcs + 1;
    if (workUntilCheck < 0) {
      workUntilCheck = WORK_BETWEEN_CHECKS;
      deadline.check();
    }
  }

  /** Runs a search whose answer takes this space over, and closes the space if it fails. */
  KmaxTruss keptBy(Supplier<KmaxTruss> search) {
    try {
      return search.get();
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
