package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.Limits;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Sample.Row;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Fields.Quoting;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out a table's delimiter, header and columns, and refuses where they are in real doubt. */
public final class TableSniffer {
  private static final Pattern OWN_HEADER =
      Pattern.compile("src\tdst\ttrussness|result\tk\tsrc\tdst");
  private static final int SAMPLE_ROWS = 2000;

  private final Head head;
  private final InputOptions options;
  private final Dialect dialect;
  private final String name;

  private TableSniffer(Head head, InputOptions options, Dialect dialect) {
    this.head = head;
    this.options = options;
    this.dialect = dialect;
    this.name = head.file().name();
  }

  /**
   * Returns the parser of a table, or nothing if it has no rows.
   *
   * @param implied the delimiter that the format's name stands for, if any
   * @param inherited the names of the columns, should the table have none of its own
   */
  public static Optional<EdgeParser> parser(
      Head head, InputOptions options, @Nullable Byte implied, List<String> inherited)
      throws IOException {
    Lines lines = head.lines();
    String first = lines.next() ? head.asLatin1().substring(0, lines.to) : "";
    // Excel reads and writes a first line that names the delimiter.
    boolean separatorLine = first.length() == 5 && first.startsWith("sep=");
    Byte known = separatorLine ? Byte.valueOf((byte) first.charAt(4)) : implied;
    if (options.delimiter() != null) {
      known = Dialect.delimiter(options.delimiter());
    }
    boolean own = isOwnOutput(head) && (known == null || known == '\t');
    Dialect dialect =
        own ? new Dialect((byte) '\t', Quoting.ESCAPES, false) : Dialect.of(head, known);
    Sample sample = Sample.of(head, dialect, Sample.FEW_ROWS);
    if (sample.size() == Sample.FEW_ROWS
        && (sample.width() > 2 || sample.integerPairs() < sample.size() - 1)) {
      sample = Sample.of(head, dialect, SAMPLE_ROWS);
    }
    return new TableSniffer(head, options, dialect)
        .parser(sample.from(separatorLine ? 1 : 0), inherited);
  }

  /** Returns whether a file is a table of edges as Kingpost writes them, with escapes. */
  public static boolean isOwnOutput(Head head) throws IOException {
    return OWN_HEADER.matcher(head.firstLine("")).matches();
  }

  /** Returns the names in a table that has no rows, if they say which are the ends. */
  public static List<String> loneHeader(Head head) throws IOException {
    Sample sample = Sample.of(head, Dialect.of(head, null), 1);
    return Header.named(sample) == 0 ? sample.row(0).cells() : List.of();
  }

  private Optional<EdgeParser> parser(Sample sample, List<String> inherited) throws IOException {
    if (sample.size() == 0) {
      return nothing();
    }
    requireTwoColumns(sample);
    boolean declared = Boolean.TRUE.equals(options.header());
    int index =
        Boolean.FALSE.equals(options.header()) ? -1 : Header.find(sample, options, declared);
    List<String> commented =
        Boolean.FALSE.equals(options.header()) ? List.of() : commentedNames(sample);
    if (!commented.isEmpty() && declared && Header.find(sample, options, false) < 0) {
      index = -1;
    }
    Sample data = sample.from(index + 1);
    if (data.size() == 0) {
      return nothing();
    }
    Row header = index < 0 ? null : sample.row(index);
    List<String> names = header == null ? commented : names(header, data);
    String heading = names.isEmpty() ? "no header" : "column names in a comment";
    if (names.isEmpty() && inherited.size() == data.width()) {
      names = inherited;
      heading = "column names in an earlier file";
    } else if (header != null) {
      heading = "header on line " + header.line() + (index > 0 ? ", below a title" : "");
      refuseSecondHeader(data);
    }
    boolean chosen = options.sourceColumn() != null && options.targetColumn() != null;
    if (!chosen) {
      TableShapes.refuseOtherThanEdges(names, data, options);
    }
    String weightKey = weightKey(names);
    InputOptions columnar = weightKey == null ? options : withoutWeight();
    EdgeColumns columns =
        names.isEmpty()
            ? new ColumnEvidence(data, name).choose(columnar)
            : EdgeColumns.choose(names, columnar, name);
    boolean recognised = chosen || EdgeColumns.byName(names).isPresent();
    if (!recognised && names.size() > 2) {
      new ColumnEvidence(data, name).refuseUnlikeEnds(names, options, columns);
    }
    if (names.size() > 2 && new ColumnEvidence(data, name).holdTimes(columns)) {
      columns.refusePeriod(names, options, name);
    }
    int width = names.isEmpty() && chosen ? 0 : names.isEmpty() ? data.width() : names.size();
    TableParser.Layout layout;
    if (header == null) {
      long count = options.header() == null ? TableShapes.edgeCountInFirstRow(sample) : -1;
      layout = new TableParser.Layout(sample.row(0).offset(), width, count, null);
    } else {
      // A header that only --header tells from an edge, such as "a,b", may be an edge further down.
      boolean distinct =
          !declared || EdgeColumns.byName(names).isPresent() || Header.standsOut(header, data);
      byte[] repeat = distinct ? firstLine(header) : new byte[0];
      layout =
          new TableParser.Layout(
              header.end(), width, -1, new TableParser.Heading(names, repeat, recognised));
    }
    return Optional.of(
        new TableParser(
            dialect, layout, columns, weightKey, describe(heading, names, columns, data)));
  }

