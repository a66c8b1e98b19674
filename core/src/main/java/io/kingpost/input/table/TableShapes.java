package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.Limits;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Sample.Row;
import io.kingpost.input.text.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Knows the tables that would read as an edge list without a fault, and are something else. */
public final class TableShapes {
  private TableShapes() {}

  static void requireTwoColumns(Head head, Dialect dialect, Sample sample) throws IOException {
    Row row = sample.row(0);
    if (row.end() - row.offset() >= Limits.LINE_BYTES) {
      throw Limits.lineTooLong(row.line(), false);
    } else if (!sample.any(other -> other.width() > 1)) {
      throw new FormatException(
          row.line(),
          "an edge needs two columns, and read as %s there is one: %s. Check its quotes, or give --delimiter or --format."
              .formatted(dialect.description(), Excerpt.of(head.firstLine("#%"))));
    }
  }

  /** Refuses a table that is no list of edges. */
  static void refuseOtherThanEdges(TableStart start, List<String> names, boolean listsPossible)
      throws FormatException {
    Sample data = start.data;
    char delimiter = (char) start.dialect.delimiter();
    List<String> ends = ColumnNames.ofEnds(names).stream().map(names::get).toList();
    // In Neo4j, ":START_ID(Person)" 1 and ":END_ID(Movie)" 1 are two vertices.
    String space = "(?i).*:(?:START|END)_ID(\\([^)]*\\))?.*|.*";
    refuseIf(
        ends.stream().map(end -> end.replaceFirst(space, "$1")).distinct().count() > 1,
        Excerpt.of(ends) + " are different id spaces, so one id may stand for two vertices.");
    if (ends.isEmpty()) {
      refuseIf(
          isMatrix(names, data),
          "it looks like an adjacency matrix. Save it as an edge list or as Matrix Market.");
      refuseIf(
          String.join("\n", names).matches("(?s)([^\n]*:ID[^\n]*|(?i)id\n(label|name))(\n.*)?"),
          "its columns " + Excerpt.of(names) + " look like those of vertices, not edges.");
      refuseIf(
          isDecorated(data),
          "its rows have brackets, colons or rules that would become parts of ids. If ids or rows are in brackets, give --format tuples, and else take the marks out.");
    }
    if (names.isEmpty()) {
      refuseIf(
          data.size() == 2 && data.all(row -> row.filled() >= 10 && row.isAll(Cell.INTEGER)),
          "its two long rows look like all sources and all targets. Transpose it.");
      refuseIf(
          delimiter == ' ' && data.kind(0) == Cell.TEXT && hasNamesWithSpaces(start.head, data),
          "spaces seem both to part its columns and to stand in its ids. If each id is half of a row's words, give --format halves; else save it with tabs between the ids.");
      refuseIf(
          listsPossible && isAdjacencyList(data),
          "its rows differ in length, as lists of neighbours do. Give --format adjlist%s if each begins with its vertex, or --format metis. If ids hold the delimiter, put them in quotes."
              .formatted(
                  delimiter == ' ' ? "" : " --delimiter " + Excerpt.forShell("" + delimiter)));
    }
  }

  private static void refuseIf(boolean found, String fault) throws FormatException {
    if (found) {
      String override = " If each row is one edge, give --source-column and --target-column.";
      throw new FormatException(fault + override);
    }
  }

  /** Rows such as "Ann Lee Bob Kay {}", or with no dictionary, in which both halves share words. */
  private static boolean hasNamesWithSpaces(Head head, Sample data) {
    Pattern words = Pattern.compile("(?m)^[^\\s#%\"]++( [^\\s{\"]++){2,9}+ \\{");
    int half = data.width() / 2;
    IntPredicate shared = i -> data.any(a -> data.any(b -> a.cell(i).equals(b.cell(i + half))));
    return words.matcher(head.asLatin1()).find()
        || (half >= 2 && IntStream.range(0, half).allMatch(shared));
  }

  /** Rows that are named as the columns are, or a square with zeros that is symmetric or binary. */
  private static boolean isMatrix(List<String> names, Sample data) {
    int size = data.few().size();
    Row last = data.row(size - 1);
    if (size < 3 || data.size() > data.width()) {
      return false;
    }
    IntPredicate labelled = i -> data.row(i - 1).cell(0).equals(names.get(i));
    IntPredicate mirrored = i -> last.cell(i).equals(data.row(i).cell(size - 1));
    Stream<String> cells = data.few().stream().flatMap(row -> row.cells().stream());
    boolean square = size == Math.min(data.width(), Sample.FEW_ROWS);
    boolean sparse = square && cells.filter(cell -> Numbers.decimal(cell) == 0).count() >= size;
    boolean binary = last.cells().stream().allMatch(cell -> cell.matches("[01](\\.0*)?(e\\+0+)?"));
    return (names.size() > size && IntStream.of(1, 2, 3).allMatch(labelled))
        || (sparse && (binary || IntStream.range(0, size).allMatch(mirrored)));
  }

  /** Returns whether an id is the first half of a tuple, such as "(0,". */
  public static boolean opensBracket(String id) {
    return id.matches("[(\\[][^)\\]]*+");
  }

  /** Rows such as "(1, 2)" or "1: 2 3", or a table drawn in Markdown. */
  private static boolean isDecorated(Sample data) {
    Predicate<Row> isRule = row -> row.cell(0).isEmpty() && row.cell(1).matches(":?-{3,}+:?");
    Predicate<Row> closes = row -> String.join("", row.cells()).matches("(?s).*[)\\]].*");
    return data.all(row -> row.cell(0).matches("\\d++:"))
        || data.any(isRule.or(closes.and(row -> opensBracket(row.cell(0)))));
  }

  /** Returns m if the first row may be "n m", the numbers of vertices and edges; else -1. */
  static long edgeCountInFirstRow(Sample sample) {
    double vertices = Numbers.decimal(sample.row(0).cell(0));
    double edges = Numbers.decimal(sample.row(0).cell(1));
    Predicate<Row> bounded =
        row -> Numbers.decimal(row.cell(0)) <= vertices && Numbers.decimal(row.cell(1)) <= vertices;
    boolean counts = sample.row(0).width() == 2 && edges > vertices && sample.from(1).all(bounded);
    return counts ? (long) edges : -1;
  }

  /** Rows of several lengths, whose later cells are ids too: known names, or many integers. */
  private static boolean isAdjacencyList(Sample data) {
    int[] widths = data.few().stream().mapToInt(Row::filled).distinct().sorted().toArray();
    if (data.kind(0) == Cell.TEXT) {
      Predicate<Row> list = row -> Cell.of(row.cell(2)) == Cell.TEXT && data.holds(row.cell(2), 2);
      return widths.length > (widths[0] < 3 ? 1 : 2)
          && data.count(list) >= Math.max(2, data.few().size() / 10)
          && data.any(row -> data.without(row).holds(row.cell(1), 1));
    }
    boolean ragged = widths.length > 3 || (widths.length == 3 && new Sample(data.few()).hasKey());
    return ragged && data.all(row -> row.isAll(Cell.INTEGER));
  }
}
