package io.kingpost.spill;

import org.jspecify.annotations.Nullable;

/** A bitmap of any length whose pages share a fixed number of slots in memory. */
public final class SpillingBitmap implements AutoCloseable {
  private static final int PAGE_LONGS = 256;
  private static final int PAGE_BITS = PAGE_LONGS * Long.SIZE;

  private final SpillFile file = new SpillFile();
  private final long[] @Nullable [] slots;
  private final long[] pageInSlot;

  /** Creates {@code bits} clear bits that take at most about {@code budget} bytes of memory. */
  public SpillingBitmap(long bits, long budget) {
    long pages = Math.min(bits / PAGE_BITS + 1, budget / (PAGE_LONGS * Long.BYTES + 32));
    slots = new long[(int) Math.max(1, Math.min(pages, 1 << 30))][];
    pageInSlot = new long[slots.length];
  }

  public boolean get(long bit) {
    return (page(bit)[word(bit)] >>> bit & 1) != 0;
  }

  public void set(long bit) {
    page(bit)[word(bit)] |= 1L << bit;
  }

  private static int word(long bit) {
    return (int) (bit / Long.SIZE % PAGE_LONGS);
  }

  private long[] page(long bit) {
    long page = bit / PAGE_BITS;
    int slot = (int) (page < slots.length ? page : page % slots.length);
    long[] words = slots[slot];
    if (words == null) {
      words = new long[PAGE_LONGS];
      slots[slot] = words;
    } else if (pageInSlot[slot] != page) {
      file.write(pageInSlot[slot] * PAGE_LONGS, words, 0, PAGE_LONGS);
      file.read(page * PAGE_LONGS, words, 0, PAGE_LONGS);
    }
    pageInSlot[slot] = page;
    return words;
  }

  @Override
  public void close() {
    file.close();
  }
}
