/**
 * Reads Parquet files of any writer without Spark or Hadoop. Values are decoded by parquet-column.
 * The index's own files have a faster reader, in {@code io.kingpost.parquet}.
 *
 * <p>Uses {@code input.table} and the packages that it uses.
 */
package io.kingpost.input.columnar;
