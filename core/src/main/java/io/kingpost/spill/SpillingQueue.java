package io.kingpost.spill;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** A queue of longs that hands them out in sorted batches, and spills full batches to disk. */
public final class SpillingQueue implements AutoCloseable {
  private final SpillFile file;
  private final int batchSize;
  private final LongArrayList incoming = new LongArrayList();
  private final LongArrayList batch = new LongArrayList();
  private long head;
  private long tail;

  /** Creates a queue that takes at most about {@code budget} bytes of memory. */
  public SpillingQueue(long budget) {
    this(budget, new ScratchDisk());
  }

  /** Creates a queue that spills to a given disk. */
  public SpillingQueue(long budget, ScratchDisk disk) {
    file = new SpillFile(disk);
    // Two lists, each with room to grow by half, and the array that one is growing out of.
    batchSize = (int) Math.max(2, Math.min(budget / (4 * Long.BYTES), 1 << 24));
  }

  public boolean isEmpty() {
    return head == tail && incoming.isEmpty();
  }

  public void add(long value) {
    if (incoming.size() == batchSize) {
      file.write(tail, incoming.elements(), 0, batchSize);
      tail += batchSize;
      incoming.clear();
    }
    incoming.add(value);
  }

  /** Removes the oldest values, and returns them sorted in a list that the next call reuses. */
  public LongArrayList takeBatch() {
    if (head < tail) {
      batch.size(batchSize);
      file.read(head, batch.elements(), 0, batchSize);
      head += batchSize;
      if (head == tail) {
        head = 0;
        tail = 0;
      }
    } else {
      batch.clear();
      batch.addElements(0, incoming.elements(), 0, incoming.size());
      incoming.clear();
    }
    LongArrays.radixSort(batch.elements(), 0, batch.size());
    return batch;
  }

  @Override
  public void close() {
    file.close();
  }
}
