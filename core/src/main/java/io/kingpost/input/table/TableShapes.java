package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.table.Sample.Row;
import io.kingpost.input.text.Numbers;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Knows the tables that would read as an edge list without a fault, and are something else. */
final class TableShapes {
  private TableShapes() {}

  static void refuseOtherThanEdges(List<String> names, Sample data, InputOptions options)
      throws FormatException {
    String wayOut = " If each row is one edge, give --source-column and --target-column.";
    Optional<int[]> ends = EdgeColumns.byName(names);
    if (ends.isPresent()) {
      refuseTwoIdSpaces(names.get(ends.get()[0]), names.get(ends.get()[1]));
      return;
    }
    if (isMatrix(names, data)) {
      throw new FormatException(
          "it looks like an adjacency matrix. Save it as an edge list or as Matrix Market."
              + wayOut);
    }
    if (names.isEmpty() && isTransposed(data)) {
      throw new FormatException(
          "its two long rows look like all sources and all targets. Transpose it." + wayOut);
    }
    if (isDecorated(data)) {
      throw new FormatException(
          "its rows have brackets, colons or rules that would become parts of ids. Take them out."
              + wayOut);
    }
    if (listsVertices(names)) {
      throw new FormatException(
          "its columns " + Excerpt.of(names) + " look like those of vertices, not edges." + wayOut);
    }
    if (names.isEmpty() && options.format() == null && isAdjacencyList(data)) {
      throw new FormatException(
          "its rows differ in length, as lists of neighbours do. Give --format adjlist if each begins"
              + " with its vertex, or --format metis."
              + wayOut);
    }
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

  /** Rows such as "(1, 2)" or "1: 2 3", or a table drawn in Markdown. */
  private static boolean isDecorated(Sample data) {
    return data.few().stream().allMatch(row -> row.cell(0).matches("[(\\[][^)\\]]++|\\d++:"))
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
            || (EdgeColumns.key(names.get(0)).equals("id")
                && List.of("label", "name").contains(EdgeColumns.key(names.get(1)))));
  }

  /** Rows of integers alone and of three or more lengths, too long for edges or one to a vertex. */
  private static boolean isAdjacencyList(Sample data) {
    Set<Integer> widths = new HashSet<>();
    Set<String> firsts = new HashSet<>();
    int widest = 0;
    for (Row row : data.few()) {
      for (String cell : row.cells()) {
        if (!cell.isEmpty() && Cell.of(cell) != Cell.INTEGER) {
          return false;
        }
      }
      if (row.filled() == row.cells().size()) {
        widths.add(row.filled());
        widest = Math.max(widest, row.filled());
      }
      firsts.add(row.cell(0));
    }
    return widths.size() >= 3
        && ((widest > 4 && widths.size() > 3) || firsts.size() == data.few().size());
  }
}
