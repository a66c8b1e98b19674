package io.kingpost.input.text;

import java.io.IOException;
import java.util.Arrays;

/**
 * Cuts the current line into fields. They are ranges of {@link #bytes}, which is the line's own
 * buffer unless quotes or escapes had to be taken out. Blanks around a field are not part of it.
 */
public final class Fields {
  /** The delimiter that stands for any run of spaces and tabs. */
  public static final byte BLANKS = ' ';

  /** How a field can hold a delimiter or a line break. */
  public enum Quoting {
    /** It cannot. */
    NONE,
    /** In double quotes, with a quote inside doubled, as in RFC 4180. */
    DOUBLED,
    /** In double quotes, with a backslash before a quote inside, as Spark and R write. */
    BACKSLASHED,
    /** By backslash escapes and no quotes, as Kingpost writes. */
    ESCAPES
  }

  public byte[] bytes = new byte[0];
  public int[] from = new int[16];
  public int[] to = new int[16];
  public int count;

  /** Whether some row went on into lines that belong to the next split. */
  public boolean overran;

  private final byte delimiter;
  private final Quoting quoting;
  private byte[] plain = new byte[256];
  private int length;

  public Fields(byte delimiter, Quoting quoting) {
    this.delimiter = delimiter;
    this.quoting = quoting;
  }

  /**
   * Finds the first {@code most} fields, taking in further lines while a quote is open.
   *
   * @return false if a quote or an escape is malformed; the row is then its first line alone
   */
  public boolean split(Lines lines, int most) throws IOException {
    if (lines.hasQuote && (quoting == Quoting.DOUBLED || quoting == Quoting.BACKSLASHED)) {
      long first = lines.number;
      if (splitQuoted(lines, most)) {
        return true;
      }
      lines.retract(first);
      if (delimiter != '\t') {
        return false;
      }
      // Most writers of tab-separated text know no quoting, so there a stray quote is text.
    }
    splitPlain(lines.bytes, lines.from, lines.to, most);
    return quoting != Quoting.ESCAPES || unescape();
  }

  /** Returns whether the fields may spell out any character, a zero byte included. */
  public boolean escapes() {
    return quoting == Quoting.ESCAPES;
  }

  public boolean isEmpty(int field) {
    return from[field] == to[field];
  }

