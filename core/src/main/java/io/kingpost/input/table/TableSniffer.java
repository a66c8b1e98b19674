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
import io.kingpost.input.text.Fields.Quoting;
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
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how to read the delimited files of one run. The parts of an export share their
 * delimiter, the names of their columns and the choice of ends, so no parser is made before all
 * have been seen.
 */
public final class TableSniffer {
  private static final Pattern OWN_HEADER =
      Pattern.compile("src\tdst\ttrussness|result\tk\tsrc\tdst");
  private static final int START_ROWS = 2000;

  /** From how many places in a large file rows are sampled. Its start may well be sorted. */
  private static final int WINDOWS = 8;

  /** What the next part of an export may take over from the last. */
  private record Part(
      byte delimiter,
      int width,
      List<String> names,
      List<Boolean> textColumns,
      ColumnChoice choice) {}

  private final InputOptions options;
  private final Stores stores;
  private final Set<List<String>> headers;
  private final Set<List<String>> firstEdges = new HashSet<>();
  private final Map<String, Part> lastParts = new HashMap<>();
  private final Map<List<String>, ColumnChoice> choices = new HashMap<>();

  /** The names in the last file that held only a header. Neo4j stores headers that way. */
  private List<String> loneHeader = List.of();

  /** Begins a run. It knows these rows as headers, and adds those that it finds. */
  public TableSniffer(InputOptions options, Stores stores, Set<List<String>> headers) {
    this.options = options;
    this.stores = stores;
    this.headers = headers;
  }

  /** Returns whether a file is a table of edges as Kingpost writes them, with escapes. */
  public static boolean isOwnOutput(Head head) throws IOException {
    return OWN_HEADER.matcher(head.firstLine("")).matches();
  }

  /** Returns whether some file was found to have only a header. */
  public boolean hasLoneHeader() {
    return !loneHeader.isEmpty();
  }

  /** Returns whether a row that was taken for an edge has proved to be another file's header. */
  public boolean missedAHeader() {
    return firstEdges.stream().anyMatch(headers::contains);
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
    Part last = lastParts.get(export);
    // Excel reads and writes a first line that names the delimiter.
    boolean separatorLine = Pattern.compile("sep=.([\r\n]|$)").matcher(head.asLatin1()).lookingAt();
    Dialect dialect = dialect(head, separatorLine ? Byte.valueOf(head.text()[4]) : implied, last);
    Sample sample = Sample.of(head, dialect, Sample.FEW_ROWS);
    if (sample.size() == Sample.FEW_ROWS
        && (sample.width() > 2 || sample.count(Row::beginsWithIntegers) < sample.size() - 1)) {
      sample = Sample.of(head, dialect, START_ROWS);
    }
    sample = sample.from(separatorLine ? 1 : 0);
    if (sample.size() > 0) {
      TableShapes.requireTwoColumns(head, dialect, sample);
      if (last != null
          && (last.delimiter() != dialect.delimiter() || last.width() != sample.width())) {
        last = null;
      }
      boolean continues = last != null && !last.names().isEmpty();
      TableStart start = TableStart.of(head, dialect, sample, options, headers, continues);
      if (start.header() != null) {
        headers.add(start.header().cells());
      } else if (!Boolean.FALSE.equals(options.header())) {
        firstEdges.add(sample.row(0).cells());
      }
      if (start.data().size() > 0) {
        return Optional.of(plan(start, last, export));
      }
      loneHeader = start.names();
    }
    if (!head.whole()) {
      throw new FormatException("its first 64 MiB hold no edge. Check that this is a graph file.");
    }
    return Optional.empty();
  }

  private Dialect dialect(Head head, @Nullable Byte implied, @Nullable Part last)
      throws IOException {
    Byte known =
        options.delimiter() == null
            ? implied
            : Byte.valueOf(Dialect.delimiter(options.delimiter()));
    if (isOwnOutput(head) && (known == null || known == '\t')) {
      return new Dialect((byte) '\t', Quoting.ESCAPES, false);
    } else if (known == null && last != null && last.delimiter() > ' ') {
      Dialect same = Dialect.of(head, last.delimiter());
      if (Sample.of(head, same, Sample.FEW_ROWS).width() == last.width()) {
        return same;
      }
    }
    return Dialect.of(head, known);
  }

