package io.kingpost.cluster;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** A few primitive arrays that travel or are stored together. Holders only read them. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class Packet {
  private static final int BUFFER_BYTES = 1 << 18;

  private final Object[] arrays;

  private Packet(Object[] arrays) {
    this.arrays = arrays;
  }

  /** Wraps arrays of bytes, chars, ints or longs. */
  public static Packet of(Object... arrays) {
    return new Packet(arrays);
  }

  public byte[] bytes(int position) {
    return (byte[]) arrays[position];
  }

  public char[] chars(int position) {
    return (char[]) arrays[position];
  }

  public int[] ints(int position) {
    return (int[]) arrays[position];
  }

  public long[] longs(int position) {
    return (long[]) arrays[position];
  }

  /** Returns how many bytes {@link #write} writes. */
  public long size() {
    long size = Integer.BYTES;
    for (Object array : arrays) {
      size += 2 * Integer.BYTES + (long) width(array) * Array.getLength(array);
    }
    return size;
  }

  private static int width(Object array) {
    if (array instanceof long[]) {
      return Long.BYTES;
    }
    return array instanceof int[] ? Integer.BYTES : array instanceof char[] ? Character.BYTES : 1;
  }

  /** Writes the number of arrays, and then the width, length and values of each. */
  public void write(OutputStream out) throws IOException {
    ByteBuffer buffer = buffer(size());
    out.write(buffer.putInt(0, arrays.length).array(), 0, Integer.BYTES);
    for (Object array : arrays) {
      int width = width(array);
      int length = Array.getLength(array);
      out.write(buffer.putInt(0, width).putInt(Integer.BYTES, length).array(), 0, Long.BYTES);
      for (int done = 0, count; done < length; done += count) {
        count = Math.min(length - done, buffer.capacity() / width);
        put(buffer, array, done, count);
        out.write(buffer.array(), 0, count * width);
      }
    }
  }

  /** Reads a packet of a known size. Damaged lengths cannot make it allocate more than that. */
  public static Packet read(InputStream in, long size) throws IOException {
    ByteBuffer buffer = buffer(size);
    List<Object> arrays = new ArrayList<>();
    for (int left = fill(buffer, in, Integer.BYTES).getInt(0); left > 0; left--) {
      int width = fill(buffer, in, Long.BYTES).getInt(0);
      int length = buffer.getInt(Integer.BYTES);
      if (width > Long.BYTES
          || Integer.bitCount(width) != 1
          || width < 0
          || length < 0
          || (long) width * length > size) {
        throw new IOException("it has a damaged header");
      }
      Object array = allocate(width, length);
      for (int done = 0, count; done < length; done += count) {
        count = Math.min(length - done, buffer.capacity() / width);
        fill(buffer, in, count * width);
        get(buffer, array, done, count);
      }
      arrays.add(array);
    }
    return new Packet(arrays.toArray());
  }

  /** Returns what {@link #write} writes. */
  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(size())).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(arrays.length);
    for (Object array : arrays) {
      int length = Array.getLength(array);
      put(bytes.putInt(width(array)).putInt(length), array, 0, length);
      bytes.position(bytes.position() + length * width(array));
    }
    return bytes.array();
  }

  /** Reads what {@link #toBytes} gave. */
  public static Packet ofBytes(byte[] written) {
    ByteBuffer bytes = ByteBuffer.wrap(written).order(ByteOrder.LITTLE_ENDIAN);
    Object[] arrays = new Object[bytes.getInt()];
    for (int i = 0; i < arrays.length; i++) {
      int width = bytes.getInt();
      int length = bytes.getInt();
      arrays[i] = allocate(width, length);
      get(bytes, arrays[i], 0, length);
      bytes.position(bytes.position() + length * width);
    }
    return new Packet(arrays);
  }

  private static Object allocate(int width, int length) {
    return switch (width) {
      case Long.BYTES -> new long[length];
      case Integer.BYTES -> new int[length];
      case Character.BYTES -> new char[length];
      default -> new byte[length];
    };
  }

  /** Copies part of an array to a buffer, whose position stays. */
  private static void put(ByteBuffer buffer, Object array, int from, int count) {
    switch (width(array)) {
      case Long.BYTES -> buffer.asLongBuffer().put((long[]) array, from, count);
      case Integer.BYTES -> buffer.asIntBuffer().put((int[]) array, from, count);
      case Character.BYTES -> buffer.asCharBuffer().put((char[]) array, from, count);
      default -> buffer.put(buffer.position(), (byte[]) array, from, count);
    }
  }

  /** Fills part of an array from a buffer, whose position stays. */
  private static void get(ByteBuffer buffer, Object array, int from, int count) {
    switch (width(array)) {
      case Long.BYTES -> buffer.asLongBuffer().get((long[]) array, from, count);
      case Integer.BYTES -> buffer.asIntBuffer().get((int[]) array, from, count);
      case Character.BYTES -> buffer.asCharBuffer().get((char[]) array, from, count);
      default -> buffer.get(buffer.position(), (byte[]) array, from, count);
    }
  }

  private static ByteBuffer buffer(long size) {
    return ByteBuffer.allocate((int) Math.min(size + Long.BYTES, BUFFER_BYTES))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer fill(ByteBuffer buffer, InputStream in, int bytes) throws IOException {
    if (in.readNBytes(buffer.array(), 0, bytes) < bytes) {
      throw new EOFException("it is cut short");
    }
    return buffer;
  }
}