  /** Returns whether every field is empty, as in a spreadsheet's blank row. */
  public boolean allEmpty() {
    for (int i = 0; i < count; i++) {
      if (!isEmpty(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a field as a number from 0 up, or -1 if it is missing or something else. */
  public long natural(int field) {
    return field < count ? Numbers.natural(bytes, from[field], to[field]) : -1;
  }

  /** Returns a field as a number, or NaN if it is missing or something else. */
  public double decimal(int field) {
    return field < count ? Numbers.decimal(bytes, from[field], to[field]) : Double.NaN;
  }

  public String text(int field) {
    return Encoding.decodeLeniently(bytes, from[field], to[field]);
  }

  private void splitPlain(byte[] line, int p, int end, int most) {
    bytes = line;
    count = 0;
    while (count < most) {
      p = skipBlanks(line, p, end);
      if (p == end && delimiter == BLANKS) {
        return;
      }
      int stop = fieldEnd(line, p, end);
      add(p, trimEnd(line, p, stop));
      if (stop == end) {
        return;
      }
      p = stop + 1;
    }
  }

  private boolean splitQuoted(Lines lines, int most) throws IOException {
    count = 0;
    length = 0;
    int p = lines.from;
    while (true) {
      p = skipBlanks(lines.bytes, p, lines.to);
      if (delimiter == BLANKS && (p == lines.to || (count >= 2 && opensRemark(lines.bytes[p])))) {
        break;
      }
      int start = length;
      if (p < lines.to && lines.bytes[p] == '"') {
        p = copyQuoted(lines, p + 1);
        if (p < 0) {
          return false;
        }
      } else {
        int stop = fieldEnd(lines.bytes, p, lines.to);
        copy(lines.bytes, p, trimEnd(lines.bytes, p, stop));
        p = stop;
      }
      if (count < most) {
        add(start, length);
      }
      if (p == lines.to) {
        break;
      }
      p++;
    }
    bytes = plain;
    return true;
  }

  /** Returns whether a byte begins a comment or NetworkX's dictionary of attributes. */
  public static boolean opensRemark(byte first) {
    return first == '#' || first == '{';
  }

  /** Copies a quoted field's text, and returns the place of the delimiter after it, or -1. */
  private int copyQuoted(Lines lines, int p) throws IOException {
    while (true) {
      if (p == lines.to) {
        int read = p - lines.from;
        int lastLine = lines.next - lines.from;
        if (!lines.extend()) {
          return -1;
        }
        overran |= lines.reachesPastRange(lines.from + lastLine);
        p = lines.from + read;
      }
      byte[] line = lines.bytes;
      byte following = p + 1 < lines.to ? line[p + 1] : 0;
      if (line[p] == '"' && following == '"') {
        p++;
      } else if (line[p] == '"') {
        int stop = delimiter == BLANKS ? p + 1 : skipBlanks(line, p + 1, lines.to);
        return fieldEnd(line, stop, lines.to) == stop ? stop : -1;
      } else if (quoting == Quoting.BACKSLASHED && line[p] == '\\') {
        p += following == '"' || following == '\\' ? 1 : 0;
      }
      put(line[p++]);
    }
  }

  private boolean unescape() {
    length = 0;
    for (int i = 0; i < count; i++) {
      int start = length;
      for (int p = from[i]; p < to[i]; p++) {
        if (bytes[p] != '\\') {
          put(bytes[p]);
          continue;
        }
        int letter = ++p < to[i] ? "\\tnrx".indexOf(bytes[p]) : -1;
        if (letter >= 0 && bytes[p] != 'x') {
          put((byte) "\\\t\n\r".charAt(letter));
        } else if (letter < 0 || p + 2 >= to[i] || !putHex(bytes[++p], bytes[++p])) {
          return false;
        }
      }
      from[i] = start;
      to[i] = length;
    }
    bytes = plain;
    return true;
  }

  /** Appends the character U+00HH. */
  private boolean putHex(byte high, byte low) {
    int code = Character.digit(high, 16) << 4 | Character.digit(low, 16);
    if (code >= 0x80) {
      put((byte) (0xc0 | code >> 6));
      put((byte) (0x80 | (code & 0x3f)));
    } else {
      put((byte) code);
    }
    return code >= 0;
  }

  private int fieldEnd(byte[] line, int p, int end) {
    byte other = delimiter == BLANKS ? (byte) '\t' : delimiter;
    while (p < end && line[p] != delimiter && line[p] != other) {
      p++;
    }
    return p;
  }

  private int skipBlanks(byte[] line, int p, int end) {
    while (p < end && (line[p] == ' ' || (line[p] == '\t' && delimiter != '\t'))) {
      p++;
    }
    return p;
  }

  private static int trimEnd(byte[] line, int start, int end) {
    while (end > start && (line[end - 1] == ' ' || line[end - 1] == '\t')) {
      end--;
    }
    return end;
  }

  private void add(int start, int end) {
    if (count == from.length) {
      from = Arrays.copyOf(from, 2 * count);
      to = Arrays.copyOf(to, 2 * count);
    }
    from[count] = start;
    to[count++] = end;
  }

  private void copy(byte[] line, int start, int end) {
    if (length + end - start > plain.length) {
      plain = Arrays.copyOf(plain, 2 * length + end - start);
    }
    System.arraycopy(line, start, plain, length, end - start);
    length += end - start;
  }

  private void put(byte b) {
    if (length == plain.length) {
      plain = Arrays.copyOf(plain, 2 * length);
    }
    plain[length++] = b;
  }
}
