package io.kingpost.parquet;

import io.kingpost.graph.IdList;

/** The name and type of a column of the index. No such column has nulls. */
public record Column(String name, Kind kind) {
  /** How values are stored, and what a decoded page is. */
  public enum Kind {
    /** INT32; a page is an {@code int[]}. */
    INT,
    /** INT64; a page is a {@code long[]}. */
    LONG,
    /** UTF-8 BYTE_ARRAY; a page is an {@link IdList}. */
    TEXT
  }

  public static Column ints(String name) {
    return new Column(name, Kind.INT);
  }

  public static Column longs(String name) {
    return new Column(name, Kind.LONG);
  }
}
