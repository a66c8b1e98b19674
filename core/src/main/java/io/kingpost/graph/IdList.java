package io.kingpost.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Vertex ids as UTF-8, packed end to end.
 *
 * @param bytes the ids, and perhaps spare room after them
 * @param offsets where each id starts, and last where they end
 */
public record IdList(byte[] bytes, int[] offsets) {
  public int size() {
    return offsets.length - 1;
  }

  public int byteCount() {
    return offsets[size()];
  }

  public String get(int i) {
    return new String(bytes, offsets[i], offsets[i + 1] - offsets[i], UTF_8);
  }

  /** Compares an id of this list with one of another, in id order. */
  public int compare(int i, IdList other, int j) {
    return IdOrder.compare(
        bytes, offsets[i], offsets[i + 1], other.bytes, other.offsets[j], other.offsets[j + 1]);
  }

  /** In a sorted list, returns the first position whose id is not before one of another list. */
  public int lowerBound(IdList other, int j) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(middle, other, j) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the hash from which {@link Fingerprint} builds an edge's. */
  public long hash(int i) {
    return Fingerprint.ofId(bytes, offsets[i], offsets[i + 1]);
  }

  /** Returns a copy of a range. */
  public IdList slice(int from, int to) {
    return new Builder().addAll(this, from, to).build();
  }

  /** Returns a list of one id. */
  public static IdList of(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    return new IdList(bytes, new int[] {0, bytes.length});
  }

  /** Collects ids in the order given. */
  public static final class Builder {
    private byte[] bytes = new byte[64];
    private final IntArrayList offsets = new IntArrayList(new int[] {0});

    public int size() {
      return offsets.size() - 1;
    }

    public int byteCount() {
      return offsets.getInt(size());
    }

    public void add(byte[] id, int from, int to) {
      int start = byteCount();
      int end = Math.addExact(start, to - from);
      bytes = ByteArrays.grow(bytes, end, start);
      System.arraycopy(id, from, bytes, start, to - from);
      offsets.add(end);
    }

    public void add(IdList list, int i) {
      add(list.bytes, list.offsets[i], list.offsets[i + 1]);
    }

    public Builder addAll(IdList list, int from, int to) {
      int start = byteCount();
      int length = list.offsets[to] - list.offsets[from];
      bytes = ByteArrays.grow(bytes, Math.addExact(start, length), start);
      System.arraycopy(list.bytes, list.offsets[from], bytes, start, length);
      for (int i = from + 1; i <= to; i++) {
        offsets.add(list.offsets[i] - list.offsets[from] + start);
      }
      return this;
    }

    /** Returns whether the id added at a position is the given one. */
    public boolean matches(int i, byte[] id, int from, int to) {
      return Arrays.equals(bytes, offsets.getInt(i), offsets.getInt(i + 1), id, from, to);
    }

    public IdList build() {
      return new IdList(Arrays.copyOf(bytes, byteCount()), offsets.toIntArray());
    }
  }
}
