package io.kingpost.export;

/**
 * Takes a table cell by cell. A row ends with its last column. Each method returns this writer. For
 * one thread.
 */
public interface CellWriter {
  CellWriter number(long value);

  CellWriter real(double value);

  CellWriter text(String value);

  /** Takes a vertex by its number in the snapshot. */
  CellWriter vertex(int vertex);

  /** Takes a null. */
  CellWriter none();

  /** Writes what remains, and returns the number of rows. */
  long finish();
}
