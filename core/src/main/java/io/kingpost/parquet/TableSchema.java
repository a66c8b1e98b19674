package io.kingpost.parquet;

import java.util.List;

/**
 * A table's name and columns.
 *
 * @param pageRows rows in each page but a file's last, a power of two. A look-up decodes a whole
 *     page, so tables that are read at random have small ones.
 */
public record TableSchema(String name, int pageRows, List<Column> columns) {
  /** Returns the schema with only its first columns. */
  public TableSchema firstColumns(int count) {
    return new TableSchema(name, pageRows, columns.subList(0, count));
  }
}
