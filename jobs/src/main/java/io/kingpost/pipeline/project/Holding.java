package io.kingpost.pipeline.project;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The bytes of a <i>holding</i>, which says that an entity has a value. It is two fields: the kind
 * with the value, and then the entity. A field is its length and its text. The length is one byte,
 * or from 128 up a negative byte and an int.
 */
final class Holding {
  /** The most bytes that the length of a field takes. */
  static final int MOST_LENGTH_BYTES = 1 + Integer.BYTES;

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Holding() {}

  /** Begins a field, and returns where its text goes. */
  static int putLength(byte[] bytes, int field, int length) {
    if (length <= Byte.MAX_VALUE) {
      bytes[field] = (byte) length;
    } else {
      bytes[field] = -1;
      INTS.set(bytes, field + 1, length);
    }
    return textStart(bytes, field);
  }

  static int textStart(byte[] bytes, int field) {
    return field + (bytes[field] >= 0 ? 1 : MOST_LENGTH_BYTES);
  }

  static int fieldEnd(byte[] bytes, int field) {
    return bytes[field] >= 0
        ? field + 1 + bytes[field]
        : field + MOST_LENGTH_BYTES + (int) INTS.get(bytes, field + 1);
  }

  /** Copies some fields. The library's copy costs more to start than these take. */
  static void copy(byte[] bytes, int from, int to, byte[] into, int at) {
    int last = to - from - Long.BYTES;
    if (last < 0) {
      System.arraycopy(bytes, from, into, at, to - from);
      return;
    }
    for (int i = 0; i < last; i += Long.BYTES) {
      LONGS.set(into, at + i, (long) LONGS.get(bytes, from + i));
    }
    LONGS.set(into, at + last, (long) LONGS.get(bytes, from + last));
  }

  /** Returns whether another array has the same fields at a position. */
  static boolean matches(byte[] bytes, int from, int to, byte[] other, int at) {
    int last = to - from - Long.BYTES;
    if (to - from > other.length - at) {
      return false;
    } else if (last < 0) {
      return Arrays.equals(bytes, from, to, other, at, at + to - from);
    }
    long difference = (long) LONGS.get(bytes, from + last) ^ (long) LONGS.get(other, at + last);
    for (int i = 0; i < last; i += Long.BYTES) {
      difference |= (long) LONGS.get(bytes, from + i) ^ (long) LONGS.get(other, at + i);
    }
    return difference == 0;
  }

  /** Hashes one field or both, a word at a time. The result is the same in every process. */
  static long hash(byte[] bytes, int from, int to) {
    long hash = 0;
    if (to - from < Long.BYTES) {
      for (int at = from; at < to; at++) {
        hash = hash << Byte.SIZE | (bytes[at] & 0xff);
      }
      return HashCommon.murmurHash3(hash);
    }
    for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
      hash = HashCommon.mix(hash ^ (long) LONGS.get(bytes, at));
    }
    return HashCommon.murmurHash3(hash ^ (long) LONGS.get(bytes, to - Long.BYTES));
  }
}
