package io.kingpost.pipeline.project;

import io.kingpost.graph.Fingerprint;
import io.kingpost.graph.IdList;
import it.unimi.dsi.fastutil.HashCommon;

/** Numbers texts from 0 in the order in which they first come. For one thread. */
final class TextNumbers {
  /** What a text takes here beside its bytes, at the moment when the table grows. */
  private static final int BYTES_PER_TEXT = 80;

  /** A text of up to this many bytes lies in its slot, so that finding it is one cache miss. */
  private static final int SHORT_BYTES = 11;

  /** How many look-ups wait for memory together. */
  private static final int BATCH = 32;

  private static final long NUMBER_BITS = 0xffffffffL;

  private final IdList.Builder texts = new IdList.Builder();
  private final Digits digits = new Digits();
  private final long[] heads = new long[BATCH];
  private final long[] tails = new long[BATCH];

  /**
   * A table with linear probing, two longs to a slot. The <i>head</i> has a short text's first 8
   * bytes, or a long text's hash. The <i>tail</i> has a short text's other bytes and its length, or
   * 0 for a long text, above the text's number plus 1. An empty slot's tail is 0.
   */
  private long[] slots = new long[1 << 6];

  /** Takes the loads that fetch slots ahead of their use, so that the compiler keeps them. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  int size() {
    return texts.size();
  }

  /** Returns about the most heap that the texts have taken. */
  long bytes() {
    return (long) BYTES_PER_TEXT * size() + 3L * texts.byteCount();
  }

  /** Returns the receiver that a text belongs to. It has no bearing on the text's slot here. */
  static int owner(long hash, int receivers) {
    return (int) (((hash >>> Integer.SIZE) * receivers) >>> Integer.SIZE);
  }

  /** Returns the number of each text of a list. This is much quicker than one at a time. */
  int[] numbers(IdList list) {
    byte[] bytes = list.bytes();
    int[] offsets = list.offsets();
    int count = list.size();
    int[] into = new int[count];
    for (int first = 0; first < count; first += BATCH) {
      int batch = Math.min(BATCH, count - first);
      for (int i = 0; i < batch; i++) {
        heads[i] = head(bytes, offsets[first + i], offsets[first + i + 1]);
        tails[i] = tail(bytes, offsets[first + i], offsets[first + i + 1]);
      }
      for (int i = 0; i < batch; i++) {
        fetched += slots[firstSlot(heads[i], tails[i])];
      }
      for (int i = 0; i < batch; i++) {
        into[first + i] =
            find(heads[i], tails[i], bytes, offsets[first + i], offsets[first + i + 1]);
      }
    }
    return into;
  }

  /** Numbers an integer as the text of its digits. */
  int number(long integer) {
    return number(digits.bytes, digits.spell(integer), digits.bytes.length);
  }

  int number(byte[] text, int from, int to) {
    return find(head(text, from, to), tail(text, from, to), text, from, to);
  }

  private static long head(byte[] text, int from, int to) {
    return to - from > SHORT_BYTES
        ? Fingerprint.ofId(text, from, to)
        : packed(text, from, Math.min(to, from + Long.BYTES));
  }

  private static long tail(byte[] text, int from, int to) {
    return to - from > SHORT_BYTES
        ? 0
        : (packed(text, from + Long.BYTES, to) << Byte.SIZE | (to - from + 1)) << Integer.SIZE;
  }

  private static long packed(byte[] text, int from, int to) {
    long word = 0;
    for (int i = from; i < to; i++) {
      word = word << Byte.SIZE | (text[i] & 0xff);
    }
    return word;
  }

  private int firstSlot(long head, long tail) {
    return (int) HashCommon.murmurHash3(head + 31 * tail) & (slots.length - 2);
  }

  private int nextSlot(int slot) {
    return (slot + 2) & (slots.length - 2);
  }

  private int find(long head, long tail, byte[] text, int from, int to) {
    int slot = firstSlot(head, tail);
    for (; slots[slot + 1] != 0; slot = nextSlot(slot)) {
      int number = (int) slots[slot + 1] - 1;
      if (slots[slot] == head
          && (slots[slot + 1] & ~NUMBER_BITS) == tail
          && (tail != 0 || texts.matches(number, text, from, to))) {
        return number;
      }
    }
    texts.add(text, from, to);
    slots[slot] = head;
    slots[slot + 1] = tail | size();
    if (3 * size() > slots.length) {
      grow();
    }
    return size() - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int at = 0; at < old.length; at += 2) {
      if (old[at + 1] != 0) {
        int slot = firstSlot(old[at], old[at + 1] & ~NUMBER_BITS);
        while (slots[slot + 1] != 0) {
          slot = nextSlot(slot);
        }
        slots[slot] = old[at];
        slots[slot + 1] = old[at + 1];
      }
    }
  }

  IdList texts() {
    return texts.build();
  }
}
