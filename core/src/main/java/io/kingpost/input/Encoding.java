package io.kingpost.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * How a file's characters are stored. UTF-8 and Windows-1252 agree on ASCII, so they are scanned as
 * they are and only ids are decoded. The wide encodings are turned into UTF-8 on the way in.
 */
enum Encoding {
  UTF_8("UTF-8"),
  WINDOWS_1252("Windows-1252"),
  UTF_16LE("UTF-16LE"),
  UTF_16BE("UTF-16BE"),
  UTF_32LE("UTF-32LE"),
  UTF_32BE("UTF-32BE");

  /** UTF-8's byte-order mark, one character to a byte. */
  static final String UTF_8_MARK = "\357\273\277";

  final String title;

  Encoding(String title) {
    this.title = title;
  }

  Charset charset() {
    return Charset.forName(title);
  }

  boolean isWide() {
    return this != UTF_8 && this != WINDOWS_1252;
  }

  /** Returns the encoding that a byte-order mark or the places of zero bytes show, else UTF-8. */
  static Encoding ofStart(byte[] start) {
    if (Signature.at(start, 0, "\377\376\0\0")) {
      return UTF_32LE;
    } else if (Signature.at(start, 0, "\0\0\376\377")) {
      return UTF_32BE;
    } else if (Signature.at(start, 0, "\377\376")) {
      return UTF_16LE;
    } else if (Signature.at(start, 0, "\376\377")) {
      return UTF_16BE;
    }
    int[] zeros = new int[2];
    int length = Math.min(start.length, 1024);
    for (int i = 0; i < length; i++) {
      zeros[i & 1] += start[i] == 0 ? 1 : 0;
    }
    int enough = Math.max(2, length / 16);
    if (zeros[1] > enough + 8 * zeros[0]) {
      return UTF_16LE;
    }
    return zeros[0] > enough + 8 * zeros[1] ? UTF_16BE : UTF_8;
  }

  /** Returns the length of the byte-order mark that a file in this encoding begins with, or 0. */
  int markBytes(byte[] start) {
    String mark = new String("\ufeff".getBytes(charset()), StandardCharsets.ISO_8859_1);
    return Signature.at(start, 0, mark) ? mark.length() : 0;
  }

  /** Returns whether a text has bytes beyond ASCII, and no character of UTF-8 among them. */
  static boolean looksLikeWindows1252(byte[] text) {
    boolean beyondAscii = false;
    for (int p = 0; p < text.length; p++) {
      if (text[p] < 0) {
        if (characterBytes(text, p, text.length) > 0) {
          return false;
        }
        beyondAscii = true;
      }
    }
    return beyondAscii;
  }

  static boolean isUtf8(byte[] bytes, int from, int to) {
    int p = from;
    while (p < to) {
      int length = bytes[p] >= 0 ? 1 : characterBytes(bytes, p, to);
      if (length == 0) {
        return false;
      }
      p += length;
    }
    return true;
  }

  /** Returns the length of the multi-byte character of UTF-8 at {@code p}, or 0 if it is none. */
  private static int characterBytes(byte[] bytes, int p, int to) {
    int lead = bytes[p] & 0xff;
    int length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc2 || lead > 0xf4 || p + length > to) {
      return 0;
    }
    int code = lead & (0x7f >> length);
    for (int i = 1; i < length; i++) {
      if ((bytes[p + i] & 0xc0) != 0x80) {
        return 0;
      }
      code = code << 6 | (bytes[p + i] & 0x3f);
    }
    boolean overlong = code < (length == 4 ? 0x10000 : length == 3 ? 0x800 : 0x80);
    boolean surrogate = code >= 0xd800 && code <= 0xdfff;
    return overlong || surrogate || code > Character.MAX_CODE_POINT ? 0 : length;
  }

  /** Decodes as UTF-8 where that is valid and as Windows-1252 otherwise. Not for ids. */
  static String decodeLeniently(byte[] bytes, int from, int to) {
    Charset charset = isUtf8(bytes, from, to) ? StandardCharsets.UTF_8 : WINDOWS_1252.charset();
    return new String(bytes, from, to - from, charset);
  }

  /** Returns a stream that agrees with ASCII: the stream itself, or for a wide encoding UTF-8. */
  InputStream narrow(InputStream in) {
    return isWide() ? new Utf8Stream(new InputStreamReader(in, charset().newDecoder())) : in;
  }

  /** The characters of a reader, as UTF-8. */
  private static final class Utf8Stream extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 14];
    private byte[] encoded = new byte[0];
    private int position;

    Utf8Stream(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return refill() ? encoded[position++] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!refill()) {
        return -1;
      }
      int count = Math.min(length, encoded.length - position);
      System.arraycopy(encoded, position, into, offset, count);
      position += count;
      return count;
    }

    private boolean refill() throws IOException {
      if (position < encoded.length) {
        return true;
      }
      int count = reader.read(chars, 0, chars.length - 1);
      if (count <= 0) {
        return false;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        chars[count++] = (char) reader.read();
      }
      encoded = new String(chars, 0, count).getBytes(StandardCharsets.UTF_8);
      position = 0;
      return true;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
