package io.kingpost.pipeline.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Gathers holdings into groups, and drops their repeats. One member past the limit shows that a
 * group is too large, so no more are kept: that is why a common value costs no more than its rows.
 *
 * <p>The holdings that are kept are numbered as they come, and a group goes by the number of its
 * first. It is meant for few enough at a time to stay in the cache. For one thread.
 */
final class Combiner {
  private static final int NONE = -1;

  private final int maxGroup;
  private byte[] kept = new byte[0];
  private final IntArrayList starts = IntArrayList.of(0);

  /** For each holding, another of its group, so that they form a chain from the first. */
  private final IntArrayList next = new IntArrayList();

  /** For each group, how many members and rows it has. Other holdings have 0. */
  private final IntArrayList sizes = new IntArrayList();

  private final LongArrayList rows = new LongArrayList();
  private final Prefixes groupsByValue = new Prefixes();

  /** Most groups have one member, so this table has only those after the first. */
  private final Prefixes laterMembers = new Prefixes();

  Combiner(int maxGroup) {
    this.maxGroup = maxGroup;
  }

  /** Adds the holdings at the front of an array, each from one row. */
  void addRows(byte[] bytes, int length) {
    for (int at = 0; at < length; ) {
      at = add(bytes, at, 1);
    }
  }

  void add(Lot lot) {
    for (int i = 0, at = 0; i < lot.rows().length; i++) {
      at = add(lot.holdings(), at, lot.rows()[i]);
    }
  }

  /** Adds the holding at a position, and returns where it ends. */
  private int add(byte[] bytes, int from, int rowCount) {
    int entity = Holding.fieldEnd(bytes, from);
    int to = Holding.fieldEnd(bytes, entity);
    int group = groupsByValue.findOrAdd(bytes, from, entity);
    if (group == count()) {
      keep(bytes, from, to, group);
    } else if (size(group) <= maxGroup
        && !startsWith(group, bytes, from, to)
        && laterMembers.findOrAdd(bytes, from, to) == count()) {
      keep(bytes, from, to, group);
    }
    rows.elements()[group] += rowCount;
    return to;
  }

  private void keep(byte[] bytes, int from, int to, int group) {
    int holding = count();
    int start = starts.topInt();
    kept = ByteArrays.grow(kept, Math.addExact(start, to - from), start);
    Holding.copy(bytes, from, to, kept, start);
    starts.add(start + to - from);
    rows.add(0);
    sizes.add(0);
    sizes.elements()[group]++;
    next.add(holding == group ? NONE : next.set(group, holding));
  }

  private boolean startsWith(int holding, byte[] bytes, int from, int to) {
    return Holding.matches(bytes, from, to, kept, starts.getInt(holding));
  }

  /** Returns how many holdings are kept. */
  int count() {
    return sizes.size();
  }

  /** Returns the number of members, or 0 for a holding that is not the first of its group. */
  int size(int group) {
    return sizes.getInt(group);
  }

  long rows(int group) {
    return rows.getLong(group);
  }

  int kind(int group) {
    return kept[Holding.textStart(kept, starts.getInt(group))];
  }

  String value(int group) {
    int from = Holding.textStart(kept, starts.getInt(group)) + 1;
    return new String(kept, from, Holding.fieldEnd(kept, starts.getInt(group)) - from, UTF_8);
  }

  void copy(int group, Groups.Builder into) {
    for (int holding = group; holding != NONE; holding = next.getInt(holding)) {
      int entity = Holding.fieldEnd(kept, starts.getInt(holding));
      into.members.add(kept, Holding.textStart(kept, entity), starts.getInt(holding + 1));
    }
    into.endGroup(kind(group));
  }

  /** Returns what is kept of the rows of one parcel, which are few enough to count in ints. */
  Lot lot() {
    int[] counts = new int[count()];
    Arrays.setAll(counts, holding -> Math.toIntExact(rows(holding)));
    return new Lot(Arrays.copyOf(kept, starts.topInt()), counts);
  }

  void clear() {
    starts.size(1);
    next.clear();
    sizes.clear();
    rows.clear();
    groupsByValue.clear();
    laterMembers.clear();
  }

  /** Finds kept holdings by their first field or by both, with linear probing. */
  private final class Prefixes {
    /** A slot has the low half of a hash above a holding's number plus 1, or is 0. */
    private long[] slots = new long[1 << 4];

    private int filled;

    /** Returns the holding that begins so. If none does, it enters the next one, to be kept. */
    int findOrAdd(byte[] bytes, int from, int to) {
      int hash = (int) Holding.hash(bytes, from, to);
      int slot = hash & (slots.length - 1);
      for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
        int holding = (int) slots[slot] - 1;
        if ((int) (slots[slot] >>> Integer.SIZE) == hash && startsWith(holding, bytes, from, to)) {
          return holding;
        }
      }
      slots[slot] = (long) hash << Integer.SIZE | (count() + 1);
      if (++filled > slots.length / 2) {
        grow();
      }
      return count();
    }

    private void grow() {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long entry : old) {
        int slot = (int) (entry >>> Integer.SIZE) & (slots.length - 1);
        while (entry != 0 && slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] |= entry;
      }
    }

    void clear() {
      Arrays.fill(slots, 0);
      filled = 0;
    }
  }
}
