package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.Limits;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Sample.Row;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Fields.Quoting;
import io.kingpost.input.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows the tables that would read as an edge list without a fault, and are something else. */
public final class TableShapes {
  private TableShapes() {}

  static void requireTwoColumns(Head head, Dialect dialect, Sample sample) throws FormatException {
    Row row = sample.row(0);
    if (row.end() - row.offset() >= Limits.LINE_BYTES) {
      throw Limits.lineTooLong(row.line(), false);
    } else if (sample.countOfWidth(2, Integer.MAX_VALUE) == 0) {
      byte[] line = TableStart.firstLine(head, row);
      throw new FormatException(
          row.line(),
          "an edge needs two columns, and read as "
              + dialect.description()
              + " there is one: "
              + Encoding.excerpt(line, 0, line.length)
              + ". Check its quotes, or give --delimiter or --format.");
    }
  }

  static void refuseSecondHeader(TableStart start, InputOptions options) throws FormatException {
    Row row = start.data().row(0);
    Sample below = start.data().from(1);
    if (start.header() != null
        && options.header() == null
        && start.dialect().quoting() != Quoting.ESCAPES
        && below.size() >= 5
        && below.integerPairs() == below.few().size()
        && Header.standsOut(row, below)) {
      throw new FormatException(
          row.line(),
          Excerpt.of(row.cells())
              + " looks like a second row of the header. Delete it, or give --header to read it as an edge.");
    }
  }

  static void refuseOtherThanEdges(TableStart start, List<String> names, InputOptions options)
      throws FormatException {
    Sample data = start.data();
    byte delimiter = start.dialect().delimiter();
    Optional<int[]> ends = ColumnNames.ofEnds(names);
    String fault = null;
    if (ends.isPresent()) {
      refuseTwoIdSpaces(names.get(ends.get()[0]), names.get(ends.get()[1]));
    } else if (isMatrix(names, data)) {
      fault = "it looks like an adjacency matrix. Save it as an edge list or as Matrix Market.";
    } else if (names.isEmpty() && isTransposed(data)) {
      fault = "its two long rows look like all sources and all targets. Transpose it.";
    } else if (listsVertices(names)) {
      fault = "its columns " + Excerpt.of(names) + " look like those of vertices, not edges.";
    } else if (isDecorated(data)) {
      throw new FormatException(
          "its rows have brackets, colons or rules that would become parts of ids.  If ids or rows are in brackets, give --format tuples, and else take the marks out.");
    } else if (names.isEmpty() && delimiter == Fields.BLANKS && hasNamesWithSpaces(start)) {
      throw new FormatException(
          "spaces seem both to part its columns and to stand in its ids. If each id is half of a row's words, give --format halves; else save it with tabs between the ids. If each word is a column, give --source-column and --target-column.");
    } else if (names.isEmpty() && options.format() == null && isAdjacencyList(data)) {
      fault =
          "its rows differ in length, as lists of neighbours do. Give --format adjlist"
              + (delimiter == Fields.BLANKS
                  ? ""
                  : " --delimiter " + Excerpt.forShell(String.valueOf((char) delimiter)))
              + " if each begins with its vertex, or --format metis. If ids hold the delimiter, put them in quotes.";
    }
    if (fault != null) {
      throw new FormatException(
          fault + " If each row is one edge, give --source-column and --target-column.");
    }
  }

  /** Rows such as "Ann Lee Bob Kay {}", or with no dictionary, in which both halves share words. */
  private static boolean hasNamesWithSpaces(TableStart start) {
    Sample data = start.data();
    if (Pattern.compile("(?m)^[^\\s#%\"]++( [^\\s{\"]++){2,9}+ \\{")
        .matcher(start.head().asLatin1())
        .find()) {
      return data.kind(0) == Cell.TEXT;
    }
    int half = data.width() / 2;
    return half >= 2
        && data.kind(0) == Cell.TEXT
        && IntStream.range(0, half)
            .allMatch(
                column ->
                    data.few().stream()
                        .anyMatch(
                            row ->
                                data.few().stream()
                                    .anyMatch(
                                        other ->
                                            other.cell(column).equals(row.cell(column + half)))));
  }

  /** In Neo4j, ":START_ID(Person)" 1 and ":END_ID(Movie)" 1 are two vertices. */
  private static void refuseTwoIdSpaces(String source, String target) throws FormatException {
    String space = "(?i).*:(?:START|END)_ID(\\([^)]*\\))?.*|.*";
    if (!source.replaceFirst(space, "$1").equals(target.replaceFirst(space, "$1"))) {
      throw new FormatException(
          Excerpt.of(List.of(source, target))
              + " are different id spaces, so one id may stand for two vertices. If none does, give --source-column and --target-column.");
    }
  }