  private Optional<EdgeParser> nothing() throws FormatException {
    if (!head.whole()) {
      throw new FormatException("its first 64 MiB hold no edge. Check that this is a graph file.");
    }
    return Optional.empty();
  }

  private void requireTwoColumns(Sample sample) throws FormatException {
    if (sample.countOfWidth(2, Integer.MAX_VALUE) > 0) {
      return;
    }
    Row row = sample.row(0);
    if (row.end() - row.offset() >= Limits.LINE_BYTES) {
      throw Limits.lineTooLong(row.line(), false);
    }
    byte[] line = firstLine(row);
    throw new FormatException(
        row.line(),
        "an edge needs two columns, and read as "
            + dialect.description()
            + " there is one: "
            + Encoding.excerpt(line, 0, line.length)
            + ". Check its quotes, or give --delimiter or --format.");
  }

  private byte[] firstLine(Row row) {
    int end = (int) row.offset();
    while (end < row.end() && head.text()[end] != '\n' && head.text()[end] != '\r') {
      end++;
    }
    return Arrays.copyOfRange(head.text(), (int) row.offset(), end);
  }

  /** R writes row names with no name above them. */
  private List<String> names(Row header, Sample data) {
    List<String> names = new ArrayList<>(header.cells());
    if (data.width() == names.size() + 1
        && data.size() > 1
        && (data.countsRows(0) || hasRowNames(names, data))
        && data.kind(names.size()) != Cell.EMPTY) {
      names.add(0, "");
    }
    return names;
  }

  private boolean hasRowNames(List<String> names, Sample data) {
    int[] ends = EdgeColumns.byName(names).orElse(new int[] {0, 1});
    ColumnEvidence evidence = new ColumnEvidence(data, name);
    // In the first rows of a long file, sources may not have repeated yet.
    return evidence.isSerial(0, ends[0] + 1)
        || (head.whole()
            && data.size() < SAMPLE_ROWS - 1
            && evidence.isKey(0, ends[0] + 1, ends[1] + 1));
  }

  /** Returns the names in the last comment above the rows, as in SNAP's "# FromNodeId ToNodeId". */
  private List<String> commentedNames(Sample sample) throws IOException {
    String above = head.asLatin1().substring(0, (int) sample.row(0).offset()).stripTrailing();
    int start = Math.max(above.lastIndexOf('\n'), above.lastIndexOf('\r')) + 1;
    if (start == above.length()) {
      return List.of();
    }
    String comment = Encoding.decodeLeniently(head.text(), start + 1, above.length()).strip();
    boolean blanks = dialect.delimiter() == '\t' || dialect.delimiter() == Fields.BLANKS;
    List<String> names =
        List.of(
            comment.split(blanks ? "\\s+" : "\\s*\\Q" + (char) dialect.delimiter() + "\\E\\s*"));
    boolean wanted =
        names.contains(String.valueOf(options.sourceColumn()))
            || names.contains(String.valueOf(options.weightColumn()));
    return names.size() == sample.width() && (wanted || EdgeColumns.byName(names).isPresent())
        ? names
        : List.of();
  }

  private void refuseSecondHeader(Sample data) throws FormatException {
    Sample below = data.from(1);
    if (options.header() == null
        && dialect.quoting() != Quoting.ESCAPES
        && below.size() >= 5
        && below.integerPairs() == below.few().size()
        && Header.standsOut(data.row(0), below)) {
      throw new FormatException(
          data.row(0).line(),
          Excerpt.of(data.row(0).cells())
              + " looks like a second row of the header. Delete it, or give --header to read it as an edge.");
    }
  }

  /** Returns the weight's name if it is a key in NetworkX's dictionary of attributes. */
  private @Nullable String weightKey(List<String> names) {
    String wanted = options.weightColumn();
    if (wanted == null || !names.isEmpty() || !head.asLatin1().contains("{")) {
      return null;
    }
    return wanted.equals("3") ? "weight" : EdgeColumns.position(wanted) < 0 ? wanted : null;
  }

  private InputOptions withoutWeight() {
    return new InputOptions(
        null, options.sourceColumn(), options.targetColumn(), null, null, false, null, null);
  }

  private String describe(String heading, List<String> names, EdgeColumns columns, Sample sample) {
    StringBuilder text = new StringBuilder(dialect.description());
    text.append(dialect.quoting() == Quoting.ESCAPES ? " with backslash escapes" : "");
    text.append(", ").append(heading);
    text.append("; source ").append(column(names, columns.source()));
    text.append(", target ").append(column(names, columns.target()));
    if (options.weightColumn() != null) {
      text.append(", weight ")
          .append(
              columns.weight() < 0
                  ? Excerpt.of(options.weightColumn())
                  : column(names, columns.weight()));
    }
    if (names.isEmpty()
        && options.header() == null
        && (Header.isLoneFirstRow(sample)
            || (!sample.row(0).beginsWithIntegers()
                && sample.integerPairs() == sample.few().size() - 1))) {
      text.append("; ")
          .append(Excerpt.of(sample.row(0).cells()))
          .append(" is an edge (else give --header)");
    }
    return text.toString();
  }

  private static String column(List<String> names, int column) {
    String position = "column " + (column + 1);
    return names.isEmpty() ? position : Excerpt.of(names.get(column)) + " (" + position + ")";
  }
}
