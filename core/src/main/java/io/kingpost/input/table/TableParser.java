package io.kingpost.input.table;

import io.kingpost.input.FormatException;
import io.kingpost.input.edges.CellColumns;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.IntegerPairs;
import io.kingpost.input.edges.LineParser;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text with one edge to a row: CSV, TSV, SNAP, KONECT, NetworkX, Neo4j and LDBC.
 *
 * @param header the names in its own header, if it has one
 * @param weightKey the weight's key in NetworkX's dictionary of attributes, if it is there
 */
public record TableParser(
    Dialect dialect,
    Layout layout,
    List<String> header,
    EdgeColumns columns,
    CellColumns cells,
    @Nullable String weightKey,
    String description)
    implements LineParser {

  /** Rows of a table wider than this are not read to their end to count their fields. */
  private static final int MAX_CHECKED_WIDTH = 12;

  /**
   * Where the rows are.
   *
   * @param rowsOffset where they begin
   * @param width how many fields a row should have at most, or 0 for any number
   * @param possibleCount the number of edges, if the first row should prove to declare it; or -1
   * @param repeat a line to pass over wherever it stands, as the header of files that were joined
   * @param markedRows whether a line such as "#java,bob" is a row, if it has the fields of one
   */
  public record Layout(
      long rowsOffset, int width, long possibleCount, byte[] repeat, boolean markedRows)
      implements Serializable {
    /** Rows of any width, and nothing else. */
    public static final Layout BARE = new Layout(0, 0, -1, new byte[0], false);
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public void checkCount(long entries) throws FormatException {
    if (layout.possibleCount() > 0 && entries == layout.possibleCount() + 1) {
      throw new FormatException(
          "its first row may be the numbers of vertices and edges. Give --header if so, and --no-header if it is an edge.");
    }
  }

  @Override
  public void read(Lines lines, Intake intake) throws IOException {
    Fields fields = dialect.fields();
    if (fields.escapes()) {
      intake.keepIdsExact();
    }
    Matcher attribute = weightKey == null ? null : attribute(weightKey);
    boolean fast =
        columns.source() == 0
            && columns.target() == 1
            && !intake.weighs()
            && cells.isEmpty()
            && intake.takesAnyIntegers();
    IntegerPairs pairs = new IntegerPairs(dialect.delimiter(), 0, Long.MAX_VALUE);
    int needed = Math.max(Math.max(ends(), columns.weight() + 1), cells.width());
    int most = layout.width() <= MAX_CHECKED_WIDTH ? Math.max(needed, layout.width() + 2) : needed;
    boolean warned = false;
    lines.skipTo(layout.rowsOffset());
    while (true) {
      if (fast) {
        pairs.read(lines, intake);
      }
      if (!lines.next()) {
        break;
      }
      if (repeatsHeader(lines)) {
        continue;
      }
      List<String> marked = dialect.isComment(lines) ? dialect.markedRow(lines) : null;
      if (marked == null || (layout.markedRows() && fits(marked) && !marked.get(0).contains(" "))) {
        readRow(lines, fields, most, attribute, intake);
      } else if (!warned && fits(marked)) {
        warned = true;
        intake.remarks.add(
            lines.number,
            "taken as a comment, like any other such line; quote the id if it is an edge: "
                + lines.excerpt());
      }
    }
    intake.findings.overran = fields.overran;
  }

  private int ends() {
    return Math.max(columns.source(), columns.target()) + 1;
  }

  private boolean fits(List<String> row) {
    return row.size() >= ends() && (layout.width() == 0 || row.size() <= layout.width());
  }

  private void readRow(
      Lines lines, Fields fields, int most, @Nullable Matcher attribute, Intake intake)
      throws IOException {
    long line = lines.number;
    int ends = ends();
    if (!fields.split(lines, most)) {
      String fault =
          fields.escapes()
              ? "a backslash begins no escape"
              : "a quote is not closed where its field ends";
      intake.bad(line, fault + " in " + lines.excerpt());
    } else if (fields.allEmpty() && isBlankRow(lines)) {
      return;
    } else if (fields.count < ends) {
      intake.bad(
          line,
          "expected "
              + ends
              + " "
              + dialect.description()
              + " columns and found "
              + fields.count
              + " in "
              + lines.excerpt());
    } else if (isNeo4jVertex(fields)) {
      return;
    } else if (hasStrayField(fields)) {
      intake.bad(
          line,
          "there are more than "
              + layout.width()
              + " columns in "
              + lines.excerpt()
              + ", so an id may hold the delimiter and need quotes");
    } else if ((cells.isEmpty() || intake.admitsCells(cells, fields, line))
        && isHeavyEnough(lines, fields, attribute, intake, line)) {
      intake.edge(fields, columns.source(), columns.target(), line);
    }
  }

  private boolean isHeavyEnough(
      Lines lines, Fields fields, @Nullable Matcher attribute, Intake intake, long line)
      throws FormatException {
    if (attribute != null) {
      attribute.reset(Encoding.decodeLeniently(lines.bytes, lines.from, lines.to));
      return intake.admits(attribute.find() ? attribute.group(1) : null, line);
    }
    return columns.weight() < 0 || intake.admits(fields, columns.weight(), line);
  }

  /** Finds a key's value in {@code {'weight': 2.5}} or {@code {'weight': np.float64(2.5)}}. */
  private static Matcher attribute(String key) {
    return Pattern.compile(
            "['\"]" + Pattern.quote(key) + "['\"]\\s*:\\s*(?:np\\.\\w+\\()?['\"]?([^,}'\")]*)")
        .matcher("");
  }

  /** Neo4j's export of a whole database has rows with neither end. */
  private boolean isNeo4jVertex(Fields fields) {

    return fields.isEmpty(columns.source())
        && fields.isEmpty(columns.target())
        && header.containsAll(List.of("_id", "_start"));
  }

  private boolean isBlankRow(Lines lines) {
    for (int p = lines.from; p < lines.to; p++) {
      byte b = lines.bytes[p];
      if (b != dialect.delimiter() && b != ' ' && b != '\t' && b != '"') {
        return false;
      }
    }
    return true;
  }

  /**
   * A field too many shifts the others, as in {@code Doe, Jane,Bob}. Integers hold no delimiter.
   */
  private boolean hasStrayField(Fields fields) {
    int extra = layout.width();
    if (extra == 0
        || fields.count <= extra
        || fields.isEmpty(extra)
        || dialect.delimiter() == '\t') {
      return false;
    }
    boolean integers =
        fields.natural(columns.source()) >= 0 && fields.natural(columns.target()) >= 0;
    // In "Ann Apollo 13 {}" the number is no weight, since that would be in the dictionary.
    boolean weight =
        extra == 2
            && !Double.isNaN(fields.decimal(2))
            && (fields.count == 3 || fields.isEmpty(3) || fields.bytes[fields.from[3]] != '{');
    return !integers && !weight && !Fields.opensRemark(fields.bytes[fields.from[extra]]);
  }

  private boolean repeatsHeader(Lines lines) {
    byte[] repeat = layout.repeat();
    int from =
        Encoding.matches(lines.bytes, lines.from, Encoding.UTF_8_MARK)
            ? lines.from + 3
            : lines.from;
    return lines.to - from == repeat.length
        && Arrays.equals(lines.bytes, from, lines.to, repeat, 0, repeat.length);
  }
}
