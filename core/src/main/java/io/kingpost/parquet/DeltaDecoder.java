package io.kingpost.parquet;

import io.kingpost.graph.IdList;
import java.io.IOException;

/** Reads what {@link DeltaEncoder} wrote. The bytes have passed their checksum. */
final class DeltaDecoder {
  private final byte[] bytes;
  private int position;

  DeltaDecoder(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  int[] ints(int count) throws IOException {
    int[] values = new int[count];
    values[0] = (int) header(count);
    for (int first = 1; first < count; ) {
      int least = (int) zigzag();
      int widths = position;
      position += DeltaEncoder.MINIBLOCKS;
      for (int m = 0; m < DeltaEncoder.MINIBLOCKS && first < count; m++) {
        int end = Math.min(count, first + DeltaEncoder.MINIBLOCK);
        unpack(values, first, end, least, bytes[widths + m]);
        first = end;
      }
    }
    return values;
  }

  private void unpack(int[] values, int from, int to, int least, int width) {
    long mask = (1L << width) - 1;
    long word = 0;
    int available = 0;
    int at = position;
    int value = values[from - 1];
    for (int i = from; i < to; i++) {
      if (available < width) {
        word |= uint32(at) << available;
        at += Integer.BYTES;
        available += Integer.SIZE;
      }
      value += least + (int) (word & mask);
      values[i] = value;
      word >>>= width;
      available -= width;
    }
    position += Integer.BYTES * width;
  }

  long[] longs(int count) throws IOException {
    long[] values = new long[count];
    values[0] = header(count);
    for (int i = 1; i < count; ) {
      long least = zigzag();
      int widths = position;
      position += DeltaEncoder.MINIBLOCKS;
      for (int m = 0; m < DeltaEncoder.MINIBLOCKS && i < count; m++) {
        int width = bytes[widths + m];
        for (int j = 0; j < DeltaEncoder.MINIBLOCK && i < count; j++, i++) {
          values[i] = values[i - 1] + least + bits(j * width, width);
        }
        position += Integer.BYTES * width;
      }
    }
    return values;
  }

  private long bits(int first, int width) {
    long value = 0;
    for (int got = 0; got < width; got += Integer.SIZE - (first + got) % Integer.SIZE) {
      int bit = first + got;
      value |=
          uint32(position + bit / Integer.SIZE * Integer.BYTES) >>> (bit % Integer.SIZE) << got;
    }
    return width == Long.SIZE ? value : value & ((1L << width) - 1);
  }

  IdList text(int count) throws IOException {
    int[] shared = ints(count);
    int[] rest = ints(count);
    int[] offsets = new int[count + 1];
    for (int i = 0; i < count; i++) {
      offsets[i + 1] = offsets[i] + shared[i] + rest[i];
    }
    byte[] text = new byte[offsets[count]];
    for (int i = 0; i < count; i++) {
      System.arraycopy(text, offsets[Math.max(0, i - 1)], text, offsets[i], shared[i]);
      System.arraycopy(bytes, position, text, offsets[i] + shared[i], rest[i]);
      position += rest[i];
    }
    return new IdList(text, offsets);
  }

  private long header(int count) throws IOException {
    if (varint() != DeltaEncoder.BLOCK
        || varint() != DeltaEncoder.MINIBLOCKS
        || varint() != count) {
      throw new IOException("a page does not hold the " + count + " values expected");
    }
    return zigzag();
  }

  private long uint32(int at) {
    return (bytes[at] & 0xffL)
        | (bytes[at + 1] & 0xffL) << 8
        | (bytes[at + 2] & 0xffL) << 16
        | (bytes[at + 3] & 0xffL) << 24;
  }

  private long zigzag() {
    long value = varint();
    return (value >>> 1) ^ -(value & 1);
  }

  private long varint() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
