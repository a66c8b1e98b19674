package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.table.Sample.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the row that names a table's columns. Rows above it are a title. */
final class Header {
  /** How far down a header is looked for. */
  private static final int MAX_TITLE_ROWS = 20;

  /** How many lines of a title may be as wide as the table. */
  private static final int MAX_FULL_TITLE_ROWS = 5;

  /** Words that name a column of vertices far more often than a vertex. */
  private static final List<String> NOUNS =
      List.of(
          """
          id node vertex name user person friend following author coauthor actor character gene
          protein employee manager customer product item account member page col column entity
          neighbor neighbour ego alter first second label
          """
              .split("\\s"));

  private Header() {}

  /**
   * Returns the index of the header among the rows, or -1.
   *
   * @param declared whether the user said that there is one
   */
  static int find(Sample sample, InputOptions options, boolean declared) throws FormatException {
    int found = withOptionNames(sample, options);
    found = found >= 0 ? found : named(sample);
    found = found >= 0 ? found : belowBlankLine(sample);
    int width = sample.width();
    for (int i = 0; found < 0 && i < Math.min(sample.size(), MAX_TITLE_ROWS); i++) {
      Row row = sample.row(i);
      boolean full = row.filled() >= 2 && row.cells().size() >= width - 1;
      Sample below = sample.from(i + 1);
      if (full && standsOut(row, below) && !isTitleAbove(row, below)) {
        found = i;
      } else if (full
          && (row.cells().size() == width || row.beginsWithIntegers())
          && !isTitleAbove(row, below)) {
        if (declared) {
          return i;
        }
        break;
      }
    }
    if (found < 0 && !declared) {
      refuseIfDoubtful(sample);
    }
    return found < 0 && declared ? 0 : found;
  }

  /** Returns the index of a row whose names say source and target, above any edges; or -1. */
  static int named(Sample sample) {
    for (int i = 0; i < Math.min(sample.size(), MAX_TITLE_ROWS); i++) {
      Row row = sample.row(i);
      if (row.beginsWithIntegers()) {
        break;
      }
      Optional<int[]> ends = EdgeColumns.byName(row.cells());
      if (ends.isPresent() && areNames(row, ends.get(), sample, i)) {
        return i;
      }
    }
    return -1;
  }

  /** Lines of a title may be as wide as the table. A blank line then sets the header off. */
  private static int belowBlankLine(Sample sample) {
    for (int i = 1; i < Math.min(sample.size(), MAX_FULL_TITLE_ROWS + 1); i++) {
      Row above = sample.row(i - 1);
      Row row = sample.row(i);
      if (above.beginsWithIntegers()) {
        break;
      } else if (row.offset() > above.end()
          && row.filled() >= Math.max(2, sample.width())
          && isAllText(row)
          && sample.size() - i > MAX_FULL_TITLE_ROWS
          && standsOut(row, sample.from(i + 1))
          && readsAsNames(row, sample.from(i + 1))) {
        return i;
      }
    }
    return -1;
  }

  /** In a graph of words, "parent" and "child" may well be vertices. */
  private static boolean areNames(Row row, int[] ends, Sample sample, int index) {
    for (Row other : sample.rows()) {
      boolean shares =
          other.cells().contains(row.cell(ends[0])) || other.cells().contains(row.cell(ends[1]));
      if (shares && !other.cells().equals(row.cells())) {
        return index == 0
            && List.of("source", "src", "startid").contains(EdgeColumns.key(row.cell(ends[0])));
      }
    }
    // Full rows above it are edges, unless they are as few as the lines of a title.
    return new Sample(sample.rows().subList(0, index))
                .countOfWidth(row.cells().size(), row.cells().size())
            <= MAX_FULL_TITLE_ROWS
        || sample.row(0).filled() < row.filled();
  }

  private static int withOptionNames(Sample sample, InputOptions options) {
    String name = options.sourceColumn() != null ? options.sourceColumn() : options.targetColumn();
    if (name == null || EdgeColumns.position(name) >= 0) {
      return -1;
    }
    for (int i = 0; i < Math.min(sample.size(), MAX_TITLE_ROWS); i++) {
      for (String cell : sample.row(i).cells()) {
        if (cell.equalsIgnoreCase(name.strip()) && sample.row(i).filled() >= 2) {
          return i;
        }
      }
    }
    return -1;
  }

  /** A title with a delimiter in it is told from a header by the header below it. */
  private static boolean isTitleAbove(Row row, Sample below) {
    return below.size() > 1
        && !row.beginsWithIntegers()
        && isAllText(below.row(0))
        && below.row(0).cells().size() != row.cells().size()
        && standsOut(below.row(0), below.from(1));
  }

