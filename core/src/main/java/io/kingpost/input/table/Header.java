package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.table.Sample.Row;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the row that names a table's columns: one whose cells do not recur below it, and that
 * stands above numbers or reads as names. Rows above it are a title.
 */
final class Header {
  static final int MAX_TITLE_ROWS = 20;

  private Header() {}

  /** A title is one text that is no id. With a delimiter after it, it could be half an edge. */
  static boolean startsWithTitle(Sample sample) {
    Row row = sample.row(0);
    boolean text = row.filled() == 1 && !row.cell(0).matches("\"?") && sample.startsAlone();
    boolean whole = row.width() == 1 || row.cell(0).contains(" ");
    return text && sample.size() > 1 && (whole || sample.from(1).kind(0) != Cell.TEXT);
  }

  /** Returns the index of the header, or -1. One that has a {@code wanted} name is sure. */
  static int find(Sample sample, List<String> wanted) {
    int full = sample.firstFullRow();
    int found = -1;
    for (int i = 0; i < Math.min(sample.size(), MAX_TITLE_ROWS); i++) {
      Row row = sample.row(i);
      // Lines of a title may be as wide as the table, if a blank line sets the header off.
      boolean top = i <= full || (i <= 5 && row.offset() > sample.row(i - 1).end());
      if (namesEnds(sample, i) || (row.filled() > 1 && EdgeColumns.namesAny(row.cells(), wanted))) {
        return i;
      } else if (top && standsOut(row, sample.from(i + 1))) {
        found = i;
      } else if (row.beginsWithIntegers()) {
        break;
      }
    }
    return found;
  }

  /** In a graph of words, "parent" and "child" may well be vertices, and then they recur. */
  static boolean namesEnds(Sample sample, int index) {
    Row row = sample.row(index);
    List<String> ends = ColumnNames.ofEnds(row.cells()).stream().map(row::cell).toList();
    if (ends.stream().anyMatch(end -> sample.without(row).holds(end))) {
      return index == 0 && ColumnNames.key(ends.get(0)).matches("source|src|startid");
    }
    return !ends.isEmpty() && (index <= 5 || sample.row(0).filled() < row.filled());
  }

  /** Returns whether a row is unlike those below it in the way that names are unlike values. */
  static boolean standsOut(Row row, Sample rest) {
    // Files that were joined repeat their header, and R writes row names with no name above them.
    Sample below = rest.without(row);
    int shift = Math.max(0, below.width() - row.width());
    // The corner above an index, or above the names of a matrix's rows, is empty.
    boolean corner = row.cell(0).isEmpty() && below.size() > 1;
    boolean recurs = below.holds(row.cell(0), 2 + shift) || below.holds(row.cell(1), 2 + shift);
    if (row.filled() < 2 || shift > 1 || (recurs && !corner)) {
      return false;
    } else if (corner && below.countsRows()) {
      return true;
    } else if (String.join(",", row.cells()).matches(",?0,1(,\\d++)*+")) {
      // pandas calls nameless columns 0, 1 and so on. Above integers alone, that is an edge.
      boolean texts = below.kind(0) == Cell.TEXT && below.kind(1) == Cell.TEXT;
      return below.size() >= 3 && (corner || texts);
    }
    IntStream named = IntStream.range(0, row.width()).filter(i -> !row.cell(i).isEmpty());
    return row.isAll(Cell.TEXT)
        && (named.anyMatch(i -> below.kind(i + shift).isQuantity()) || readsAsNames(row, below));
  }

  /** Returns whether a row reads like "user, friend" or "Name1, Name2", above rows that do not. */
  private static boolean readsAsNames(Row row, Sample below) {
    int column = ColumnNames.firstOfTwo(row.cells());
    String name = column < 0 ? "" : row.cell(column);
    if (column < 0 || below.size() == 0) {
      return ColumnNames.hasNoun(name) && !name.matches(".*\\d");
    }
    String stem = name.substring(0, Math.min(3, name.length()));
    return 4 * below.count(other -> other.cell(column).startsWith(stem)) < below.few().size();
  }

  /**
   * Judges a first row that is no header by the other signs, yet has texts that no other row has.
   * It is one above a column of a few kinds, or if it names two roles, as "lender, borrower" does.
   *
   * @throws FormatException if the other rows hang together, and it may as well be an edge
   */
  static boolean isLoneHeader(Sample sample) throws FormatException {
    Row first = sample.row(0);
    Sample below = sample.from(1);
    if (below.size() == 0 || !sample.startsAlone()) {
      return false;
    }
    String two = first.cell(0) + "," + first.cell(1);
    ColumnPair pair =
        ColumnPair.of(new Series(below, 0, first.cell(0)), new Series(below, 1, first.cell(1)));
    boolean words = below.size() >= 3 && two.matches("[\\p{L}_ .-]{3,},[\\p{L}_ .-]{3,}");
    // As "u,v" or "V1,V2" above longer ids.
    boolean letters = pair.namesAlike() && pair.first().meanLength >= first.cell(0).length() + 1;
    IntPredicate ofKinds =
        i -> new Series(below, i, "").counts.values().stream().mapToInt(n -> n).min().orElse(0) > 2;
    if (first.filled() > 2 && IntStream.range(0, first.width()).anyMatch(ofKinds)) {
      return true;
    } else if (!letters && !(words && pair.size() <= below.size() + 1)) {
      return false;
    } else if (two.matches("(?i)(\\p{L}{3,}(er|or|ee|ent|ant)([ _](id|name))?,?){2}")) {
      return true;
    }
    String fault = "cannot tell whether " + Excerpt.of(first.cells()) + " are the names of columns";
    throw new FormatException(first.line(), fault + " or an edge. Give --header or --no-header.");
  }
}
