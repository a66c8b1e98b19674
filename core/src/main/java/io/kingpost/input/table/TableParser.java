package io.kingpost.input.table;

import io.kingpost.input.FormatException;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.IntegerPairs;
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
 * @param weightKey the weight's key in NetworkX's dictionary of attributes, if it is there
 */
public record TableParser(
    Dialect dialect,
    Layout layout,
    EdgeColumns columns,
    @Nullable String weightKey,
    String description)
    implements EdgeParser {

  /** Rows of a table wider than this are not read to their end to count their fields. */
  private static final int MAX_CHECKED_WIDTH = 12;

  /**
   * Where the rows are.
   *
   * @param rowsOffset where they begin
   * @param width how many fields a row should have at most, or 0 for any number
   * @param possibleCount the number of edges, if the first row should prove to declare it; or -1
   */
  public record Layout(long rowsOffset, int width, long possibleCount, @Nullable Heading heading)
      implements Serializable {
    /** Rows of any width, and nothing else. */
    public static final Layout BARE = new Layout(0, 0, -1, null);
  }

  /**
   * A table's header.
   *
   * @param repeat a line to pass over wherever it stands, as in files that were joined; may be
   *     empty
   * @param recognised whether the names or the options say which columns are the ends
   */
  record Heading(List<String> names, byte[] repeat, boolean recognised) implements Serializable {}

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public boolean hasHeader() {
    return layout.heading() != null;
  }

  @Override
  public List<String> unrecognisedHeader() {
    Heading heading = layout.heading();
    return heading == null || heading.recognised() ? List.of() : heading.names();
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
    boolean fast = columns.source() == 0 && columns.target() == 1 && !intake.weighs();
    IntegerPairs pairs = new IntegerPairs(dialect.delimiter(), 0, Long.MAX_VALUE);
    int needed = Math.max(Math.max(columns.source(), columns.target()), columns.weight()) + 1;
    int most = layout.width() <= MAX_CHECKED_WIDTH ? Math.max(needed, layout.width() + 1) : needed;
    boolean warned = false;
    lines.skipTo(layout.rowsOffset());
    while (true) {
      if (fast) {
        pairs.read(lines, intake);
      }
      if (!lines.next()) {
        break;
      }
      if (dialect.isComment(lines)) {
        warned = warned || warnOfCommentLikeRow(lines, intake);
      } else if (!repeatsHeader(lines)) {
        readRow(lines, fields, most, attribute, intake);
      }
    }
    intake.findings.overran = fields.overran;
  }

  private void readRow(
      Lines lines, Fields fields, int most, @Nullable Matcher attribute, Intake intake)
      throws IOException {
    long line = lines.number;
    int ends = Math.max(columns.source(), columns.target()) + 1;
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
    } else if (isHeavyEnough(lines, fields, attribute, intake, line)) {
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
    Heading heading = layout.heading();
    return fields.isEmpty(columns.source())
        && fields.isEmpty(columns.target())
        && heading != null
        && heading.names().containsAll(List.of("_id", "_start"));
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
    boolean weight = extra == 2 && !Double.isNaN(fields.decimal(2));
    return !integers && !weight && !Fields.opensRemark(fields.bytes[fields.from[extra]]);
  }

  private boolean repeatsHeader(Lines lines) {
    if (layout.heading() == null) {
      return false;
    }
    byte[] header = layout.heading().repeat();
    int from =
        Encoding.matches(lines.bytes, lines.from, Encoding.UTF_8_MARK)
            ? lines.from + 3
            : lines.from;
    return lines.to - from == header.length
        && Arrays.equals(lines.bytes, from, lines.to, header, 0, header.length);
  }

  /** Among text ids, "#java,bob" may be an edge, so skipping it gets a warning. */
  private boolean warnOfCommentLikeRow(Lines lines, Intake intake) {
    if (!intake.findings.textIds
        || lines.to - lines.from < 4
        || lines.bytes[lines.from + 1] == ' ') {
      return false;
    }
    for (int p = lines.from + 2; p < lines.to && lines.firstByte() >= 0; p++) {
      if (lines.bytes[p] == dialect.delimiter()) {
        intake.remark(
            lines.number,
            "taken as a comment, like any other such line; quote the id if it is an edge: "
                + lines.excerpt());
        return true;
      }
    }
    return false;
  }
}
