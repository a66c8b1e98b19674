package io.kingpost.input.edges;

import io.kingpost.input.EdgeSink;
import it.unimi.dsi.fastutil.bytes.ByteArrays;

/** Gathers the cells of one row side by side, as {@link EdgeSink#cells} takes them. */
final class RowCells {
  private final int[] from;
  private final int[] to;
  private byte[] bytes = new byte[256];

  RowCells(int count) {
    from = new int[count];
    to = new int[count];
  }

  /** Sets a cell, after those before it. */
  void set(int cell, RawId value, boolean missing) {
    int length = missing ? 0 : value.to - value.from;
    from[cell] = cell == 0 ? 0 : to[cell - 1];
    to[cell] = from[cell] + length;
    bytes = ByteArrays.grow(bytes, to[cell]);
    System.arraycopy(value.bytes, value.from, bytes, from[cell], length);
  }

  boolean offerTo(EdgeSink sink) {
    return sink.cells(bytes, from, to);
  }
}
