package io.kingpost.parquet;

import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the memory of decoded pages and file layouts. Its owner keeps an entry in an array slot,
 * where readers find it with no lock and no hashing; the cache only decides, by the clock
 * algorithm, which slots to empty. Safe to share among threads.
 */
public final class PageCache {
  private static final int ENTRY_OVERHEAD = 96;

  /** A cached value. Its final fields make it safe to read from a slot without a lock. */
  static final class Entry {
    final Object value;
    private final long bytes;
    private final @Nullable Entry[] slots;
    private final int slot;

    /** Racy by design: a lost write costs one reload. */
    boolean used = true;

    private Entry(Object value, long bytes, @Nullable Entry[] slots, int slot) {
      this.value = value;
      this.bytes = bytes;
      this.slots = slots;
      this.slot = slot;
    }
  }

  /** Slots for values that are worked out from pages, and share the cache with them. */
  public final class Slots<T> {
    private final @Nullable Entry[] entries;

    private Slots(int count) {
      entries = new Entry[count];
    }

    @SuppressWarnings("unchecked") // Only put fills the slots.
    public @Nullable T get(int slot) {
      return (T) PageCache.get(entries, slot);
    }

    public void put(int slot, T value, long bytes) {
      PageCache.this.put(entries, slot, value, bytes);
    }
  }

  private final long capacity;
  private final ArrayDeque<Entry> clock = new ArrayDeque<>();
  private long held;
  private final AtomicLong bytesRead = new AtomicLong();

  public PageCache(long capacity) {
    this.capacity = capacity;
  }

  public <T> Slots<T> slots(int count) {
    return new Slots<>(count);
  }

  /** Returns the bytes now held: at most the capacity, or one entry that alone is larger. */
  public synchronized long bytesHeld() {
    return held;
  }

  /** Returns the bytes read from files so far. */
  public long bytesRead() {
    return bytesRead.get();
  }

  void countRead(int bytes) {
    bytesRead.addAndGet(bytes);
  }

  /** Returns the value in a slot, if there is one. */
  static @Nullable Object get(@Nullable Entry[] slots, int slot) {
    Entry entry = slots[slot];
    if (entry == null) {
      return null;
    }
    if (!entry.used) {
      entry.used = true;
    }
    return entry.value;
  }

  /** Puts a value in a slot, unless another thread just did. */
  synchronized void put(@Nullable Entry[] slots, int slot, Object value, long bytes) {
    if (slots[slot] != null) {
      return;
    }
    Entry entry = new Entry(value, bytes + ENTRY_OVERHEAD, slots, slot);
    held += entry.bytes;
    for (int spared = 0; held > capacity && !clock.isEmpty(); ) {
      Entry oldest = clock.remove();
      if (oldest.used && spared++ <= clock.size()) {
        oldest.used = false;
        clock.add(oldest);
      } else {
        oldest.slots[oldest.slot] = null;
        held -= oldest.bytes;
      }
    }
    clock.add(entry);
    slots[slot] = entry;
  }
}
