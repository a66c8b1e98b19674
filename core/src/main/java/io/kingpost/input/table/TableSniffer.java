package io.kingpost.input.table;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.Limits;
import io.kingpost.input.edges.CellColumns;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.files.WorkbookSheet;
import io.kingpost.input.table.Sample.Row;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works out how to read the delimited files of one run. The parts of an export share their
 * delimiter, the names of their columns and the choice of ends, so no parser is made before all
 * have been seen.
 */
public final class TableSniffer {
  private static final int START_ROWS = 2000;

  /** From how many places in a large file rows are sampled. Its start may well be sorted. */
  private static final int WINDOWS = 8;

  /** What the next part of an export takes over from the last, if it is cut into as many fields. */
  private record Part(byte delimiter, int width, List<String> names, ColumnChoice choice) {}

  private final InputOptions options;
  private final Stores stores;
  private final Set<List<String>> headers;
  private final Set<List<String>> firstEdges = new HashSet<>();
  private final Map<String, Part> lastParts = new HashMap<>();
  private final Map<List<String>, ColumnChoice> choices = new HashMap<>();

  /** The last file that held only a header. Neo4j stores headers that way. */
  private @Nullable Part loneHeader;

  /** Begins a run. It knows these rows as headers, and adds those that it finds. */
  public TableSniffer(InputOptions options, Stores stores, Set<List<String>> headers) {
    this.options = options;
    this.stores = stores;
    this.headers = headers;
  }

  /** Returns whether some file was found to have only a header. */
  public boolean hasLoneHeader() {
    return loneHeader != null;
  }

  /** Returns whether a row that was taken for an edge has proved to be another file's header. */
  public boolean missedAHeader() {
    return !Collections.disjoint(firstEdges, headers);
  }

  /** Returns the choice that all the files with these names for their columns share. */
  public ColumnChoice choice(String input, List<String> names, boolean ordered) {
    return choices.computeIfAbsent(names, key -> new ColumnChoice(input, names, options, ordered));
  }

  /**
   * Looks at one file, and returns what will make its parser; or nothing if it has no rows.
   *
   * @param implied the delimiter that the format stands for, if any
   * @param export the same text for all the parts of one export
   */
  public Optional<Supplier<EdgeParser>> sniff(Head head, @Nullable Byte implied, String export)
      throws IOException {
    Part last = lastParts.getOrDefault(export, loneHeader);
    if (last != null && Dialect.cut(head, last.delimiter()).width() != last.width()) {
      last = null;
    }
    Byte usual = last != null && last.delimiter() > ' ' ? Byte.valueOf(last.delimiter()) : implied;
    Dialect dialect = Dialect.of(head, options.delimiter(), usual);
    Sample sample = Sample.of(head.lines(), dialect, Sample.FEW_ROWS);
    if (sample.width() > 2 || !sample.from(1).all(Row::beginsWithIntegers)) {
      sample = Sample.of(head.lines(), dialect, START_ROWS);
    }
    if (sample.size() > 0) {
      TableShapes.requireTwoColumns(head, dialect, sample);
      boolean known = headers.contains(sample.row(0).cells());
      boolean continues = !known && last != null && !last.names().isEmpty();
      InputOptions given = known ? options.withHeader() : options;
      TableStart start = new TableStart(head, dialect, sample, given, continues);
      Row top = start.header == null ? sample.row(0) : start.header;
      (start.header == null && !known ? firstEdges : headers).add(top.cells());
      Part part = last != null && start.names.isEmpty() ? last : firstPart(start);
      lastParts.put(export, part);
      if (start.data.size() > 0) {
        return Optional.of(plan(start, part));
      }
      loneHeader = part;
    }
    if (!head.whole()) {
      throw new FormatException("its first 64 MiB hold no edge. Check that this is a graph file.");
    }
    return Optional.empty();
  }

  private Part firstPart(TableStart start) {
    String input = start.head.file().name();
    List<String> names = start.names;
    int width = start.data.size() > 0 ? start.data.width() : names.size();
    int widest = start.data.few().stream().mapToInt(Row::width).max().orElse(0);
    InputOptions given = weightKey(start.head) == null ? options : options.withWeight(null, null);
    ColumnChoice choice =
        names.isEmpty()
            ? new ColumnChoice(input, Collections.nCopies(widest, ""), given, true)
            : choice(input, names, true);
    return new Part(start.dialect.delimiter(), width, names, choice);
  }

  private Supplier<EdgeParser> plan(TableStart start, Part part) throws IOException {
    List<String> names = part.names();
    boolean chosen = options.sourceColumn() != null && options.targetColumn() != null;
    if (!chosen) {
      TableShapes.refuseOtherThanEdges(start, names, options.format() == null);
    }
    contribute(start, part.choice());

    InputFile file = start.head.file();
    Dialect dialect = start.dialect;
    int width = !names.isEmpty() ? names.size() : chosen ? 0 : part.width();
    TableParser.Layout layout = start.layout(options.header() == null, width);
    CellColumns cells = EdgeColumns.cells(part.choice().names, options, file.path(), file.name());
    List<String> header = start.header == null ? List.of() : names;
    String key = names.isEmpty() ? weightKey(start.head) : null;
    String form = file.member() instanceof WorkbookSheet ? "xlsx" : dialect.description();
    String escapes = dialect.fields().escapes() ? " with backslash escapes, " : ", ";
    String account = names.equals(start.names) ? start.account : "column names in an earlier file";
    String weight = key == null ? "" : ", weight " + Excerpt.of(key);
    String doubt = names.isEmpty() && options.header() == null ? start.doubt() : "";
    return () -> {
      EdgeColumns columns = part.choice().columns();
      String text = form + escapes + account + "; " + columns.describe(names) + weight + doubt;
      return new TableParser(dialect, layout, header, columns, cells, key, text);
    };
  }

  /** Gives the choice a file's rows: all of a small one, and some from all over a large one. */
  private void contribute(TableStart start, ColumnChoice choice) throws IOException {
    InputFile file = start.head.file();
    boolean whole = start.head.whole() && start.data.size() < START_ROWS - Header.MAX_TITLE_ROWS;
    int windows = whole ? 0 : file.isSeekable() ? WINDOWS : 1;
    long first = start.data.row(0).offset();
    long step = file.isSeekable() ? (file.bytes() - first) / (windows + 1) : Limits.LINE_BYTES;
    List<Row> rows = new ArrayList<>(whole ? start.data.rows() : List.of());
    for (int i = 1; i <= windows && choice.wantedRows() > 0; i++) {
      long from = file.isSeekable() ? first + i * step : 0;
      try (InputStream in = file.open(stores, Math.max(from - 1, 0))) {
        Lines lines = Lines.ofRange(in, from, from + step);
        lines.skipTo(first);
        rows.addAll(Sample.of(lines, start.dialect, choice.wantedRows() / windows).rows());
      }
    }
    choice.add(rows.stream().map(Row::cells).toList(), whole || file.isSeekable());
  }

  /** Returns the weight's name if it is a key in NetworkX's dictionary of attributes. */
  private @Nullable String weightKey(Head head) {
    String key = head.asLatin1().contains("{") ? options.weightColumn() : null;
    return "3".equals(key) ? "weight" : key == null || EdgeColumns.isPosition(key) ? null : key;
  }
}