  /** Returns whether a row is unlike those below it in the way that names are unlike values. */
  static boolean standsOut(Row row, Sample rest) {
    // Files that were joined repeat their header.
    Sample below =
        new Sample(
            rest.rows().stream().filter(other -> !other.cells().equals(row.cells())).toList());
    if (row.cell(0).isEmpty()
        && row.filled() >= 2
        && below.size() > 1
        && (below.countsRows(0)
            || (row.filled() > 2 && row.cell(1).equals(below.row(0).cell(0))))) {
      // The corner above an index column, or above the names of a matrix's rows.
      return true;
    }
    if (!isAllText(row)) {
      return numbersColumns(row, below);
    }
    int shift = Math.max(0, below.width() - row.cells().size());
    boolean recurs = below.holds(row.cell(0), 2 + shift) || below.holds(row.cell(1), 2 + shift);
    for (int column = 0; column < row.cells().size(); column++) {
      Cell kind = row.cell(column).isEmpty() ? Cell.EMPTY : below.kind(column + shift);
      if (kind != Cell.TEXT && kind != Cell.EMPTY && !recurs) {
        return true;
      }
    }
    return !recurs && readsAsNames(row, below);
  }

  /** pandas calls nameless columns 0, 1 and so on. That shows above an index, or above names. */
  private static boolean numbersColumns(Row row, Sample below) {
    int first = row.cell(0).isEmpty() ? 1 : 0;
    for (int column = first; column < Math.max(row.cells().size(), first + 2); column++) {
      if (!row.cell(column).equals(Integer.toString(column - first))) {
        return false;
      }
    }
    return below.size() >= 3
        && (first == 1
            ? below.kind(0) != Cell.EMPTY
            : below.rows().stream()
                .allMatch(
                    other ->
                        Cell.of(other.cell(0)) != Cell.INTEGER
                            && Cell.of(other.cell(1)) != Cell.INTEGER));
  }

  private static boolean isAllText(Row row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty() && Cell.of(cell) != Cell.TEXT) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a row reads like "Name1, Name2" above rows that do not. */
  private static boolean readsAsNames(Row row, Sample below) {
    Optional<int[]> alike = EdgeColumns.byStem(row.cells());
    int[] ends = alike.orElse(new int[] {0, 1});
    String first = row.cell(ends[0]);
    String second = row.cell(ends[1]);
    boolean numbered =
        alike.isPresent() && first.matches("\\D{3,}[1aA]\\D*") && !first.equals(second);
    if (!(hasNoun(first) && hasNoun(second))
        && !(numbered && second.matches(".*(2\\D*|[ _][bB]|B)"))) {
      return false;
    }
    String stem = first.substring(0, Math.min(3, first.length()));
    int similar = 0;
    for (Row other : below.few()) {
      similar += other.cell(ends[0]).startsWith(stem) ? 1 : 0;
    }
    return below.size() == 0
        ? hasNoun(first) && !first.matches(".*\\d")
        : 4 * similar < below.few().size();
  }

  private static boolean hasNoun(String name) {
    for (String word : EdgeColumns.words(name)) {
      if (NOUNS.contains(word) || EdgeColumns.isEnd(word)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the first row is two words that no other row has. */
  static boolean isLoneFirstRow(Sample sample) {
    Row first = sample.row(0);
    Sample below = sample.from(1);
    return below.size() > 0
        && isAllText(first)
        && !below.holds(first.cell(0), 2)
        && !below.holds(first.cell(1), 2);
  }

  /**
   * Two words that occur nowhere else, above rows that all hang together, may be names or an edge.
   */
  private static void refuseIfDoubtful(Sample sample) throws FormatException {
    Row first = sample.row(0);
    String word = "[\\p{L}_ .-]{3,}";
    boolean words =
        sample.size() >= 4 && first.cell(0).matches(word) && first.cell(1).matches(word);
    // As "u,v" or "V1,V2" above longer ids.
    boolean pair =
        EdgeColumns.byStem(first.cells()).isPresent()
            && sample.from(1).few().stream()
                .allMatch(row -> row.cell(0).length() > first.cell(0).length());
    if (!(words || pair) || !isLoneFirstRow(sample)) {
      return;
    }
    Map<String, Integer> counts = new HashMap<>();
    for (Row row : sample.rows()) {
      counts.merge(row.cell(0), 1, Integer::sum);
      counts.merge(row.cell(1), 1, Integer::sum);
    }
    int lone = 0;
    for (Row row : sample.from(1).rows()) {
      lone +=
          counts.getOrDefault(row.cell(0), 0) + counts.getOrDefault(row.cell(1), 0) == 2 ? 1 : 0;
    }
    if (pair || 20 * lone < sample.size() - 1) {
      throw new FormatException(
          first.line(),
          "cannot tell whether "
              + Excerpt.of(first.cells())
              + " are the names of columns or an edge. Give --header or --no-header.");
    }
  }
}
