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
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
        && below.all(Row::beginsWithIntegers)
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
      String option = " --delimiter " + Excerpt.forShell(String.valueOf((char) delimiter));
      fault =
          "its rows differ in length, as lists of neighbours do. Give --format adjlist"
              + (delimiter == Fields.BLANKS ? "" : option)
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
    IntPredicate shared = i -> data.any(a -> data.any(b -> a.cell(i).equals(b.cell(i + half))));
    return half >= 2 && data.kind(0) == Cell.TEXT && IntStream.range(0, half).allMatch(shared);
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

  /** Rows that are named as the columns are, or a square with zeros that is symmetric or binary. */
  private static boolean isMatrix(List<String> names, Sample data) {
    if (data.size() >= 3
        && data.size() < names.size()
        && IntStream.range(0, 3).allMatch(i -> data.row(i).cell(0).equals(names.get(i + 1)))) {
      return true;
    }
    int width = data.width();
    Stream<String> cells = data.few().stream().flatMap(row -> row.cells().stream());
    if (width < 3
        || (data.size() != width && data.size() < Sample.FEW_ROWS)
        || cells.filter(cell -> Numbers.decimal(cell) == 0).count()
            < Math.min(width, data.few().size())) {
      return false;
    }
    for (int i = 0; i < Math.min(width, data.size()); i++) {
      for (int j = 0; j < Math.min(i, 10); j++) {
        String cell = data.row(i).cell(j);
        double value = Numbers.decimal(cell);
        if (value != 0 && value != 1 && !cell.equals(data.row(j).cell(i))) {
          return false;
        }
      }
    }
    return data.size() <= width;
  }

  /** Two rows of many integers, as PyTorch Geometric holds edges. */
  private static boolean isTransposed(Sample data) {
    return data.size() == 2 && data.all(row -> row.filled() >= 10 && row.isAll(Cell.INTEGER));
  }

  /** Returns whether an id is the first half of a tuple, such as "(0,". */
  public static boolean opensBracket(String id) {
    return id.matches("[(\\[][^)\\]]*+");
  }

  /** Rows such as "(1, 2)" or "1: 2 3", or a table drawn in Markdown. */
  private static boolean isDecorated(Sample data) {
    Predicate<String> closesBracket = cell -> cell.matches("[^(\\[]*[)\\]].*");
    Predicate<Row> isRule = row -> row.cell(0).isEmpty() && row.cell(1).matches(":?-{3,}+:?");
    return data.all(row -> row.cell(0).matches("\\d++:"))
        || data.any(
            row -> opensBracket(row.cell(0)) && row.cells().stream().anyMatch(closesBracket))
        || data.rows().stream().limit(2).anyMatch(isRule);
  }

  /**
   * Returns m if the first row may be "n m", the numbers of vertices and edges, and otherwise -1.
   * It is, if m rows follow.
   */
  static long edgeCountInFirstRow(Sample sample) {
    Row first = sample.row(0);
    if (first.width() != 2 || !first.cells().stream().allMatch(cell -> cell.matches("\\d{1,18}"))) {
      return -1;
    }
    long vertices = Long.parseLong(first.cell(0));
    long edges = Long.parseLong(first.cell(1));
    Predicate<Row> bounded =
        row -> Numbers.decimal(row.cell(0)) <= vertices && Numbers.decimal(row.cell(1)) <= vertices;
    return edges > vertices && sample.size() > 1 && sample.from(1).all(bounded) ? edges : -1;
  }

  private static boolean listsVertices(List<String> names) {
    return names.size() >= 2
        && (names.get(0).matches(".*:ID(\\(.*\\))?")
            || (ColumnNames.key(names.get(0)).equals("id")
                && List.of("label", "name").contains(ColumnNames.key(names.get(1)))));
  }

  /** Rows of several lengths, whose later cells are ids too: known names, or many integers. */
  private static boolean isAdjacencyList(Sample data) {
    int[] widths = data.few().stream().mapToInt(Row::filled).distinct().sorted().toArray();
    if (data.kind(0) == Cell.TEXT) {
      int lists =
          data.count(row -> Cell.of(row.cell(2)) == Cell.TEXT && data.holds(row.cell(2), 2));
      return widths.length > (widths[0] < 3 ? 1 : 2)
          && lists >= Math.max(2, data.few().size() / 10)
          && data.any(row -> data.without(row).holds(row.cell(1), 1));
    }
    return widths.length >= 3
        && data.all(row -> row.isAll(Cell.INTEGER))
        && ((widths[widths.length - 1] > 4 && widths.length > 3)
            || new Sample(data.few()).hasKey());
  }
}
