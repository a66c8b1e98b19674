package io.kingpost.cluster;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the tasks of one process share one copy of a value that none of them changes, such as a
 * stripe. A value is shared for as long as a task holds it. The latest are kept beyond that, within
 * a budget, for the tasks that follow.
 */
public final class SharedValues {
  private final long budget;

  /** In the order of their last use. */
  private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  private final List<Spare> spares = new ArrayList<>();

  private int step;

  private record Spare(Object key, WeakReference<Object> value) {}

  private static final class Entry {
    final long bytes;
    volatile WeakReference<@Nullable Object> value = new WeakReference<>(null);
    @Nullable Object kept;
    int loading;

    Entry(long bytes) {
      this.bytes = bytes;
    }
  }

  public SharedValues(long budget) {
    this.budget = budget;
  }

  /**
   * Returns the value of a key. If another task is loading it, waits for that one.
   *
   * @param bytes about the heap that the value takes
   */
  @SuppressWarnings("unchecked") // Equal keys name the same value.
  public <T> T get(Object key, long bytes, Supplier<T> loader) {
    Entry entry = enter(key, bytes);
    Object value = null;
    try {
      synchronized (entry) {
        value = entry.value.get();
        if (value == null) {
          value = loader.get();
          entry.value = new WeakReference<>(value);
        }
        return (T) value;
      }
    } finally {
      leave(entry, value);
    }
  }

  /**
   * Notes the step that a task belongs to. What an earlier step used is then left to the collector,
   * since most of it is out of date.
   */
  public synchronized void enterStep(int step) {
    if (step > this.step) {
      this.step = step;
      entries.values().forEach(entry -> entry.kept = null);
    }
  }

  /** Leaves a value for a later task to overwrite, unless the collector comes first. */
  public synchronized void leaveSpare(Object key, Object value) {
    spares.removeIf(spare -> spare.value.get() == null);
    spares.add(new Spare(key, new WeakReference<>(value)));
  }

  /** Returns, for the caller alone, a value that was left under a key, if there still is one. */
  public synchronized <T> @Nullable T takeSpare(Object key, Class<T> type) {
    for (int i = spares.size() - 1; i >= 0; i--) {
      if (spares.get(i).key.equals(key)) {
        return type.cast(spares.remove(i).value.get());
      }
    }
    return null;
  }

  private synchronized Entry enter(Object key, long bytes) {
    Entry entry = entries.computeIfAbsent(key, any -> new Entry(bytes));
    entry.loading++;
    return entry;
  }

  private synchronized void leave(Entry used, @Nullable Object value) {
    used.loading--;
    used.kept = used.bytes <= budget ? value : null;
    long kept = entries.values().stream().filter(e -> e.kept != null).mapToLong(e -> e.bytes).sum();
    for (Iterator<Entry> oldest = entries.values().iterator(); oldest.hasNext(); ) {
      Entry entry = oldest.next();
      if (entry.kept != null && kept > budget) {
        entry.kept = null;
        kept -= entry.bytes;
      }
      if (entry.loading == 0 && entry.value.get() == null) {
        oldest.remove();
      }
    }
  }
}