  private static boolean isMatrix(List<String> names, Sample data) {
    if (names.size() > 3 && data.size() >= 3) {
      boolean labelled = true;
      for (int i = 0; i < 3; i++) {
        labelled &= data.row(i).cell(0).equals(names.get(i + 1));
      }
      if (labelled && data.size() < names.size()) {
        return true;
      }
    }
    int width = data.width();
    int zeros = 0;
    for (Row row : data.few()) {
      for (String cell : row.cells()) {
        zeros += Numbers.decimal(cell) == 0 ? 1 : 0;
      }
    }
    if (width < 3
        || zeros < Math.min(width, data.few().size())
        || (data.size() != width && data.size() < Sample.FEW_ROWS)) {
      return false;
    }
    for (int i = 0; i < Math.min(width, data.size()); i++) {
      for (int j = 0; j < Math.min(i, 10); j++) {
        String cell = data.row(i).cell(j);
        if (!cell.equals(data.row(j).cell(i))
            && Numbers.decimal(cell) != 0
            && Numbers.decimal(cell) != 1) {
          return false;
        }
      }
    }
    return data.size() <= width;
  }

  /** Two rows of many integers, as PyTorch Geometric holds edges. */
  private static boolean isTransposed(Sample data) {
    return data.size() == 2
        && data.countOfWidth(10, Integer.MAX_VALUE) == 2
        && data.rows().stream()
            .flatMap(row -> row.cells().stream())
            .allMatch(cell -> Cell.of(cell) == Cell.INTEGER);
  }

  /** Returns whether an id is the first half of a tuple, such as "(0,". */
  public static boolean opensBracket(String id) {
    return id.matches("[(\\[][^)\\]]*+");
  }

  /** Rows such as "(1, 2)" or "1: 2 3", or a table drawn in Markdown. */
  private static boolean isDecorated(Sample data) {
    return data.few().stream().allMatch(row -> row.cell(0).matches("\\d++:"))
        || data.few().stream()
            .anyMatch(
                row ->
                    opensBracket(row.cell(0))
                        && row.cells().stream().anyMatch(cell -> cell.matches("[^(\\[]*[)\\]].*")))
        || data.few().stream()
            .limit(2)
            .anyMatch(row -> row.cell(0).isEmpty() && row.cell(1).matches(":?-{3,}+:?"));
  }

  /**
   * Returns m if the first row may be "n m", the numbers of vertices and edges, and otherwise -1.
   * It is, if m rows follow.
   */
  static long edgeCountInFirstRow(Sample sample) {
    Row first = sample.row(0);
    if (first.cells().size() != 2
        || !first.cell(0).matches("\\d{1,18}")
        || !first.cell(1).matches("\\d{1,18}")) {
      return -1;
    }
    long vertices = Long.parseLong(first.cell(0));
    long edges = Long.parseLong(first.cell(1));
    boolean bounded =
        sample.from(1).few().stream()
            .allMatch(
                row ->
                    Numbers.decimal(row.cell(0)) <= vertices
                        && Numbers.decimal(row.cell(1)) <= vertices);
    return bounded && edges > vertices && sample.size() > 1 ? edges : -1;
  }

  private static boolean listsVertices(List<String> names) {
    return names.size() >= 2
        && (names.get(0).matches(".*:ID(\\(.*\\))?")
            || (ColumnNames.key(names.get(0)).equals("id")
                && List.of("label", "name").contains(ColumnNames.key(names.get(1)))));
  }

  /** Rows of several lengths, whose later cells are ids too: known names, or many integers. */
  private static boolean isAdjacencyList(Sample data) {
    List<Row> rows = data.few();
    int[] widths = rows.stream().mapToInt(Row::filled).distinct().sorted().toArray();
    if (data.kind(0) == Cell.TEXT) {
      long lists =
          rows.stream()
              .filter(row -> Cell.of(row.cell(2)) == Cell.TEXT && data.holds(row.cell(2), 2))
              .count();
      return widths.length > (widths[0] < 3 ? 1 : 2)
          && lists >= Math.max(2, rows.size() / 10)
          && rows.stream().anyMatch(row -> data.without(row).holds(row.cell(1), 1));
    }
    return widths.length >= 3
        && rows.stream()
            .flatMap(row -> row.cells().stream())
            .allMatch(cell -> cell.isEmpty() || Cell.of(cell) == Cell.INTEGER)
        && ((widths[widths.length - 1] > 4 && widths.length > 3)
            || rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size());
  }
}
