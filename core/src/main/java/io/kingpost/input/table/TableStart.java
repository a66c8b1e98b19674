package io.kingpost.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Sample.Row;
import io.kingpost.input.table.TableParser.Layout;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the start of one delimited file shows: where its rows begin, and any names for them. */
final class TableStart {
  final Head head;
  final Dialect dialect;
  final @Nullable Row header;

  /** The names in the header or in a comment, or none. */
  final List<String> names;

  /** The first rows after any title and header. */
  final Sample data;

  /** Says for the user what stands above the rows. */
  final String account;

  /** Looks at the first rows. A part needs no header if it {@code continues} one that has it. */
  TableStart(Head head, Dialect dialect, Sample sample, InputOptions options, boolean continues)
      throws IOException {
    this.head = head;
    this.dialect = dialect;
    Sample body = sample;
    while (sample.size() - body.size() < Header.MAX_TITLE_ROWS && Header.startsWithTitle(body)) {
      body = body.from(1);
    }
    boolean denied = Boolean.FALSE.equals(options.header());
    List<String> commented = denied ? List.of() : commentedNames(sample, options.columns());
    int index = denied ? -1 : Header.find(body, options.columns());
    if (index < 0 && !denied && !continues && commented.isEmpty()) {
      index = options.header() != null ? body.firstFullRow() : Header.isLoneHeader(body) ? 0 : -1;
    }
    header = index < 0 ? null : body.row(index);
    data = body.from(index + 1);
    names = header == null ? commented : names(header, data);
    String heading = names.isEmpty() ? "no header" : "column names in a comment";
    boolean titled = index > 0 || body.size() < sample.size();
    String title = titled ? ", below a title of " + Excerpt.of(sample.row(0).cell(0)) : "";
    account = (header == null ? heading : "header on line " + header.line()) + title;
  }

  /** R writes row names, which never repeat, with no name above them. */
  private static List<String> names(Row header, Sample data) {
    int last = header.width();
    List<String> names = new ArrayList<>(header.cells());
    Predicate<Row> endsInId = row -> data.without(row).holds(row.cell(last), last);
    boolean longer = data.size() > 1 && data.all(row -> row.width() == last + 1);
    boolean keyed = longer && data.kind(last) != Cell.EMPTY && data.hasKey();
    if (keyed && (data.countsRows() || data.size() >= 20 || data.any(endsInId))) {
      names.add(0, "");
    }
    return names;
  }

  /** Returns the names in the last comment above the rows, as in SNAP's "# FromNodeId ToNodeId". */
  private List<String> commentedNames(Sample sample, List<String> wanted) {
    byte[] line = lastLineBefore(sample.row(0).offset());
    String comment = Encoding.decodeLeniently(line, Math.min(1, line.length), line.length).strip();
    char delimiter = (char) dialect.delimiter();
    boolean delimited = delimiter != ' ' && comment.indexOf(delimiter) >= 0;
    List<String> cells = List.of(comment.split(delimited ? " *\\Q" + delimiter + "\\E *" : "\\s+"));
    // Words in a sentence are as many as the columns too often, so they must be known names.
    boolean known = EdgeColumns.namesAny(cells, wanted) || !ColumnNames.ofEnds(cells).isEmpty();
    known |= delimited && cells.size() > 2 && Header.standsOut(new Row(0, 0, 0, cells), sample);
    return known && cells.size() == sample.width() ? cells : List.of();
  }

  /** Returns the bytes of the last line that is not blank before an offset in the text. */
  private byte[] lastLineBefore(long offset) {
    String above = head.asLatin1().substring(0, (int) offset);
    int last = above.stripTrailing().length() - 1;
    int start = Math.max(above.lastIndexOf('\n', last), above.lastIndexOf('\r', last)) + 1;
    return above.substring(start).lines().findFirst().orElse("").getBytes(ISO_8859_1);
  }

  /** Returns where the rows are. They have at most {@code width} fields, unless that is 0. */
  Layout layout(boolean guessed, int width) throws IOException {
    List<String> ids = data.few().stream().map(row -> row.cell(0)).toList();
    boolean textIds = !Cell.ofMost(ids.stream().filter(id -> !id.matches("[#%].*"))).isQuantity();
    boolean marked = textIds && (!names.isEmpty() || dialect.delimiter() != Fields.BLANKS);
    boolean aboveIntegers = data.size() > 5 && data.from(1).all(Row::beginsWithIntegers);
    if (header != null && guessed && aboveIntegers && data.startsAlone()) {
      String fault =
          " looks like a second row of the header. Delete it, or give --header to read it as an edge.";
      throw new FormatException(data.row(0).line(), Excerpt.of(data.row(0).cells()) + fault);
    } else if (header != null) {
      // A header that only --header tells from an edge, such as "a,b", may be an edge further down.
      boolean distinct = guessed || Header.standsOut(header, data);
      byte[] repeat = distinct ? lastLineBefore(header.end()) : new byte[0];
      return new Layout(header.end(), width, -1, repeat, marked);
    }
    long first = data.row(0).offset();
    long count = guessed ? TableShapes.edgeCountInFirstRow(data) : -1;
    // Above the first row, "#java,bob" is an edge if bob is a vertex, and else perhaps a header.
    Lines lines = head.lines();
    while (textIds && names.isEmpty() && lines.next() && lines.lineOffset() < first) {
      List<String> cells = dialect.markedRow(lines);
      if (cells.size() == data.width() && cells.stream().anyMatch(data::holds)) {
        return new Layout(lines.lineOffset(), width, count, new byte[0], true);
      }
    }
    return new Layout(first, width, count, lastLineBefore(first), marked);
  }

  /** Returns what to tell the user of a first row or last comment that may have been misjudged. */
  String doubt() throws IOException {
    Row first = data.row(0);
    boolean aboveIntegers = data.size() > 1 && data.from(1).all(Row::beginsWithIntegers);
    if (data.startsAlone() || (aboveIntegers && !first.beginsWithIntegers())) {
      return "; " + Excerpt.of(first.cells()) + " is an edge (else give --header)";
    }
    Lines above = Lines.of(lastLineBefore(first.offset()));
    List<String> cells = above.next() ? dialect.markedRow(above) : List.of();
    String note = "; " + above.excerpt() + " is a comment (else put its first id in quotes)";
    return cells.size() == data.width() && !data.holds(cells.get(1)) ? note : "";
  }
}
