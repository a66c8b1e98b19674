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
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Fields.Quoting;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Stores;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads files that list vertices, in the encodings and compressions that edge files may have. Each
 * is read once, so it may be a pipe. Blank lines, and those that begin with "# ", are passed over.
 */
public final class VertexFiles {
  private static final int START_BYTES = 1024;

  private interface LineReader {
    void read(Lines lines, String line) throws IOException;
  }

  private VertexFiles() {}

  /** Reads one id a line. Double quotes around a whole line, as spreadsheets add, are taken off. */
  public static void forEachId(String location, Stores stores, Consumer<String> ids) {
    IntegerIds list = new IntegerIds((id, name) -> ids.accept(id));
    forEachLine(location, stores, (lines, line) -> list.add(unquoted(line), ""));
    list.flush();
  }

  /** As {@link #forEachId(String, Stores, Consumer)}, folding the ids if the rules say so. */
  public static void forEachId(
      String location, Stores stores, IdRules rules, Consumer<String> ids) {
    forEachId(location, stores, id -> ids.accept(rules.fold() ? IdFolding.fold(id) : id));
  }

  /**
   * Reads an id and a display name from each line. The first line settles what parts them: a tab,
   * else its first comma, semicolon or bar, else blanks, after which the name is all the rest.
   */
  public static void forEachLabel(
      String location, Stores stores, BiConsumer<String, String> labels) {
    IntegerIds list = new IntegerIds(labels);
    forEachLine(location, stores, new LabelReader(list::add));
    list.flush();
  }

  private static final class LabelReader implements LineReader {
    private static final Pattern UP_TO_DELIMITER =
        Pattern.compile("(?:\"[^\"]*+\")*+[^,;|]*+([,;|])");
    private static final Pattern NUMBER_AND_WORDS = Pattern.compile("\\d++ ++[^,;| ]");

    private final BiConsumer<String, String> labels;
    private @Nullable Fields fields;
    private byte delimiter;

    LabelReader(BiConsumer<String, String> labels) {
      this.labels = labels;
    }

    @Override
    public void read(Lines lines, String line) throws IOException {
      if (fields == null) {
        delimiter = delimiterOf(line);
        fields = new Fields(delimiter, Quoting.DOUBLED);
      }
      if (!fields.split(lines, 2) || fields.count < 2) {
        throw new FormatException(
            lines.number,
            "expected an id and a name, and found " + lines.excerpt() + ". Part them by a tab.");
      }
      String id = fields.text(0);
      boolean rest = delimiter == Fields.BLANKS && line.startsWith(id);
      String name = rest ? unquoted(line.substring(id.length()).strip()) : fields.text(1);
      if (!name.isEmpty()) {
        labels.accept(id, name);
      }
    }

    private static byte delimiterOf(String line) {
      Matcher first = UP_TO_DELIMITER.matcher(line);
      if (line.indexOf('\t') >= 0) {
        return '\t';
      }
      // In "7 Doe, Jane" the comma is part of the name.
      return first.lookingAt() && !NUMBER_AND_WORDS.matcher(line).lookingAt()
          ? (byte) first.group(1).charAt(0)
          : Fields.BLANKS;
    }
  }

  private static String unquoted(String text) {
    if (text.length() < 3 || !text.startsWith("\"") || !text.endsWith("\"")) {
      return text;
    }
    String inner = text.substring(1, text.length() - 1);
    return inner.replace("\"\"", "").contains("\"") ? text : inner.replace("\"\"", "\"");
  }

  private static void forEachLine(String location, Stores stores, LineReader reader) {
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
      Encoding encoding = Encoding.ofStart(start);
      plain.skipNBytes(Encoding.markBytes(start));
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
