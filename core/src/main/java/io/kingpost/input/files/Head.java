package io.kingpost.input.files;

import io.kingpost.input.Limits;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The start of a file's text, from which its format is worked out.
 *
 * @param text whole lines, unless a single one fills it
 * @param asLatin1 the same, one character to a byte, for searching
 * @param whole whether that is all of the file
 */
public record Head(InputFile file, byte[] text, String asLatin1, boolean whole) {
  private static final int FIRST_BYTES = 1 << 16;
  private static final int ENOUGH_BYTES = 1 << 20;
  private static final int ENOUGH_LINES = 40;

  private Head(InputFile file, byte[] text, boolean whole) {
    this(file, text, Encoding.latin1(text), whole);
  }

  /** Returns the first bytes of a file as it is stored. */
  public static byte[] storedStart(Store.Entry entry, Stores stores) {
    // A pipe has no size either, and opening one may wait for ever.
    if (entry.bytes() == 0) {
      return new byte[0];
    }
    try (InputStream in = stores.of(entry.path()).read(entry.path(), 0)) {
      return in.readNBytes(Signature.BYTES);
    } catch (IOException e) {
      throw InputFile.failure(entry.path(), e);
    }
  }

  /** Reads the start of a file, and finds its encoding unless the user has named it. */
  public static Head of(InputFile stored, Stores stores, @Nullable String named)
      throws IOException {
    if (stored.bytes() == 0) {
      return new Head(stored, new byte[0], true);
    }
    byte[] text = start(stored, stores, FIRST_BYTES);
    boolean detected = named == null;
    Encoding encoding = named == null ? Encoding.ofStart(text) : Encoding.named(named);
    if (Signature.columnar(text) != null || stored.member() instanceof WorkbookSheet) {
      encoding = Encoding.UTF_8;
    }
    InputFile file = stored.withEncoding(encoding, encoding.markBytes(text));
    int size = FIRST_BYTES;
    if (encoding.isTranscoded() || file.markBytes() > 0) {
      text = start(file, stores, size);
    }
    while (text.length == size && needsMore(text)) {
      size *= 4;
      text = start(file, stores, size);
    }
    boolean whole = text.length < size;
    if (!whole) {
      text = Arrays.copyOf(text, wholeLines(text));
    }
    if (detected
        && !encoding.isTranscoded()
        && file.markBytes() == 0
        && Encoding.looksLikeWindows1252(text)) {
      file = file.withEncoding(Encoding.WINDOWS_1252, 0);
    }
    return new Head(file, text, whole);
  }

  public Lines lines() {
    return Lines.of(text);
  }

  /** Returns the first lines that are not blank, stripped, leaving out those with these starts. */
  public List<String> firstLines(int most, String commentMarks) throws IOException {
    List<String> found = new ArrayList<>();
    Lines lines = lines();
    while (found.size() < most && lines.nextBut(commentMarks)) {
      int to = Math.min(lines.to, lines.from + FIRST_BYTES);
      found.add(Encoding.decodeLeniently(lines.bytes, lines.from, to).strip());
    }
    return found;
  }

  /** Returns the first of {@link #firstLines}, or an empty text. */
  public String firstLine(String commentMarks) throws IOException {
    List<String> first = firstLines(1, commentMarks);
    return first.isEmpty() ? "" : first.get(0);
  }

  /** Returns whether the file's name, without that of a compression, has one of these endings. */
  public boolean isNamed(String... endings) {
    return Arrays.stream(endings).anyMatch(file.baseName()::endsWith);
  }

  private static byte[] start(InputFile file, Stores stores, int size) throws IOException {
    try (InputStream in = file.open(stores, 0)) {
      return in.readNBytes(size);
    }
  }

  /** Long comments or wide rows may leave too few rows to judge by. */
  private static boolean needsMore(byte[] text) throws IOException {
    if (text.length >= Limits.LINE_BYTES) {
      return false;
    }
    int enough = text.length < ENOUGH_BYTES ? ENOUGH_LINES : 3;
    Lines lines = Lines.of(text);
    int rows = 0;
    while (rows < enough && lines.next()) {
      int first = lines.firstByte();
      if (rows == 0 && text.length >= ENOUGH_BYTES && "<[{".indexOf(first) >= 0) {
        return false;
      }
      rows += first >= 0 && first != '#' && first != '%' ? 1 : 0;
    }
    return rows < enough;
  }

  private static int wholeLines(byte[] text) {
    for (int p = text.length; p > 0; p--) {
      if (text[p - 1] == '\n' || text[p - 1] == '\r') {
        return p < text.length / 2 ? text.length : p;
      }
    }
    return text.length;
  }
}
