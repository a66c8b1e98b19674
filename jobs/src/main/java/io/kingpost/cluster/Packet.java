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

  /** Wraps arrays of bytes, ints or longs. */
  public static Packet of(Object... arrays) {
    return new Packet(arrays);
  }

  public byte[] bytes(int position) {
    return (byte[]) arrays[position];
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
    return array instanceof long[] ? Long.BYTES : array instanceof int[] ? Integer.BYTES : 1;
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
        switch (width) {
          case Long.BYTES -> buffer.asLongBuffer().put((long[]) array, done, count);
          case Integer.BYTES -> buffer.asIntBuffer().put((int[]) array, done, count);
          default -> buffer.put(0, (byte[]) array, done, count);
        }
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
      if ((width != 1 && width != 4 && width != 8) || length < 0 || (long) width * length > size) {
        throw new IOException("it has a damaged header");
      }
      Object array =
          width == 1 ? new byte[length] : width == 4 ? new int[length] : new long[length];
      for (int done = 0, count; done < length; done += count) {
        count = Math.min(length - done, buffer.capacity() / width);
        fill(buffer, in, count * width);
        switch (width) {
          case Long.BYTES -> buffer.asLongBuffer().get((long[]) array, done, count);
          case Integer.BYTES -> buffer.asIntBuffer().get((int[]) array, done, count);
          default -> buffer.get(0, (byte[]) array, done, count);
        }
      }
      arrays.add(array);
    }
    return new Packet(arrays.toArray());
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
