package io.kingpost.input.vertices;

import io.kingpost.KingpostException;
import io.kingpost.graph.IdFolding;
import io.kingpost.input.FormatException;
import io.kingpost.input.IdRules;
import io.kingpost.input.files.Compression;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.files.Signature;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Stores;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads files that list vertices, in the encodings and compressions that edge files may have. Each
 * is read once, so it may be a pipe. Blank lines, and those that begin with "# ", are passed over.
 */
public final class VertexFiles {
  private static final int START_BYTES = 1024;
  private static final int MAX_TITLE_LINES = 5;

  private interface LineReader {
    void read(Lines lines, String line) throws IOException;
  }

  private VertexFiles() {}

  /** Reads one id a line. Double quotes around a whole line, as spreadsheets add, are taken off. */
  public static void forEachId(String location, Stores stores, Consumer<String> ids) {
    forEachId(location, stores, IdRules.DEFAULT, ids);
  }

  /** As {@link #forEachId(String, Stores, Consumer)}, with the rules' encoding and folding. */
  public static void forEachId(
      String location, Stores stores, IdRules rules, Consumer<String> ids) {
    IntegerIds list =
        new IntegerIds(row -> ids.accept(rules.fold() ? IdFolding.fold(row.get(0)) : row.get(0)));
    forEachLine(
        location, stores, rules.encoding(), (lines, line) -> list.add(List.of(unquoted(line))));
    list.flush();
  }

  /**
   * Reads an id and a display name from each row: its first two cells, unless a header says
   * otherwise. Where blanks part them, the name is all the rest of the line.
   */
  public static void forEachLabel(
      String location, Stores stores, BiConsumer<String, String> labels) {
    IntegerIds list = new IntegerIds(row -> labels.accept(row.get(0), row.get(1)));
    forEachLine(location, stores, null, new LabelReader(list));
    list.flush();
  }

  /**
   * Reads a table whose first column is the id. Its header comes first, and the other rows are
   * padded to that width with empty cells.
   */
  public static void forEachRow(String location, Stores stores, Consumer<List<String>> rows) {
    RowReader reader = new RowReader();
    IntegerIds list = new IntegerIds(rows);
    List<String> header = new ArrayList<>();
    forEachLine(
        location,
        stores,
        null,
        (lines, line) -> {
          long number = lines.number;
          List<String> cells = reader.cells(lines, line);
          if (header.isEmpty()) {
            header.addAll(cells);
            rows.accept(cells);
          } else if (cells.size() > header.size()) {
            throw new FormatException(
                number,
                "there are more than the header's "
                    + header.size()
                    + " columns in "
                    + lines.excerpt()
                    + ". Put values that hold the delimiter in quotes.");
          } else if (!cells.stream().allMatch(String::isEmpty)) {
            cells.addAll(Collections.nCopies(header.size() - cells.size(), ""));
            list.add(cells);
          }
        });
    list.flush();
  }

  private static final class LabelReader implements LineReader {
    private final RowReader reader = new RowReader();
    private final IntegerIds labels;
    private LabelColumns columns = LabelColumns.FIRST_TWO;

    /** Whether a header may yet come. The rows so far may be a title. */
    private boolean open = true;

    LabelReader(IntegerIds labels) {
      this.labels = labels;
    }

    @Override
    public void read(Lines lines, String line) throws IOException {
      List<String> cells = reader.cells(lines, line);
      if (cells.stream().allMatch(String::isEmpty) || (open && line.startsWith("sep="))) {
        return;
      } else if (open) {
        // A row that begins with a number is no header, whatever its name is.
        open = lines.number <= MAX_TITLE_LINES && !cells.get(0).matches("[-\\d.]+");
        boolean words = open && cells.size() >= 2 && (cells.size() == 2 || !reader.partsByBlanks());
        Optional<LabelColumns> named = words ? LabelColumns.ofHeader(cells) : Optional.empty();
        if (named.isPresent()) {
          columns = named.get();
          open = false;
          return;
        }
      }
      if (cells.size() <= Math.max(columns.id(), columns.name())) {
        throw new FormatException(
            lines.number,
            "expected an id and a name, and found " + lines.excerpt() + ". Part them by a tab.");
      }
      String id = cells.get(columns.id());
      boolean rest = reader.partsByBlanks() && columns.id() == 0 && line.startsWith(id);
      String name =
          rest ? unquoted(line.substring(id.length()).strip()) : cells.get(columns.name());
      if (!name.isEmpty()) {
        labels.add(List.of(id, name));
      }
    }
  }

  private static String unquoted(String text) {
    if (text.length() < 3 || !text.startsWith("\"") || !text.endsWith("\"")) {
      return text;
    }
    String inner = text.substring(1, text.length() - 1);
    return inner.replace("\"\"", "").contains("\"") ? text : inner.replace("\"\"", "\"");
  }

  private static void forEachLine(
      String location, Stores stores, @Nullable String charset, LineReader reader) {
    if (location.startsWith(InputPaths.TABLE_PREFIX)) {
      throw KingpostException.badInput(
          location
              + " is a table in Spark's catalog, and this is read without Spark. Export it as text.");
    }
    String path = Stores.absolute(location);
    try (InputStream stored = new BufferedInputStream(stores.of(path).read(path, 0));
        InputStream plain = new BufferedInputStream(Compression.of(start(stored)).unpack(stored))) {
      byte[] start = start(plain);
      if (Signature.columnar(start) != null || Encoding.matches(start, 0, "PK\3\4")) {
        throw new FormatException(
            "it is not text. Export it as text, with one vertex on each line.");
      }
      Encoding encoding = charset == null ? Encoding.ofStart(start) : Encoding.named(charset);
      plain.skipNBytes(encoding.markBytes(start));
      Lines lines = new Lines(encoding.transcode(plain), 0, Long.MAX_VALUE);
      while (lines.next()) {
        String line = withoutSpaces(lines);
        if (!line.isBlank() && !line.startsWith("# ")) {
          reader.read(lines, line);
        }
      }
    } catch (IOException e) {
      throw InputFile.failure(path, e);
    }
  }

  private static String withoutSpaces(Lines lines) {
    int from = lines.from;
    int to = lines.to;
    while (from < to && (lines.bytes[from] == ' ' || lines.bytes[from] == '\t')) {
      from++;
    }
    while (from < to && (lines.bytes[to - 1] == ' ' || lines.bytes[to - 1] == '\t')) {
      to--;
    }
    return Encoding.decodeLeniently(lines.bytes, from, to);
  }

  private static byte[] start(InputStream buffered) throws IOException {
    buffered.mark(START_BYTES);
    byte[] start = buffered.readNBytes(START_BYTES);
    buffered.reset();
    return start;
  }
}
