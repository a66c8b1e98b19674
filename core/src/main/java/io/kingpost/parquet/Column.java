package io.kingpost.parquet;

/**
 * The name and type of a column.
 *
 * @param nullable whether rows may lack a value; such a column can be written and not read
 */
public record Column(String name, Kind kind, boolean nullable) {
  /** How values are stored, and what a decoded page is. */
  public enum Kind {
    /** INT32; a page is an {@code int[]}. */
    INT,
    /** INT64; a page is a {@code long[]}. */
    LONG,
    /** UTF-8 BYTE_ARRAY; a page is an {@link IdList}. */
    TEXT
  }

  public Column(String name, Kind kind) {
    this(name, kind, false);
  }

  /** Returns the same column with room for nulls. Its values are {@link ColumnValues.Sparse}. */
  public Column optional() {
    return new Column(name, kind, true);
  }

  public static Column ints(String name) {
    return new Column(name, Kind.INT);
  }

  public static Column longs(String name) {
    return new Column(name, Kind.LONG);
  }
}
