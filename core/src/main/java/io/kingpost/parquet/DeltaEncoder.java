package io.kingpost.parquet;

import io.kingpost.graph.IdList;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes pages in Parquet's DELTA_BINARY_PACKED and DELTA_BYTE_ARRAY encodings. */
final class DeltaEncoder {
  static final int BLOCK = 128;
  static final int MINIBLOCKS = 4;
  static final int MINIBLOCK = BLOCK / MINIBLOCKS;

  /** A value of so many bits fits a word beside the last bits of the one before it. */
  private static final int MOST_BITS = 56;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final long[] deltas = new long[BLOCK];
  private byte[] bytes = new byte[1 << 16];
  private int size;

  /** Returns a buffer whose first {@link #size} bytes are the page so far. */
  byte[] bytes() {
    return bytes;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** Appends integers. If they are {@code narrow} (INT32), their differences wrap at 32 bits. */
  void numbers(long[] values, int count, boolean narrow) {
    bytes = ByteArrays.grow(bytes, size + 9 * (count + BLOCK) + 32);
    varint(BLOCK);
    varint(MINIBLOCKS);
    varint(count);
    zigzag(count == 0 ? 0 : values[0]);
    for (int first = 1; first < count; first += BLOCK) {
      block(values, first, Math.min(BLOCK, count - first), narrow ? Integer.SIZE : 0);
    }
  }

  private void block(long[] values, int first, int count, int wrap) {
    long least = Long.MAX_VALUE;
    long before = values[first - 1];
    for (int i = 0; i < count; i++) {
      long delta = (values[first + i] - before) << wrap >> wrap;
      before = values[first + i];
      deltas[i] = delta;
      least = Math.min(least, delta);
    }
    Arrays.fill(deltas, count, BLOCK, least);
    zigzag(least);
    int widths = size;
    size += MINIBLOCKS;
    for (int m = 0; m < MINIBLOCKS; m++) {
      bytes[widths + m] = (byte) miniblock(m * MINIBLOCK, least);
    }
  }

  /** Packs a miniblock, lowest bit first, and returns its bit width. */
  private int miniblock(int first, long least) {
    long any = 0;
    for (int i = first; i < first + MINIBLOCK; i++) {
      any |= deltas[i] - least;
    }
    int width = Long.SIZE - Long.numberOfLeadingZeros(any);
    if (width > MOST_BITS) {
      packWide(first, least, width);
    } else if (width > 0) {
      pack(first, least, width);
    }
    size += width * MINIBLOCK / Byte.SIZE;
    return width;
  }

  /** Stores a whole word for each value, and so needs no branch. */
  private void pack(int first, long least, int width) {
    byte[] bytes = this.bytes;
    long word = 0;
    for (int i = first, at = size, filled = 0; i < first + MINIBLOCK; i++) {
      word |= (deltas[i] - least) << filled;
      WORDS.set(bytes, at, word);
      filled += width;
      at += filled >>> 3;
      word >>>= filled & -Byte.SIZE;
      filled &= Byte.SIZE - 1;
    }
  }

  private void packWide(int first, long least, int width) {
    for (int i = 0; i < MINIBLOCK; i++) {
      long value = deltas[first + i] - least;
      int at = size + i * width / Byte.SIZE;
      int filled = i * width % Byte.SIZE;
      long earlier = bytes[at] & ((1 << filled) - 1);
      WORDS.set(bytes, at, earlier | value << filled);
      bytes[at + Long.BYTES] = (byte) (value >>> 1 >>> (Long.SIZE - 1 - filled));
    }
  }

  /** Appends strings, each as the length of its common prefix with the last, and its suffix. */
  void text(IdList ids, int first, int count) {
    int[] offsets = ids.offsets();
    long[] shared = new long[count];
    long[] rest = new long[count];
    for (int i = 0, id = first; i < count; i++, id++) {
      int length = offsets[id + 1] - offsets[id];
      if (i > 0) {
        int differs =
            Arrays.mismatch(
                ids.bytes(),
                offsets[id - 1],
                offsets[id],
                ids.bytes(),
                offsets[id],
                offsets[id + 1]);
        shared[i] = differs < 0 ? length : differs;
      }
      rest[i] = length - shared[i];
    }
    numbers(shared, count, true);
    numbers(rest, count, true);
    bytes = ByteArrays.grow(bytes, size + offsets[first + count] - offsets[first]);
    for (int i = 0; i < count; i++) {
      System.arraycopy(
          ids.bytes(), offsets[first + i] + (int) shared[i], bytes, size, (int) rest[i]);
      size += (int) rest[i];
    }
  }

  private void zigzag(long value) {
    varint((value << 1) ^ (value >> 63));
  }

  private void varint(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }
}
