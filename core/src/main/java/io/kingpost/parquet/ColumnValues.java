package io.kingpost.parquet;

import io.kingpost.graph.IdList;
import java.util.function.IntToLongFunction;

/** The values of a column that is being written. Several threads may read them at once. */
public sealed interface ColumnValues {
  /** Integers of 32 or 64 bits. */
  @FunctionalInterface
  non-sealed interface Numbers extends ColumnValues {
    /** Puts the values of {@code count} rows at the front of {@code into}. */
    void fill(int firstRow, int count, long[] into);
  }

  /** Strings. */
  record Text(IdList values) implements ColumnValues {}

  static Numbers of(int[] values) {
    return (firstRow, count, into) -> {
      for (int i = 0; i < count; i++) {
        into[i] = values[firstRow + i];
      }
    };
  }

  static Numbers of(char[] values) {
    return (firstRow, count, into) -> {
      for (int i = 0; i < count; i++) {
        into[i] = values[firstRow + i];
      }
    };
  }

  static Numbers of(long[] values) {
    return (firstRow, count, into) -> System.arraycopy(values, firstRow, into, 0, count);
  }

  static Numbers byRow(IntToLongFunction value) {
    return (firstRow, count, into) -> {
      for (int i = 0; i < count; i++) {
        into[i] = value.applyAsLong(firstRow + i);
      }
    };
  }
}
