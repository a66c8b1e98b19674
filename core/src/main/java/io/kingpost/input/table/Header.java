package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.table.Sample.Row;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the row that names a table's columns. Rows above it are a title. */
final class Header {
  /** How far down a header is looked for. */
  static final int MAX_TITLE_ROWS = 20;

  /** How many lines of a title may be as wide as the table. */
  private static final int MAX_FULL_TITLE_ROWS = 5;

  /** Words that name a column of vertices far more often than a vertex. */
  private static final Pattern NOUN =
      Pattern.compile(
          "id|node|vertex|name|user|person|friend|following|(co)?author|actor|character|gene|protein|employee|manager|customer|product|item|account|member|page|col(umn)?|entity|neighbou?r|ego|alter|first|second|label");

  private Header() {}

  /**
   * Returns the index of the header among the rows, or -1.
   *
   * @param declared whether the user said that there is one
   */
  static int find(Sample sample, InputOptions options, boolean declared) {
    int rows = Math.min(sample.size(), MAX_TITLE_ROWS);
    for (int i = 0; i < rows; i++) {
      if (sample.row(i).filled() >= 2 && hasAny(sample.row(i).cells(), wantedColumns(options))) {
        return i;
      }
    }
    int found = named(sample);
    found = found >= 0 ? found : belowBlankLine(sample);
    for (int i = 0; found < 0 && i < rows; i++) {
      Row row = sample.row(i);
      Sample below = sample.from(i + 1);
      boolean title =
          row.filled() < 2 || row.width() < sample.width() - 1 || isTitleAbove(row, below);
      if (!title && standsOut(row, below)) {
        return i;
      } else if (!title && (row.width() == sample.width() || row.beginsWithIntegers())) {
        return declared ? i : -1;
      }
    }
    return found < 0 && declared ? 0 : found;
  }

  /** Returns the columns that the options give, but for the weight. */
  static Stream<String> wantedColumns(InputOptions options) {
    Stream<String> ends = Stream.of(options.sourceColumn(), options.targetColumn());
    return Stream.concat(ends.filter(Objects::nonNull), options.cells().stream());
  }

  /** Returns whether some cell names one of the wanted columns. */
  static boolean hasAny(List<String> cells, Stream<String> wanted) {
    return wanted.anyMatch(
        name -> !EdgeColumns.isPosition(name) && !EdgeColumns.matches(cells, name).isEmpty());
  }

  /** Returns the index of a row whose names say source and target, above any edges; or -1. */
  static int named(Sample sample) {
    int rows = Math.min(sample.size(), MAX_TITLE_ROWS);
    for (int i = 0; i < rows && !sample.row(i).beginsWithIntegers(); i++) {
      Optional<int[]> ends = ColumnNames.ofEnds(sample.row(i).cells());
      if (ends.isPresent() && areNames(sample, i, ends.get())) {
        return i;
      }
    }
    return -1;
  }

  /** In a graph of words, "parent" and "child" may well be vertices. */
  private static boolean areNames(Sample sample, int index, int[] ends) {
    Row row = sample.row(index);
    Sample others = sample.without(row);
    if (others.holds(row.cell(ends[0])) || others.holds(row.cell(ends[1]))) {
      return index == 0 && ColumnNames.key(row.cell(ends[0])).matches("source|src|startid");
    }
    // Full rows above it are edges, unless they are as few as the lines of a title.
    int full = new Sample(sample.rows().subList(0, index)).countOfWidth(row.width(), row.width());
    return full <= MAX_FULL_TITLE_ROWS || sample.row(0).filled() < row.filled();
  }

  /** Lines of a title may be as wide as the table. A blank line then sets the header off. */
  private static int belowBlankLine(Sample sample) {
    int last = Math.min(MAX_FULL_TITLE_ROWS, sample.size() - MAX_FULL_TITLE_ROWS - 1);
    for (int i = 1; i <= last && !sample.row(i - 1).beginsWithIntegers(); i++) {
      Row row = sample.row(i);
      Sample below = sample.from(i + 1);
      if (row.offset() > sample.row(i - 1).end()
          && row.filled() >= Math.max(2, sample.width())
          && standsOut(row, below)
          && readsAsNames(row, below)) {
        return i;
      }
    }
    return -1;
  }

  /** A title with a delimiter in it is told from a header by the header below it. */
  private static boolean isTitleAbove(Row row, Sample below) {
    return below.size() > 1
        && !row.beginsWithIntegers()
        && below.row(0).isAll(Cell.TEXT)
        && below.row(0).width() != row.width()
        && standsOut(below.row(0), below.from(1));
  }

