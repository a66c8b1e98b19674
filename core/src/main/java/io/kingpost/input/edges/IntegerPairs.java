package io.kingpost.input.edges;

import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import io.kingpost.input.text.Numbers;

/**
 * The fast path for the commonest file: rows that begin with two plain integers. It takes such rows
 * straight from the buffer in one pass, and leaves any other row, or one that the buffer cuts
 * short, to the general reader.
 */
public final class IntegerPairs {
  private final byte delimiter;
  private final byte other;
  private final long least;
  private final long most;

  /** Takes the rows whose two integers are from {@code least} to {@code most}. */
  public IntegerPairs(byte delimiter, long least, long most) {
    this.delimiter = delimiter;
    this.other = delimiter == Fields.BLANKS ? (byte) '\t' : delimiter;
    this.least = least;
    this.most = most;
  }

  /** Reads rows until the next one is not of this kind. */
  public void read(Lines lines, Intake intake) {
    int stop = lines.rangeLimit();
    int p = lines.next;
    while (p < stop && (p = row(lines.bytes, p, lines.limit, intake)) >= 0) {
      lines.next = p;
      lines.number++;
    }
  }

  /** Returns where the next row begins, or -1. As a separate method it is JIT-compiled sooner. */
  private int row(byte[] bytes, int start, int limit, Intake intake) {
    int p = start;
    int b;
    long source = 0;
    while ((b = bytes[p]) >= '0' && b <= '9') {
      source = 10 * source + (b - '0');
      p++;
    }
    if ((b != delimiter && b != other) || !isPlain(bytes, start, p)) {
      return -1;
    }
    int second = ++p;
    long target = 0;
    while ((b = bytes[p]) >= '0' && b <= '9') {
      target = 10 * target + (b - '0');
      p++;
    }
    if (!isPlain(bytes, second, p)) {
      return -1;
    }
    if (b == delimiter || b == other) {
      p = Lines.lineEndOrQuote(bytes, p);
      b = bytes[p];
    }
    if (b == '\r' && bytes[p + 1] == '\n') {
      p++;
    } else if (b != '\n' && b != '\r') {
      return -1;
    }
    if (p >= limit || Math.min(source, target) < least || Math.max(source, target) > most) {
      return -1;
    }
    intake.edge(source, target);
    return p + 1;
  }

  private static boolean isPlain(byte[] bytes, int from, int to) {
    int digits = to - from;
    return digits == 1 || (digits > 1 && digits <= Numbers.SAFE_DIGITS && bytes[from] != '0');
  }
}
