package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Sample.Row;
import io.kingpost.input.table.TableParser.Layout;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the start of one delimited file shows: where its rows begin, and any names for its columns.
 *
 * @param names none if the file has none
 * @param header the row that holds them, unless a comment does
 * @param data the first rows after any title and header
 * @param account says for the user what stands above the rows
 */
record TableStart(
    Head head,
    Dialect dialect,
    List<String> names,
    @Nullable Row header,
    Sample data,
    String account) {
  /**
   * Looks at a file's first rows.
   *
   * @param headers the headers of the other files
   * @param continues whether it follows a part of the same export that has a header. It then needs
   *     none of its own, whatever the options say.
   */
  static TableStart of(
      Head head,
      Dialect dialect,
      Sample sample,
      InputOptions options,
      Set<List<String>> headers,
      boolean continues)
      throws IOException {
    int title = 0;
    while (title < Math.min(sample.size() - 1, Header.MAX_TITLE_ROWS)
        && isTitle(sample.row(title), sample.from(title + 1))) {
      title++;
    }
    int index = -1;
    List<String> commented = List.of();
    if (!Boolean.FALSE.equals(options.header())) {
      commented = commentedNames(head, dialect, sample, options);
      boolean open = !continues && commented.isEmpty();
      index =
          headers.contains(sample.row(0).cells())
              ? 0
              : Header.find(sample, options, open && options.header() != null);
      index = index < 0 && open && Header.isLoneHeader(sample.from(title)) ? title : index;
    }
    if (index >= 0) {
      Row header = sample.row(index);
      Sample data = sample.from(index + 1);
      String account = "header on line " + header.line() + (index > 0 ? ", below a title" : "");
      return new TableStart(head, dialect, names(header, data), header, data, account);
    }
    String account = commented.isEmpty() ? "no header" : "column names in a comment";
    account += title > 0 ? ", below a title of " + Excerpt.of(sample.row(0).cell(0)) : "";
    return new TableStart(head, dialect, commented, null, sample.from(title), account);
  }

  /** A title is one text that is no id. With a delimiter after it, it could be half an edge. */
  private static boolean isTitle(Row row, Sample below) {
    String text = row.cell(0);
    return row.filled() == 1
        && Cell.of(text) == Cell.TEXT
        && !text.equals("\"")
        && !below.holds(text)
        && (row.width() == 1 || text.contains(" ") || below.kind(0) != Cell.TEXT);
  }

  /** R writes row names, which never repeat, with no name above them. */
  private static List<String> names(Row header, Sample data) {
    List<String> names = new ArrayList<>(header.cells());
    int last = names.size();
    Predicate<Row> endsInId = row -> data.without(row).holds(row.cell(last), last);
    if (data.size() > 1
        && data.all(row -> row.width() == last + 1)
        && data.kind(last) != Cell.EMPTY
        && data.hasKey()
        && (data.countsRows() || data.size() >= 20 || data.any(endsInId))) {
      names.add(0, "");
    }
    return names;
  }

  /** Returns the names in the last comment above the rows, as in SNAP's "# FromNodeId ToNodeId". */
  private static List<String> commentedNames(
      Head head, Dialect dialect, Sample sample, InputOptions options) {
    byte[] line = lastLineAbove(head, sample.row(0));
    String comment = Encoding.decodeLeniently(line, Math.min(1, line.length), line.length).strip();
    List<String> names = List.of(comment.split(" *\\Q" + (char) dialect.delimiter() + "\\E *", -1));
    // Words in a sentence are as many as the columns too often, so they must be known names.
    boolean delimited = names.size() == sample.width() && dialect.delimiter() != Fields.BLANKS;
    List<String> cells =
        delimited || dialect.delimiter() > ' ' ? names : List.of(comment.split("\\s+"));
    boolean known =
        Header.hasAny(cells, Header.wantedColumns(options))
            || Header.hasAny(cells, Stream.ofNullable(options.weightColumn()))
            || ColumnNames.ofEnds(cells).isPresent()
            || (delimited && cells.size() > 2 && Header.standsOut(new Row(0, 0, 0, cells), sample));
    return known && cells.size() == sample.width() ? cells : List.of();
  }

  private static byte[] lastLineAbove(Head head, Row row) {
    String above = head.asLatin1().substring(0, (int) row.offset()).stripTrailing();
    int start = Math.max(above.lastIndexOf('\n'), above.lastIndexOf('\r')) + 1;
    return Arrays.copyOfRange(head.text(), start, above.length());
  }

  /** Returns the bytes of a row's first line. */
  static byte[] firstLine(Head head, Row row) {
    int end = (int) row.offset();
    while (end < row.end() && head.text()[end] != '\n' && head.text()[end] != '\r') {
      end++;
    }
    return Arrays.copyOfRange(head.text(), (int) row.offset(), end);
  }

  /**
   * Returns where the rows are.
   *
   * @param width how many fields a row should have at most, or 0 for any number
   */
  Layout layout(InputOptions options, int width) throws IOException {
    Sample unmarked =
        new Sample(data.few().stream().filter(row -> !row.cell(0).matches("(?s)[#%].*")).toList());
    boolean textIds = unmarked.size() == 0 || unmarked.kind(0) == Cell.TEXT;
    boolean marked = textIds && (!names.isEmpty() || dialect.delimiter() != Fields.BLANKS);
    if (header != null) {
      // A header that only --header tells from an edge, such as "a,b", may be an edge further down.
      boolean distinct =
          options.header() == null
              || ColumnNames.ofEnds(names).isPresent()
              || Header.standsOut(header, data);
      return new Layout(
          header.end(), width, -1, distinct ? firstLine(head, header) : new byte[0], marked);
    }
    Row first = data.row(0);
    long count = options.header() == null ? TableShapes.edgeCountInFirstRow(data) : -1;
    // Above the first row, "#java,bob" is an edge if bob is a vertex, and else perhaps a header.
    for (Lines lines = head.lines();
        textIds && names.isEmpty() && lines.next() && lines.lineOffset() < first.offset(); ) {
      List<String> cells = dialect.markedRow(lines);
      if (cells.size() == data.width() && cells.stream().anyMatch(data::holds)) {
        return new Layout(lines.lineOffset(), width, count, new byte[0], true);
      }
    }
    return new Layout(first.offset(), width, count, lastLineAbove(head, first), marked);
  }

  /** Returns what to tell the user of a first row or last comment that may have been misjudged. */
  String doubt(InputOptions options) throws IOException {
    if (!names.isEmpty() || options.header() != null) {
      return "";
    }
    Row first = data.row(0);
    Lines above = Lines.of(lastLineAbove(head, first));
    boolean aboveIntegers = data.size() > 1 && data.from(1).all(Row::beginsWithIntegers);
    if (Header.isLoneFirstRow(data) || (aboveIntegers && !first.beginsWithIntegers())) {
      return "; " + Excerpt.of(first.cells()) + " is an edge (else give --header)";
    }
    List<String> cells = above.next() ? dialect.markedRow(above) : List.of();
    return cells.size() == data.width() && !data.holds(cells.get(1))
        ? "; " + above.excerpt() + " is a comment (else put its first id in quotes)"
        : "";
  }
}