  private Supplier<EdgeParser> plan(TableStart start, @Nullable Part last, String export)
      throws IOException {
    Sample data = start.data();
    String input = start.head().file().name();
    List<Boolean> text =
        IntStream.range(0, data.width()).mapToObj(i -> data.kind(i) == Cell.TEXT).toList();
    List<String> own = start.names();
    boolean sameKinds = last != null && (data.size() < 20 || last.textColumns().equals(text));
    Part model = own.isEmpty() && sameKinds ? last : null;
    List<String> given = own.isEmpty() && loneHeader.size() == data.width() ? loneHeader : own;
    List<String> names = model != null ? model.names() : given;
    boolean chosen = options.sourceColumn() != null && options.targetColumn() != null;
    if (!chosen) {
      TableShapes.refuseOtherThanEdges(start, names, options);
    }
    TableShapes.refuseSecondHeader(start, options);

    String weightKey = names.isEmpty() ? weightKey(start.head()) : null;
    int widest = data.few().stream().mapToInt(Row::width).max().orElse(0);
    List<String> all = names.isEmpty() ? Collections.nCopies(widest, "") : names;
    Dialect dialect = start.dialect();
    if (model == null) {
      InputOptions ofColumns = weightKey == null ? options : options.withWeight(null, null);
      ColumnChoice fresh =
          names.isEmpty()
              ? new ColumnChoice(input, all, ofColumns, true)
              : choice(input, names, true);
      model = new Part(dialect.delimiter(), data.width(), names, text, fresh);
    }
    lastParts.put(export, model);
    ColumnChoice choice = model.choice();
    contribute(start, choice);

    int width = !names.isEmpty() ? names.size() : chosen ? 0 : data.width();
    TableParser.Layout layout = start.layout(options, width);
    CellColumns cells = EdgeColumns.cells(all, options, start.head().file().path(), input);
    String account =
        (start.head().file().member() instanceof WorkbookSheet ? "xlsx" : dialect.description())
            + (dialect.quoting() == Quoting.ESCAPES ? " with backslash escapes, " : ", ")
            + (names.equals(own) ? start.account() : "column names in an earlier file");
    String doubt = names.isEmpty() ? start.doubt(options) : "";
    List<String> header = start.header() == null ? List.of() : names;
    return () -> {
      EdgeColumns columns = choice.columns();
      String weight = weightKey == null ? "" : ", weight " + Excerpt.of(weightKey);
      String description = account + "; " + columns.describe(names) + weight + doubt;
      return new TableParser(dialect, layout, header, columns, cells, weightKey, description);
    };
  }

  /** Gives the choice a file's rows: all of a small one, and some from all over a large one. */
  private void contribute(TableStart start, ColumnChoice choice) throws IOException {
    InputFile file = start.head().file();
    int wanted = choice.wantedRows();
    if (wanted == 0) {
      return;
    }
    boolean whole =
        start.head().whole() && start.data().size() < START_ROWS - Header.MAX_TITLE_ROWS;
    long first = start.data().row(0).offset();
    int windows = file.isSeekable() ? WINDOWS : 1;
    List<Row> rows = new ArrayList<>(whole ? start.data().rows() : List.of());
    for (int i = 0; i < windows && !whole; i++) {
      // The smallest ids of a sorted file overlap with any weights, so the very start is left out.
      long step = (file.bytes() - first) / (windows + 1);
      long from = file.isSeekable() ? first + (i + 1) * step : 0;
      try (InputStream in = file.open(stores, Math.max(from - 1, 0))) {
        Lines lines = Lines.ofRange(in, from, file.isSeekable() ? from + step : Limits.LINE_BYTES);
        lines.skipTo(first);
        rows.addAll(Sample.of(lines, start.dialect(), wanted / windows).rows());
      }
    }
    choice.add(rows.stream().map(Row::cells).toList(), whole || file.isSeekable());
  }

  /** Returns the weight's name if it is a key in NetworkX's dictionary of attributes. */
  private @Nullable String weightKey(Head head) {
    String wanted = options.weightColumn();
    if (wanted == null || !head.asLatin1().contains("{")) {
      return null;
    }
    return wanted.equals("3") ? "weight" : EdgeColumns.isPosition(wanted) ? null : wanted;
  }
}