  /** Returns whether a row is unlike those below it in the way that names are unlike values. */
  static boolean standsOut(Row row, Sample rest) {
    // Files that were joined repeat their header.
    Sample below = rest.without(row);
    boolean corner = row.cell(0).isEmpty() && row.filled() >= 2 && below.size() > 1;
    if (corner
        && (below.countsRows() || (row.filled() > 2 && row.cell(1).equals(below.row(0).cell(0))))) {
      // The corner above an index column, or above the names of a matrix's rows.
      return true;
    } else if (!row.isAll(Cell.TEXT)) {
      return numbersColumns(row, below);
    }
    int shift = Math.max(0, below.width() - row.width());
    boolean aboveNumbers =
        IntStream.range(0, row.width())
            .filter(column -> !row.cell(column).isEmpty())
            .mapToObj(column -> below.kind(column + shift))
            .anyMatch(kind -> kind != Cell.TEXT && kind != Cell.EMPTY);
    return !below.holds(row.cell(0), 2 + shift)
        && !below.holds(row.cell(1), 2 + shift)
        && (aboveNumbers || readsAsNames(row, below));
  }

  /** pandas calls nameless columns 0, 1 and so on. That shows above an index, or above names. */
  private static boolean numbersColumns(Row row, Sample below) {
    int first = row.cell(0).isEmpty() ? 1 : 0;
    Predicate<Row> hasInteger =
        other -> Cell.of(other.cell(0)) == Cell.INTEGER || Cell.of(other.cell(1)) == Cell.INTEGER;
    return below.size() >= 3
        && IntStream.range(first, Math.max(row.width(), first + 2))
            .allMatch(column -> row.cell(column).equals(Integer.toString(column - first)))
        && (first == 1 ? below.kind(0) != Cell.EMPTY : below.rows().stream().noneMatch(hasInteger));
  }

  /** Returns whether two cells read like "Name1, Name2", above rows that do not. */
  private static boolean readsAsNames(Row row, Sample below) {
    int width = Math.min(row.width(), 16);
    for (int pair = 0; pair < width * width; pair++) {
      int column = pair / width;
      String first = row.cell(column);
      String second = row.cell(pair % width);
      boolean alike = column < pair % width && ColumnNames.areAlike(first, second);
      boolean numbered =
          alike
              && !first.equals(second)
              && (first + " " + second).matches("\\D{3,}([12]\\D*[12]\\D*|[ _][aAbB]|[AB])");
      if (numbered || ((alike || pair == 1) && hasNoun(first) && hasNoun(second))) {
        String stem = first.substring(0, Math.min(3, first.length()));
        int similar = below.count(other -> other.cell(column).startsWith(stem));
        return below.size() == 0
            ? hasNoun(first) && !first.matches(".*\\d")
            : 4 * similar < below.few().size();
      }
    }
    return false;
  }

  private static boolean hasNoun(String name) {
    return ColumnNames.words(name).stream()
        .anyMatch(word -> NOUN.matcher(word).matches() || ColumnNames.isEnd(word));
  }

  /** Returns whether the first row is words, of which no other row has any. */
  static boolean isLoneFirstRow(Sample sample) {
    Sample below = sample.from(1);
    return below.size() > 0
        && sample.row(0).isAll(Cell.TEXT)
        && sample.row(0).cells().stream().noneMatch(cell -> !cell.isEmpty() && below.holds(cell));
  }

  /**
   * Judges a first row that is no header by the other signs, and has values that occur nowhere
   * else, above rows that hang together. It is a header above a column of a few kinds, or if it
   * names two roles, as "payer" and "payee" do.
   *
   * @throws FormatException if it may as well be an edge
   */
  static boolean isLoneHeader(Sample sample) throws FormatException {
    Row first = sample.row(0);
    if (!isLoneFirstRow(sample)) {
      return false;
    }
    Sample below = sample.from(1);
    // As "u,v" or "V1,V2" above longer ids.
    boolean pair =
        ColumnNames.areAlike(first.cell(0), first.cell(1))
            && below.all(row -> row.cell(0).length() > first.cell(0).length());
    String two = first.cell(0) + "," + first.cell(1);
    boolean words = below.size() >= 3 && two.matches("[\\p{L}_ .-]{3,},[\\p{L}_ .-]{3,}");
    Object2IntOpenHashMap<String> counts = new Object2IntOpenHashMap<>();
    below.rows().forEach(row -> row.cells().forEach(cell -> counts.addTo(cell, 1)));
    counts.removeInt("");
    IntPredicate ofKinds =
        i -> below.rows().stream().allMatch(row -> counts.getInt(row.cell(i)) > 2);
    Predicate<Row> lone = row -> counts.getInt(row.cell(0)) + counts.getInt(row.cell(1)) == 2;
    if (first.filled() > 2 && IntStream.range(0, first.width()).anyMatch(ofKinds)) {
      return true;
    } else if (!pair
        && (!words || 20 * below.rows().stream().filter(lone).count() >= below.size())) {
      return false;
    } else if (two.matches("(?i)(\\p{L}{3,}(er|or|ee|ent|ant)([ _](id|name))?,?){2}")) {
      return true;
    }
    throw new FormatException(
        first.line(),
        "cannot tell whether "
            + Excerpt.of(first.cells())
            + " are the names of columns or an edge. Give --header or --no-header.");
  }
}
