package io.kingpost.pipeline.project;

import io.kingpost.graph.Fingerprint;
import io.kingpost.graph.IdList;
import io.kingpost.graph.Pairs;
import java.util.Arrays;

/** Numbers texts from 0 in the order in which they first come. For one thread. */
final class TextNumbers {
  /** What a text takes here beside its bytes, at the moment when the table grows. */
  private static final int BYTES_PER_TEXT = 56;

  private final IdList.Builder texts = new IdList.Builder();
  private final byte[] digits = new byte[20];

  /** A table with linear probing. A slot has a text's hash above its number plus 1, or is 0. */
  private long[] slots = new long[1 << 6];

  int size() {
    return texts.size();
  }

  /** Returns about the most heap that the texts have taken. */
  long bytes() {
    return (long) BYTES_PER_TEXT * size() + 3L * texts.byteCount();
  }

  /** Returns the receiver that a text belongs to. It has no bearing on the text's slot here. */
  static int owner(long hash, int receivers) {
    return (int) ((hash >>> Integer.SIZE) * receivers >>> Integer.SIZE);
  }

  int number(IdList list, int i) {
    return number(list.bytes(), list.offsets()[i], list.offsets()[i + 1]);
  }

  /** Returns the number of each text of a list. */
  int[] numbers(IdList list) {
    int[] numbers = new int[list.size()];
    Arrays.setAll(numbers, i -> number(list, i));
    return numbers;
  }

  /** Numbers an integer as the text of its digits. */
  int number(long integer) {
    int start = digits.length;
    long rest = integer;
    do {
      digits[--start] = (byte) ('0' + Math.abs(rest % 10));
      rest /= 10;
    } while (rest != 0);
    if (integer < 0) {
      digits[--start] = '-';
    }
    return number(digits, start, digits.length);
  }

  int number(byte[] text, int from, int to) {
    int hash = (int) Fingerprint.ofId(text, from, to);
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int number = Pairs.second(slots[slot]) - 1;
      if (Pairs.first(slots[slot]) == hash && texts.matches(number, text, from, to)) {
        return number;
      }
    }
    texts.add(text, from, to);
    slots[slot] = Pairs.of(hash, size());
    if (2 * size() > slots.length) {
      grow();
    }
    return size() - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = Pairs.first(entry) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  IdList texts() {
    return texts.build();
  }
}
