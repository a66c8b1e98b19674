package io.kingpost.spill;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A write-back cache of a fixed number of pages, which {@link PagedInts} share. It takes memory
 * only as pages are used, and evicts by the clock algorithm. Closing it closes all of its arrays.
 */
public final class BufferPool implements AutoCloseable {
  /** What a page costs beside its values: its frame, and its entries in two tables. */
  private static final int PAGE_OVERHEAD = 112;

  /** Room for one page. */
  static final class Frame {
    final int[] values;
    @Nullable PagedInts owner;
    long page;
    boolean dirty;
    boolean used;

    Frame(int pageInts) {
      values = new int[pageInts];
    }
  }

  final ScratchDisk disk;
  final int pageInts;
  private final int capacity;
  private final List<Frame> frames = new ArrayList<>();
  private final ArrayDeque<Frame> free = new ArrayDeque<>();
  private final Set<PagedInts> open = new LinkedHashSet<>();
  private final ByteBuffer bytes;
  private final IntBuffer ints;
  private int hand;

  /**
   * Creates a pool that takes at most about {@code budget} bytes of memory.
   *
   * @param pageInts a power of two
   */
  public BufferPool(ScratchDisk disk, int pageInts, long budget) {
    this.disk = disk;
    this.pageInts = pageInts;
    capacity = (int) Math.max(1, Math.min(budget / (4L * pageInts + PAGE_OVERHEAD), 1 << 30));
    bytes = ByteBuffer.allocate(pageInts * Integer.BYTES).order(ByteOrder.nativeOrder());
    ints = bytes.asIntBuffer();
  }

  /** Creates an array of zeros. */
  public PagedInts newArray() {
    PagedInts array = new PagedInts(this);
    open.add(array);
    return array;
  }

  /** Returns a frame that holds no page. */
  Frame take() {
    if (!free.isEmpty()) {
      return free.pop();
    }
    if (frames.size() < capacity) {
      frames.add(new Frame(pageInts));
      return frames.get(frames.size() - 1);
    }
    while (true) {
      hand = (hand + 1) % capacity;
      Frame frame = frames.get(hand);
      if (!frame.used) {
        if (frame.owner != null) {
          frame.owner.evict(frame);
        }
        return frame;
      }
      frame.used = false;
    }
  }

  void write(SpillFile file, Frame frame) {
    ints.put(0, frame.values);
    file.write(frame.page * bytes.capacity(), bytes.clear());
  }

  void read(SpillFile file, Frame frame) {
    file.read(frame.page * bytes.capacity(), bytes.clear());
    ints.get(0, frame.values);
  }

  /** Takes back the frames of an array that is closing, and writes none of them. */
  void release(PagedInts array, Collection<Frame> held) {
    for (Frame frame : held) {
      frame.owner = null;
      free.push(frame);
    }
    open.remove(array);
  }

  @Override
  public void close() {
    for (PagedInts array : List.copyOf(open)) {
      array.close();
    }
    frames.clear();
    free.clear();
  }
}
