package io.kingpost.input.edges;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where one file has the cells that the options ask for.
 *
 * @param columns for each cell its column from 0, or -1 if a partition folder gives its value
 * @param constants those values, in UTF-8
 */
public record CellColumns(int[] columns, byte[][] constants) implements Serializable {
  /** Returns whether no cell is asked for. */
  public boolean isEmpty() {
    return columns.length == 0;
  }

  /** Returns where the cells are in a row that has them in order, from a position on. */
  public CellColumns from(int first) {
    return new CellColumns(
        IntStream.range(0, columns.length).map(i -> columns[i] < 0 ? -1 : first + i).toArray(),
        constants);
  }

  /** Returns how many fields of a row have to be found. */
  public int width() {
    return Arrays.stream(columns).max().orElse(-1) + 1;
  }
}
