package io.kingpost.input.table;

import io.kingpost.input.files.Head;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The first rows of a table, cut at one delimiter, without comments and blank rows. */
public record Sample(List<Row> rows) {
  /** Kinds of column are judged from this many rows. */
  public static final int FEW_ROWS = 100;

  private static final int MAX_COLUMNS = 4096;

  /**
   * One row.
   *
   * @param offset where it begins in the text
   * @param end where the line after it begins
   */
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

  public static Sample of(Head head, Dialect dialect, int most) throws IOException {
    return of(head.lines(), dialect, most);
  }

  /**
   * Below the first row, a line such as "#java,bob" counts if it is as wide as the row before it,
   * unless it repeats the comment above the rows.
   */
  static Sample of(Lines lines, Dialect dialect, int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    Fields fields = dialect.fields();
    List<String> leading = List.of();
    while (rows.size() < most && lines.next()) {
      if (dialect.isComment(lines)) {
        List<String> cells = dialect.markedRow(lines);
        if (rows.isEmpty()) {
          leading = cells;
        }
        if (cells.equals(leading) || cells.size() != rows.get(rows.size() - 1).width()) {
          continue;
        }
      }
      long line = lines.number;
      long offset = lines.lineOffset();
      if (!fields.split(lines, MAX_COLUMNS)) {
        rows.add(new Row(line, offset, lines.offset(), List.of("\"")));
      } else if (!fields.allEmpty()) {
        rows.add(new Row(line, offset, lines.offset(), cells(fields, dialect.delimiter())));
      }
    }
    return new Sample(rows);
  }

  static List<String> cells(Fields fields, byte delimiter) {
    List<String> cells = new ArrayList<>(fields.count);
    for (int i = 0; i < fields.count; i++) {
      boolean remark =
          i >= 2 && !fields.isEmpty(i) && Fields.opensRemark(fields.bytes[fields.from[i]]);
      if (remark && delimiter == Fields.BLANKS) {
        break;
      }
      cells.add(fields.text(i).replace('\u00a0', ' ').strip());
    }
    return cells;
  }

  public int size() {
    return rows.size();
  }

  public Row row(int index) {
    return rows.get(index);
  }

  /** Returns the rows from an index on. */
  Sample from(int index) {
    return new Sample(rows.subList(Math.min(index, size()), size()));
  }

  List<Row> few() {
    return rows.subList(0, Math.min(size(), FEW_ROWS));
  }

  /** Returns the rows that are not copies of one. */
  Sample without(Row row) {
    return new Sample(rows.stream().filter(other -> !other.cells().equals(row.cells())).toList());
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

  /** Returns how many of the first rows have from {@code least} to {@code most} cells. */
  public int countOfWidth(int least, int most) {
    return count(row -> row.width() >= least && row.width() <= most);
  }

  /** Returns how many of the first rows pass a test. */
  int count(Predicate<Row> test) {
    return (int) few().stream().filter(test).count();
  }

  boolean any(Predicate<Row> test) {
    return few().stream().anyMatch(test);
  }

  boolean all(Predicate<Row> test) {
    return few().stream().allMatch(test);
  }

  /** Returns the kind that four in five of a column's values have, else text. */
  Cell kind(int column) {
    List<Cell> cells = few().stream().map(row -> Cell.of(row.cell(column))).toList();
    int filled = few().size() - Collections.frequency(cells, Cell.EMPTY);
    int integers = Collections.frequency(cells, Cell.INTEGER);
    int fractions = Collections.frequency(cells, Cell.FRACTION);
    if (filled == 0) {
      return Cell.EMPTY;
    } else if (5 * (integers + fractions) >= 4 * filled) {
      return 10 * fractions > integers ? Cell.FRACTION : Cell.INTEGER;
    }
    return 5 * Collections.frequency(cells, Cell.DATE) >= 4 * filled ? Cell.DATE : Cell.TEXT;
  }

  boolean holds(String value) {
    return holds(value, MAX_COLUMNS);
  }

  /** Returns whether some row has this value in one of its first columns. */
  boolean holds(String value, int columns) {
    return rows.stream()
        .map(row -> row.cells().indexOf(value))
        .anyMatch(i -> i >= 0 && i < columns);
  }

  /** Returns whether no two rows begin alike. */
  boolean hasKey() {
    return rows.stream().map(row -> row.cell(0)).distinct().count() == size();
  }

  /** Returns whether the first column counts the rows, from 0 or 1. */
  boolean countsRows() {
    int first = row(0).cell(0).equals("0") ? 0 : 1;
    return IntStream.range(0, few().size()).allMatch(i -> row(i).cell(0).equals("" + (first + i)));
  }
}
