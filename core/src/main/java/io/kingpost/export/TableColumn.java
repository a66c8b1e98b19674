package io.kingpost.export;

/** A column of a table that is written for users. */
public record TableColumn(String name, Type type, boolean nullable) {
  /** What the cells hold. */
  public enum Type {
    INT,
    LONG,
    DOUBLE,
    TEXT,
    /** A vertex, which files show by its id. */
    VERTEX
  }

  public static TableColumn required(String name, Type type) {
    return new TableColumn(name, type, false);
  }

  public static TableColumn optional(String name, Type type) {
    return new TableColumn(name, type, true);
  }
}
