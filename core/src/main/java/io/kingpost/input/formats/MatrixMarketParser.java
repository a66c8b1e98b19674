package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.IntegerPairs;
import io.kingpost.input.edges.LineParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Dialect;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a square matrix in NIST's Matrix Market format as a graph's adjacency matrix. In the
 * coordinate layout every stored entry is an edge; in the array layout, every value but zero.
 *
 * @param rowsOffset where the line after that of the sizes begins
 */
public record MatrixMarketParser(DeclaredSize size, Layout layout, long rowsOffset)
    implements LineParser {
  /** Some collections write the banner with one percent sign. */
  private static final Pattern BANNER = Pattern.compile("(?i)%++\\s*+MatrixMarket\\s.*");

  /** Some put a percent sign before the sizes, to suit readers of edge lists. */
  private static final Pattern COMMENTED_SIZES =
      Pattern.compile("% ?(\\d{1,18}) \\1 (\\d{1,18})\\s*+\\z");

  /** Which entries are stored. Arrays go column by column. */
  enum Layout {
    COORDINATE,
    WHOLE_ARRAY,
    LOWER_TRIANGLE,
    BELOW_DIAGONAL
  }

  public static boolean recognises(Head head) throws IOException {
    return !banner(head).isEmpty()
        || (head.isNamed(".mtx", ".mmio")
            && head.firstLine("%").matches("(\\d++)\\s++\\1\\s++\\d++"));
  }

  private static List<String> banner(Head head) throws IOException {
    for (String line : head.firstLines(5, "")) {
      if (BANNER.matcher(line).matches()) {
        return List.of(line.toLowerCase(Locale.ROOT).split("\\s+"));
      }
    }
    return List.of();
  }

  public static EdgeParser of(Head head, InputOptions options) throws IOException {
    List<String> banner = banner(head);
    Layout layout = layout(banner);
    options.weighs(!banner.contains("pattern") && !banner.contains("complex"));
    Lines lines = head.lines();
    Fields fields = Dialect.WORDS.fields();
    boolean coordinate = layout == Layout.COORDINATE;
    boolean found = lines.nextBut("%") && fields.split(lines, 4);
    Matcher commented =
        COMMENTED_SIZES.matcher(head.asLatin1()).region(0, (int) lines.lineOffset());
    if (coordinate
        && commented.find()
        && (fields.count != 3 || fields.natural(0) != fields.natural(1))) {
      DeclaredSize size =
          new DeclaredSize(Long.parseLong(commented.group(1)), Long.parseLong(commented.group(2)));
      return new MatrixMarketParser(size, layout, lines.lineOffset());
    }
    long rows = fields.natural(0);
    long entries = coordinate ? fields.natural(2) : 0;
    if (!found
        || fields.count != (coordinate ? 3 : 2)
        || rows < 0
        || fields.natural(1) < 0
        || entries < 0) {
      throw new FormatException(
          lines.number,
          "expected Matrix Market's numbers of rows, columns"
              + (coordinate ? " and entries" : "")
              + ". Add them, or give --format edgelist if each line is an edge.");
    }
    if (rows != fields.natural(1)) {
      throw new FormatException(
          lines.number,
          "a matrix of "
              + rows
              + " rows and "
              + fields.natural(1)
              + " columns is not square, so it is no graph's adjacency matrix."
              + (coordinate
                  ? " To take row and column numbers as the same vertices, delete this line and give --format edgelist."
                  : " Give an edge list."));
    }
    return new MatrixMarketParser(new DeclaredSize(rows, entries), layout, lines.offset());
  }

  private static Layout layout(List<String> banner) {
    if (!banner.contains("array")) {
      return Layout.COORDINATE;
    } else if (banner.contains("skew-symmetric")) {
      return Layout.BELOW_DIAGONAL;
    }
    return banner.contains("symmetric") || banner.contains("hermitian")
        ? Layout.LOWER_TRIANGLE
        : Layout.WHOLE_ARRAY;
  }

  @Override
  public String description() {
    return "Matrix Market "
        + (isSplittable() ? "coordinates, " : "array, ")
        + size.vertices()
        + " rows";
  }

  @Override
  public boolean isSplittable() {
    return layout == Layout.COORDINATE;
  }

  @Override
  public void checkCount(long entries) throws FormatException {
    if (layout == Layout.COORDINATE && entries != size.entries()) {
      throw DeclaredSize.miscount(size.entries(), entries, "entries");
    }
  }

  @Override
  public void read(Lines lines, Intake intake) throws IOException {
    lines.skipTo(rowsOffset);
    Fields fields = Dialect.WORDS.fields();
    if (layout != Layout.COORDINATE) {
      readArray(lines, fields, intake);
      return;
    }
    IntegerPairs pairs = new IntegerPairs(Fields.BLANKS, 1, size.vertices());
    while (lines.nextBut("%")) {
      fields.split(lines, 3);
      size.edge(lines, fields, 0, intake);
      if (!intake.weighs()) {
        pairs.read(lines, intake);
      }
    }
  }

  private void readArray(Lines lines, Fields fields, Intake intake) throws IOException {
    long columns = size.vertices() - (layout == Layout.BELOW_DIAGONAL ? 1 : 0);
    long column = 1;
    long row = firstRow(column);
    while (lines.nextBut("%")) {
      fields.split(lines, 3);
      // A complex value has two parts.
      double magnitude =
          Math.abs(fields.decimal(0)) + (fields.count > 1 ? Math.abs(fields.decimal(1)) : 0);
      if (column > columns) {
        intake.bad(lines.number, "the array has more values than its size allows");
      } else if (Double.isNaN(magnitude) || fields.count > 2) {
        intake.bad(lines.number, "expected one value in " + lines.excerpt());
      } else if (magnitude != 0
          && (!intake.weighs() || intake.admits(fields.decimal(0), lines.number))) {
        intake.edge(row, column);
      }
      if (++row > size.vertices()) {
        row = firstRow(++column);
      }
    }
    if (column <= columns && !intake.skips()) {
      throw DeclaredSize.miscount(columns, column - 1, "columns");
    }
  }

  private long firstRow(long column) {
    return layout == Layout.WHOLE_ARRAY ? 1 : layout == Layout.LOWER_TRIANGLE ? column : column + 1;
  }
}
