package io.kingpost.spill;

import io.kingpost.spill.BufferPool.Frame;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array of any length in a scratch file, behind a {@link BufferPool}. It starts as zeros. A page
 * reaches the file only when the pool needs its room.
 */
public final class PagedInts implements AutoCloseable {
  private static final int RECENT = 64;

  private final BufferPool pool;
  private final SpillFile file;
  private final int shift;
  private final int mask;
  private final Long2ObjectOpenHashMap<Frame> cached = new Long2ObjectOpenHashMap<>();

  /** Recent frames, indexed by the low bits of the page number. This saves most hash look-ups. */
  private final @Nullable Frame[] recent = new Frame[RECENT];

  private long pagesInFile;
  private boolean closed;

  PagedInts(BufferPool pool) {
    this.pool = pool;
    file = new SpillFile(pool.disk);
    shift = Integer.numberOfTrailingZeros(pool.pageInts);
    mask = pool.pageInts - 1;
  }

  public int get(long index) {
    return frame(index).values[(int) index & mask];
  }

  public void set(long index, int value) {
    Frame frame = frame(index);
    frame.values[(int) index & mask] = value;
    frame.dirty = true;
  }

  /** Reads the array as one of longs, each of which takes two ints. */
  public long getLong(long index) {
    return (long) get(2 * index) << Integer.SIZE | Integer.toUnsignedLong(get(2 * index + 1));
  }

  /** Writes the array as one of longs. */
  public void setLong(long index, long value) {
    set(2 * index, (int) (value >>> Integer.SIZE));
    set(2 * index + 1, (int) value);
  }

  /** Reads the array as one of bits. */
  public boolean getBit(long index) {
    return (get(index / Integer.SIZE) >>> index & 1) != 0;
  }

  /** Writes the array as one of bits. */
  public void setBit(long index) {
    set(index / Integer.SIZE, get(index / Integer.SIZE) | 1 << index);
  }

  /** Copies {@code count} values to the front of an array. */
  public void read(long first, int count, int[] into) {
    for (int done = 0, length; done < count; done += length) {
      int start = (int) (first + done) & mask;
      length = Math.min(count - done, mask + 1 - start);
      System.arraycopy(frame(first + done).values, start, into, done, length);
    }
  }

  /** Copies {@code count} values from the front of an array. */
  public void write(long first, int count, int[] from) {
    for (int done = 0, length; done < count; done += length) {
      int start = (int) (first + done) & mask;
      length = Math.min(count - done, mask + 1 - start);
      Frame frame = frame(first + done);
      System.arraycopy(from, done, frame.values, start, length);
      frame.dirty = true;
    }
  }

  private Frame frame(long index) {
    long page = index >>> shift;
    Frame frame = recent[(int) page & (RECENT - 1)];
    if (frame == null || frame.page != page) {
      frame = find(page);
      recent[(int) page & (RECENT - 1)] = frame;
    }
    frame.used = true;
    return frame;
  }

  private Frame find(long page) {
    Frame frame = cached.get(page);
    if (frame != null) {
      return frame;
    }
    if (closed) {
      throw new IllegalStateException("The scratch files are closed");
    }
    frame = pool.take();
    frame.page = page;
    frame.dirty = false;
    if (page < pagesInFile) {
      pool.read(file, frame);
    } else {
      Arrays.fill(frame.values, 0);
    }
    frame.owner = this;
    cached.put(page, frame);
    return frame;
  }

  /** Gives up a frame, once the file has its page. */
  void evict(Frame frame) {
    if (frame.dirty) {
      pool.write(file, frame);
      pagesInFile = Math.max(pagesInFile, frame.page + 1);
    }
    cached.remove(frame.page);
    recent[(int) frame.page & (RECENT - 1)] = null;
    frame.owner = null;
  }

  @Override
  public void close() {
    closed = true;
    pool.release(this, cached.values());
    cached.clear();
    Arrays.fill(recent, null);
    file.close();
  }
}
