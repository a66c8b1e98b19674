package io.kingpost.input.text;

import io.kingpost.input.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * A cursor over the lines that begin in a range of a file. A line ends at LF, CR LF or CR, and is a
 * range of one reused buffer. A line feed follows the last byte read as a sentinel, so that no scan
 * needs a second test for the end. Not thread-safe.
 */
public final class Lines {
  /** Old DOS programs end a file with Ctrl-Z. */
  public static final int END_OF_DOS_FILE = 0x1a;

  private static final int BUFFER_BYTES = 1 << 18;
  private static final int SENTINEL_BYTES = 2;

  /** The current line is {@code bytes[from, to)}, without its end. */
  public byte[] bytes;

  public int from;
  public int to;

  /** The current line's number, from 1 at the start of the range. */
  public long number;

  /** Whether the current line holds a double quote. */
  boolean hasQuote;

  /** Where the next line begins in the buffer. */
  public int next;

  /** The position of the sentinel. */
  public int limit;

  private final InputStream in;
  private final long end;
  private long bufferOffset;
  private boolean drained;

  /** Reads lines that begin before {@code end} from a stream that stands at {@code offset}. */
  public Lines(InputStream in, long offset, long end) {
    this(in, offset, end, BUFFER_BYTES);
  }

  private Lines(InputStream in, long offset, long end, int bufferBytes) {
    this.in = in;
    this.bufferOffset = offset;
    this.end = end;
    bytes = new byte[bufferBytes + SENTINEL_BYTES];
    bytes[0] = '\n';
  }

  public static Lines of(byte[] text) {
    return new Lines(
        new ByteArrayInputStream(text), 0, Long.MAX_VALUE, Math.min(text.length + 1, BUFFER_BYTES));
  }

  /**
   * Reads the lines that begin in a range, from a stream that stands one byte before it, or at 0.
   */
  public static Lines ofRange(InputStream in, long start, long end) throws IOException {
    Lines lines = new Lines(in, Math.max(start - 1, 0), end);
    if (start > 0) {
      // The line that holds the byte before the start belongs to an earlier range.
      lines.next();
      lines.number = 0;
    }
    return lines;
  }

  /** Returns where the next line begins in the file. */
  public long offset() {
    return bufferOffset + next;
  }

  /** Returns where the current line begins in the file. */
  public long lineOffset() {
    return bufferOffset + from;
  }

  /** Returns the place in the buffer before which a line must begin to be of this range. */
  public int rangeLimit() {
    return (int) Math.min(limit, end - bufferOffset);
  }

  /** Returns whether the current line was extended by one that belongs to the next range. */
  boolean reachesPastRange(int lastLineFrom) {
    return bufferOffset + lastLineFrom >= end;
  }

  /** Moves to the next line of the range, if there is one. */
  public boolean next() throws IOException {
    if (offset() >= end) {
      return false;
    }
    from = next;
    hasQuote = false;
    return extend();
  }

  /** Moves to the next line that is neither blank nor begins with one of these marks. */
  public boolean nextBut(String commentMarks) throws IOException {
    while (next()) {
      int first = firstByte();
      if (first >= 0 && first != END_OF_DOS_FILE && commentMarks.indexOf(first) < 0) {
        return true;
      }
    }
    return false;
  }

  /** Passes over the lines that begin before an offset. */
  public void skipTo(long offset) throws IOException {
    boolean more = true;
    while (more && offset() < offset) {
      more = next();
    }
  }

  /** Adds the next line of the file, if any, to the current one. This may move {@code from}. */
  boolean extend() throws IOException {
    int p = next;
    while (true) {
      p = lineEndOrQuote(bytes, p);
      if (bytes[p] == '"') {
        hasQuote = true;
        p++;
      } else if (drained || p < limit - 1 || (p < limit && bytes[p] == '\n')) {
        break;
      } else {
        p -= fill();
      }
    }
    if (next == limit) {
      return false;
    }
    to = p;
    next = Math.min(limit, bytes[p] == '\r' && bytes[p + 1] == '\n' ? p + 2 : p + 1);
    number++;
    return true;
  }

  /** Cuts an extended line back to its first line. */
  void retract(long firstNumber) throws IOException {
    next = from;
    number = firstNumber - 1;
    extend();
  }

  /** Returns the first byte of the line that is not a space or a tab, or -1. */
  public int firstByte() {
    for (int p = from; p < to; p++) {
      if (bytes[p] != ' ' && bytes[p] != '\t') {
        return bytes[p] & 0xff;
      }
    }
    return -1;
  }

  public String excerpt() {
    return Encoding.excerpt(bytes, from, to);
  }

  /** Reads more, keeping the current line, and returns how far that moved towards the front. */
  private int fill() throws IOException {
    int shift = from;
    if (shift > 0) {
      System.arraycopy(bytes, shift, bytes, 0, limit - shift);
      bufferOffset += shift;
      from = 0;
      to -= shift;
      next -= shift;
      limit -= shift;
    }
    if (limit == bytes.length - SENTINEL_BYTES) {
      if (limit > Limits.LINE_BYTES) {
        throw Limits.lineTooLong(number + 1, next > from);
      }
      bytes = Arrays.copyOf(bytes, Math.min(2 * limit, Limits.LINE_BYTES + 2) + SENTINEL_BYTES);
    }
    int count = in.read(bytes, limit, bytes.length - SENTINEL_BYTES - limit);
    drained = count < 0;
    limit += Math.max(count, 0);
    bytes[limit] = '\n';
    return shift;
  }

  /** Returns the place of the first LF, CR or double quote from {@code p} on. */
  public static int lineEndOrQuote(byte[] bytes, int p) {
    while (bytes[p] > '"' || (bytes[p] != '\n' && bytes[p] != '\r' && bytes[p] != '"')) {
      p++;
    }
    return p;
  }
}
