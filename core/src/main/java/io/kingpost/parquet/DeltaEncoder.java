package io.kingpost.parquet;

import io.kingpost.graph.IdList;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;

/** Writes pages in Parquet's DELTA_BINARY_PACKED and DELTA_BYTE_ARRAY encodings. */
final class DeltaEncoder {
  static final int BLOCK = 128;
  static final int MINIBLOCKS = 4;
  static final int MINIBLOCK = BLOCK / MINIBLOCKS;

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
    for (int i = 0; i < count; i++) {
      deltas[i] = (values[first + i] - values[first + i - 1]) << wrap >> wrap;
      least = Math.min(least, deltas[i]);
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
    long word = 0;
    int filled = 0;
    for (int i = first; width > 0 && i < first + MINIBLOCK; i++) {
      long value = deltas[i] - least;
      word |= value << filled;
      filled += width;
      if (filled >= Long.SIZE) {
        int32((int) word);
        int32((int) (word >>> Integer.SIZE));
        filled -= Long.SIZE;
        word = filled == 0 ? 0 : value >>> (width - filled);
      }
    }
    if (filled > 0) {
      int32((int) word);
    }
    return width;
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

  private void int32(int value) {
    bytes[size] = (byte) value;
    bytes[size + 1] = (byte) (value >>> 8);
    bytes[size + 2] = (byte) (value >>> 16);
    bytes[size + 3] = (byte) (value >>> 24);
    size += Integer.BYTES;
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
