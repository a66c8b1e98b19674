package io.kingpost.cluster;

import io.kingpost.store.Store;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A few primitive arrays that travel or are stored together. Holders only read them. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class Packet {
  private static final int BUFFER_BYTES = 1 << 18;

  /** Reading over fewer ints than this is cheaper than another read. */
  private static final int GAP = 512;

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

  /** Returns some entries of an array. */
  public static int[] select(int[] values, int[] entries) {
    int[] selected = new int[entries.length];
    Arrays.setAll(selected, i -> values[entries[i]]);
    return selected;
  }

  /** Reads some entries, given ascending, of an int array of a written packet. */
  static int[] select(Store.RandomInput file, int position, int[] entries) throws IOException {
    long start = Integer.BYTES;
    for (int skipped = 0; skipped < position; skipped++) {
      IntBuffer header = intsAt(file, start, 2);
      start += Long.BYTES + (long) header.get(0) * header.get(1);
    }
    int[] selected = new int[entries.length];
    for (int from = 0, to; from < entries.length; from = to) {
      int first = entries[from];
      to = from + 1;
      while (to < entries.length
          && entries[to] - entries[to - 1] < GAP
          && entries[to] - first < BUFFER_BYTES / Integer.BYTES) {
        to++;
      }
      IntBuffer run =
          intsAt(
              file, start + Long.BYTES + (long) Integer.BYTES * first, entries[to - 1] - first + 1);
      for (int i = from; i < to; i++) {
        selected[i] = run.get(entries[i] - first);
      }
    }
    return selected;
  }

  private static IntBuffer intsAt(Store.RandomInput file, long offset, int count)
      throws IOException {
    byte[] bytes = new byte[Integer.BYTES * count];
    file.read(offset, bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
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
