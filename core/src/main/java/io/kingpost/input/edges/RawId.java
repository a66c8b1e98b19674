package io.kingpost.input.edges;

import io.kingpost.graph.IdFolding;
import io.kingpost.graph.IdOrder;
import io.kingpost.input.text.Encoding;
import java.util.Set;

/** An endpoint of the current edge, as a range of UTF-8 in the parser's buffer. It is reused. */
public final class RawId {
  /** What spreadsheets, databases, R and pandas write for a missing value. */
  public static final Set<String> MISSING =
      Set.of(
          "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N", "#REF!",
          "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!");

  private static final Marks MISSING_MARKS = new Marks(MISSING);
  private static final String NO_BREAK_SPACE = "\302\240";

  byte[] bytes = new byte[0];
  int from;
  public int to;

  /** Returns an id without the spaces around it. */
  public static RawId trimmed(String text) {
    byte[] bytes = Encoding.utf8(text);
    RawId id = new RawId();
    id.set(bytes, 0, bytes.length);
    id.trim();
    return id;
  }

  void set(byte[] text, int start, int end) {
    bytes = text;
    from = start;
    to = end;
  }

  /** Drops spaces, no-break spaces, and a byte-order mark left by joining files. */
  void trim() {
    while (from < to
        && (bytes[from] == ' ' || has(from, NO_BREAK_SPACE) || has(from, Encoding.UTF_8_MARK))) {
      from += bytes[from] == ' ' ? 1 : has(from, NO_BREAK_SPACE) ? 2 : 3;
    }
    while (from < to && (bytes[to - 1] == ' ' || has(to - 2, NO_BREAK_SPACE))) {
      to -= bytes[to - 1] == ' ' ? 1 : 2;
    }
  }

  /** Puts it in lower case and Unicode form NFC. */
  void fold() {
    for (int p = from; p < to; p++) {
      if (bytes[p] < 0 || (bytes[p] >= 'A' && bytes[p] <= 'Z')) {
        byte[] folded = Encoding.utf8(IdFolding.fold(toString()));
        set(folded, 0, folded.length);
        return;
      }
    }
  }

  private boolean has(int p, String sequence) {
    return p >= from && p + sequence.length() <= to && Encoding.matches(bytes, p, sequence);
  }

  /** Returns where the id ends without a decimal point and the zeros after it. */
  public int integerEnd() {
    int p = to;
    while (p > from && bytes[p - 1] == '0') {
      p--;
    }
    return p < to && p > from && bytes[p - 1] == '.' ? p - 1 : to;
  }

  public boolean isInteger() {
    return IdOrder.isPlainInteger(bytes, from, integerEnd());
  }

  public boolean isMissing() {
    return MISSING_MARKS.contains(this);
  }

  String excerpt() {
    return Encoding.excerpt(bytes, from, to);
  }

  @Override
  public String toString() {
    return Encoding.utf8(bytes, from, to);
  }
}
