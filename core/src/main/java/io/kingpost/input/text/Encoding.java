package io.kingpost.input.text;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's characters are stored, and the one place where input bytes become text. UTF-8 and
 * Windows-1252 agree on ASCII, so parsers scan them as they are and decode only ids. Any other
 * encoding is transcoded to UTF-8 while it is read.
 *
 * @param title the charset's name
 */
public record Encoding(String title) implements Serializable {
  public static final Encoding UTF_8 = new Encoding("UTF-8");
  public static final Encoding WINDOWS_1252 = new Encoding("Windows-1252");

  /** UTF-8's byte-order mark, as {@link #latin1} shows it. */
  public static final String UTF_8_MARK = "\357\273\277";

  private static final int EXCERPT_BYTES = 400;

  public boolean isTranscoded() {
    return !equals(UTF_8) && !equals(WINDOWS_1252);
  }

  /**
   * Returns the encoding of a name.
   *
   * @throws KingpostException if Java knows none of that name
   */
  public static Encoding named(String name) {
    try {
      return new Encoding(Charset.forName(name).name());
    } catch (IllegalArgumentException e) {
      throw KingpostException.badInput(
          "--encoding cannot be "
              + Excerpt.of(name)
              + ". Give a name such as UTF-8, ISO-8859-2, windows-1251, Shift_JIS or GB18030.");
    }
  }

  /** Returns the encoding that a byte-order mark or the places of zero bytes show, else UTF-8. */
  public static Encoding ofStart(byte[] start) throws IOException {
    ByteOrderMark mark = mark(start);
    if (mark != null) {
      return new Encoding(mark.getCharsetName());
    }
    int[] zeros = new int[2];
    int length = Math.min(start.length, 1024);
    for (int i = 0; i < length; i++) {
      zeros[i & 1] += start[i] == 0 ? 1 : 0;
    }
    int enough = Math.max(2, length / 16);
    if (zeros[1] > enough + 8 * zeros[0]) {
      return new Encoding("UTF-16LE");
    }
    return zeros[0] > enough + 8 * zeros[1] ? new Encoding("UTF-16BE") : UTF_8;
  }

  /** Returns the length of this encoding's byte-order mark if a file begins with it, or 0. */
  public int markBytes(byte[] start) throws IOException {
    ByteOrderMark mark = mark(start);
    return mark != null && mark.getCharsetName().equals(title) ? mark.length() : 0;
  }

  private static @Nullable ByteOrderMark mark(byte[] start) throws IOException {
    return BOMInputStream.builder()
        .setByteArray(start)
        .setByteOrderMarks(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE)
        .get()
        .getBOM();
  }

  /** Returns whether some bytes are beyond ASCII, and none of them forms a character of UTF-8. */
  public static boolean looksLikeWindows1252(byte[] bytes) {
    String text = utf8(bytes, 0, bytes.length);
    return !isUtf8(bytes, 0, bytes.length) && text.chars().allMatch(c -> c < 0x80 || c == '\ufffd');
  }

  public static boolean isUtf8(byte[] bytes, int from, int to) {
    String text = utf8(bytes, from, to);
    if (text.indexOf('\ufffd') < 0) {
      return true;
    }
    byte[] again = utf8(text);
    return Arrays.equals(again, 0, again.length, bytes, from, to);
  }

  /** Decodes as UTF-8 where that is valid and as Windows-1252 otherwise. */
  public static String decodeLeniently(byte[] bytes, int from, int to) {
    return isUtf8(bytes, from, to) ? utf8(bytes, from, to) : WINDOWS_1252.decode(bytes, from, to);
  }

  public String decode(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, Charset.forName(title));
  }

  public static String utf8(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  public static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Returns one character for each byte, so that offsets in the text are offsets in the bytes. */
  public static String latin1(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** Returns whether the bytes at an offset are those that {@link #latin1} shows as a text. */
  public static boolean matches(byte[] bytes, int offset, String expected) {
    for (int i = 0; i < expected.length(); i++) {
      if (offset + i >= bytes.length || bytes[offset + i] != (byte) expected.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the start of some bytes, in quotes, for a message. */
  public static String excerpt(byte[] bytes, int from, int to) {
    return Excerpt.of(utf8(bytes, from, Math.min(to, from + EXCERPT_BYTES)));
  }

  /** Returns a reader that fails at bytes that are not valid in this encoding. */
  public Reader reader(InputStream in) {
    return new InputStreamReader(in, Charset.forName(title).newDecoder());
  }

  /** Returns a reader of UTF-8 that may begin with a byte-order mark. */
  public static Reader utf8Reader(InputStream in) throws IOException {
    return UTF_8.reader(BOMInputStream.builder().setInputStream(in).get());
  }

  /** Returns a stream that agrees with ASCII: the stream itself, or its text as UTF-8. */
  public InputStream transcode(InputStream in) throws IOException {
    return isTranscoded()
        ? ReaderInputStream.builder().setReader(reader(in)).setCharset(StandardCharsets.UTF_8).get()
        : in;
  }
}
