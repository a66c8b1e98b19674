package io.kingpost.input.table;

import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The first rows of a table, cut at one delimiter, without comments and blank rows. */
public record Sample(List<Row> rows) {
  /** Kinds of column are judged from this many rows. */
  public static final int FEW_ROWS = 100;

  /** The cells of a row whose quote is not closed. */
  static final List<String> BAD_QUOTE = List.of("\"");

  private static final int MAX_COLUMNS = 4096;

  /** One row, which begins at {@code offset} in the text. The next line begins at {@code end}. */
  public record Row(long line, long offset, long end, List<String> cells) {
    int width() {
      return cells.size();
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns how many cells are not empty. */
    int filled() {
      return cells.size() - Collections.frequency(cells, "");
    }

    boolean isAll(Cell kind) {
      return cells.stream().allMatch(cell -> cell.isEmpty() || Cell.of(cell) == kind);
    }

    boolean beginsWithIntegers() {
      return Cell.of(cell(0)) == Cell.INTEGER && Cell.of(cell(1)) == Cell.INTEGER;
    }
  }

  /** Reads some rows. Below the first, a line such as "#java,bob" is one if it is as wide. */
  public static Sample of(Lines lines, Dialect dialect, int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    Fields fields = dialect.fields();
    List<String> leading = List.of();
    while (rows.size() < most && lines.next()) {
      if (dialect.isComment(lines)) {
        List<String> cells = dialect.markedRow(lines);
        leading = rows.isEmpty() ? cells : leading;
        if (cells.equals(leading) || cells.size() != rows.get(rows.size() - 1).width()) {
          continue;
        }
      }
      long line = lines.number;
      long offset = lines.lineOffset();
      boolean closed = fields.split(lines, MAX_COLUMNS);
      if (!closed || !fields.allEmpty()) {
        List<String> cells = closed ? dialect.cells(fields) : BAD_QUOTE;
        rows.add(new Row(line, offset, lines.offset(), cells));
      }
    }
    return new Sample(rows);
  }

  int size() {
    return rows.size();
  }

  Row row(int index) {
    return rows.get(index);
  }

  Sample from(int index) {
    return new Sample(rows.subList(Math.min(index, size()), size()));
  }

  /** Returns the rows that are not copies of one. */
  Sample without(Row row) {
    return new Sample(rows.stream().filter(other -> !other.cells().equals(row.cells())).toList());
  }

  List<Row> few() {
    return rows.subList(0, Math.min(size(), FEW_ROWS));
  }

  /** Returns how many of the first few rows pass a test. */
  int count(Predicate<Row> test) {
    return (int) few().stream().filter(test).count();
  }

  boolean any(Predicate<Row> test) {
    return few().stream().anyMatch(test);
  }

  boolean all(Predicate<Row> test) {
    return few().stream().allMatch(test);
  }

  /** Returns the commonest number of cells; on a tie, that of the later rows. */
  int width() {
    int[] counts = new int[MAX_COLUMNS + 1];
    int best = 0;
    for (Row row : few()) {
      int width = row.width();
      best = ++counts[width] >= counts[best] && (width > 1 || best <= 1) ? width : best;
    }
    return best;
  }

  /** Returns the index of the first row that could be an edge of the table. */
  int firstFullRow() {
    int width = width();
    Predicate<Row> full =
        row -> row.filled() > 1 && (row.width() == width || row.beginsWithIntegers());
    return few().stream().filter(full).findFirst().map(rows::indexOf).orElse(0);
  }

  Cell kind(int column) {
    return Cell.ofMost(few().stream().map(row -> row.cell(column)));
  }

  boolean holds(String value) {
    return holds(value, MAX_COLUMNS);
  }

  /** Returns whether some row has this value, which is not empty, in one of its first columns. */
  boolean holds(String value, int columns) {
    Stream<Integer> places = rows.stream().map(row -> row.cells().indexOf(value));
    return !value.isEmpty() && places.anyMatch(i -> i >= 0 && i < columns);
  }

  /** Returns whether the first row is texts, of which no other row has any. */
  boolean startsAlone() {
    return row(0).isAll(Cell.TEXT) && row(0).cells().stream().noneMatch(from(1)::holds);
  }

  /** Returns whether no two rows begin alike. */
  boolean hasKey() {
    return rows.stream().map(row -> row.cell(0)).distinct().count() == size();
  }

  /** Returns whether the first column counts the rows, from 0 or 1. */
  boolean countsRows() {
    int first = row(0).cell(0).equals("0") ? 0 : 1;
    return all(row -> row.cell(0).equals(Integer.toString(first + rows.indexOf(row))));
  }
}
