package io.kingpost.input.edges;

import io.kingpost.graph.IdOrder;
import io.kingpost.input.EdgeSink;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import io.kingpost.input.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Stands between every parser and the sink, so that the rules for ids, weights and bad lines exist
 * once. Line numbers count from the start of the split. Not thread-safe.
 */
public final class Intake {
  private static final int MAX_REMARKS = 5;
  private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");

  private static final Pattern REFORMATTED =
      Pattern.compile("\\d([.,]\\d++)?[eE]\\+\\d++|[1-9]\\d{0,2}([,'\\h]\\d{3}){1,6}");

  /** Something to tell the user about a line. */
  public record Remark(long line, String text) {}

  public final Findings findings = new Findings();
  public final List<Remark> remarks = new ArrayList<>();

  private final EdgeSink sink;
  private final Encoding encoding;
  private final boolean encodingOpen;
  private final boolean skipBadLines;
  private final double minWeight;
  private final RawId source = new RawId();
  private final RawId target = new RawId();
  private final byte[] pair = new byte[2 * IdOrder.MAX_ID_BYTES];
  private boolean integerIds;
  private long textEdges;
  private @Nullable Remark firstText;

  public Intake(EdgeSink sink, Encoding encoding, Guesses guesses, InputOptions options) {
    this.sink = sink;
    this.encoding = encoding;
    this.encodingOpen = guesses.encodingOpen();
    this.integerIds = guesses.integerIds();
    this.skipBadLines = options.skipBadLines();
    this.minWeight = options.minWeight() == null ? Double.NaN : options.minWeight();
  }

  /** Returns whether bad lines are skipped. */
  public boolean skips() {
    return skipBadLines;
  }

  /** Returns whether edges are filtered by weight. */
  public boolean weighs() {
    return !Double.isNaN(minWeight);
  }

  /** Keeps ids such as 12.0 and NA as they are, whatever else the file holds. */
  public void keepIdsExact() {
    integerIds = false;
  }

  public void edge(long from, long to) {
    findings.edges++;
    sink.edge(from, to);
  }

  /** Takes an edge between two fields, which are in the file's encoding. */
  public void edge(Fields fields, int from, int to, long line) throws FormatException {
    byte[] bytes = fields.bytes;
    long first = Numbers.plainInteger(bytes, fields.from[from], fields.to[from]);
    long second = Numbers.plainInteger(bytes, fields.from[to], fields.to[to]);
    if (first != Numbers.NOT_PLAIN && second != Numbers.NOT_PLAIN) {
      edge(first, second);
      return;
    }
    source.set(bytes, fields.from[from], fields.to[from]);
    target.set(bytes, fields.from[to], fields.to[to]);
    if (decode(source, fields.escapes(), line) && decode(target, fields.escapes(), line)) {
      take(line);
    }
  }

  /** Takes an edge between two ids that should be UTF-8. */
  void edge(byte[] from, byte[] to, long line) throws FormatException {
    source.set(from, 0, from.length);
    target.set(to, 0, to.length);
    if (decode(source, true, line) && decode(target, true, line)) {
      take(line);
    }
  }

  /** Takes an edge between two ids that are already decoded. */
  public void edge(String from, String to, long line) throws FormatException {
    if (encode(from, source, line) && encode(to, target, line)) {
      take(line);
    }
  }

  /** Returns whether an edge of this weight is kept, and counts it if not. */
  public boolean admits(double weight) {
    findings.lightEdges += weight < minWeight ? 1 : 0;
    return weight >= minWeight;
  }

  /** As {@link #admits(double)}, for a field, which makes a bad line unless it is a number. */
  public boolean admits(Fields fields, int field, long line) throws FormatException {
    if (field >= fields.count) {
      return admits(null, line);
    }
    int to = fields.to[field];
    double weight = Numbers.decimal(fields.bytes, fields.from[field], to);
    boolean doubtful = Double.isNaN(weight) || (to >= 4 && fields.bytes[to - 4] == ',');
    return doubtful ? admits(fields.text(field), line) : admits(weight);
  }

  /** As {@link #admits(double)}, for a text, which makes a bad line unless it is a number. */
  public boolean admits(@Nullable String text, long line) throws FormatException {
    if (text == null || text.isBlank()) {
      return bad(line, "the edge has no weight");
    }
    double weight = Numbers.amount(text);
    if (Double.isNaN(weight)) {
      return bad(line, "the weight " + Excerpt.of(text) + " is not a number");
    }
    if (THOUSANDS.matcher(text).matches()
        && (weight < minWeight) != (Numbers.decimal(text.replace(",", "")) < minWeight)) {
      return bad(line, "the comma in the weight '" + text + "' may mark decimals or thousands");
    }
    return admits(weight);
  }

  /**
   * Returns the current line as text, or null if it is not in the file's encoding and has been
   * reported.
   */
  public @Nullable String text(Lines lines) throws FormatException {
    source.set(lines.bytes, lines.from, lines.to);
    return decode(source, false, lines.number) ? source.toString() : null;
  }

  /** Ends the read at a bad line, or skips and counts it and returns false. */
  public boolean bad(long line, String reason) throws FormatException {
    if (!skipBadLines) {
      throw badLine(line, reason);
    }
    findings.badLines++;
    remark(line, "skipped: " + reason);
    return false;
  }

  /** Tells the user something about a line, up to a few remarks for each split. */
  public void remark(long line, String text) {
    if (remarks.size() < MAX_REMARKS) {
      remarks.add(new Remark(line, text));
    }
  }

  /** Points out a stray name among numbers, such as that of a row of totals. */
  public void finish() {
    if (firstText != null && textEdges <= 2 && findings.edges >= 10 * textEdges) {
      remark(firstText.line(), "read as a vertex, among integer ids: " + firstText.text());
    }
  }

  private static FormatException badLine(long line, String reason) {
    return new FormatException(
        line, reason + ". Mend the line, or pass over such lines with --skip-bad-lines.");
  }

  private boolean encode(String text, RawId id, long line) throws FormatException {
    byte[] bytes = Encoding.utf8(text);
    id.set(bytes, 0, bytes.length);
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
        return bad(line, "the id " + id.excerpt() + " holds half of a surrogate pair");
      }
    }
    return true;
  }

  /** Makes an id UTF-8, and returns whether that could be done. */
  private boolean decode(RawId id, boolean zeroAllowed, long line) throws FormatException {
    boolean ascii = true;
    for (int p = id.from; p < id.to; p++) {
      ascii &= id.bytes[p] >= 0;
      if (id.bytes[p] == 0 && !zeroAllowed) {
        return bad(line, id.excerpt() + " holds a zero byte, a sign of damage");
      }
    }
    if (ascii) {
      return true;
    }
    boolean utf8 = Encoding.isUtf8(id.bytes, id.from, id.to);
    boolean legacy = encoding.equals(Encoding.WINDOWS_1252);
    findings.utf8Ids |= utf8;
    if (utf8 == legacy && encodingOpen) {
      findings.otherEncoding = true;
      return false;
    }
    if (!legacy) {
      return utf8 || bad(line, id.excerpt() + " is not UTF-8, as the file otherwise is");
    }
    String text = encoding.decode(id.bytes, id.from, id.to);
    return text.indexOf('\ufffd') < 0
        ? encode(text, id, line)
        : bad(line, Excerpt.of(text) + " is neither UTF-8 nor Windows-1252");
  }

  private void take(long line) throws FormatException {
    if (!isUsable(source, "source", line) || !isUsable(target, "target", line)) {
      return;
    }
    if (integerIds && !readAsIntegers(line)) {
      return;
    }
    long first = Numbers.plainInteger(source.bytes, source.from, source.to);
    long second = Numbers.plainInteger(target.bytes, target.from, target.to);
    if (first != Numbers.NOT_PLAIN && second != Numbers.NOT_PLAIN) {
      edge(first, second);
      return;
    }
    findings.edges++;
    textEdges++;
    if (source.bytes == target.bytes) {
      sink.edge(source.bytes, source.from, source.to, target.from, target.to);
    } else {
      int middle = source.to - source.from;
      int end = middle + target.to - target.from;
      System.arraycopy(source.bytes, source.from, pair, 0, middle);
      System.arraycopy(target.bytes, target.from, pair, middle, end - middle);
      sink.edge(pair, 0, middle, middle, end);
    }
  }

  private boolean isUsable(RawId id, String end, long line) throws FormatException {
    id.trim();
    if (id.from == id.to) {
      return bad(line, "the " + end + " id is empty");
    }
    return id.to - id.from <= IdOrder.MAX_ID_BYTES
        || bad(
            line,
            "the id "
                + id.excerpt()
                + " is longer than the limit of "
                + IdOrder.MAX_ID_BYTES
                + " bytes");
  }

  /** Applies the rules for a file of integer ids, or gives them up; false for a missing value. */
  private boolean readAsIntegers(long line) throws FormatException {
    RawId text = isText(source) ? source : isText(target) ? target : null;
    if (text != null) {
      integerIds = false;
      findings.textIds = true;
      firstText = new Remark(line, text.excerpt());
      if (REFORMATTED.matcher(text.toString()).matches()) {
        remark(
            line,
            "the id "
                + text.excerpt()
                + " looks like a number that a spreadsheet has reformatted or rounded, and is read as text");
      }
      return true;
    }
    if (source.isInteger() && target.isInteger()) {
      findings.reliedOnIntegers |=
          source.integerEnd() < source.to || target.integerEnd() < target.to;
      source.to = source.integerEnd();
      target.to = target.integerEnd();
      return true;
    }
    findings.reliedOnIntegers = true;
    String reason =
        (source.isInteger() ? target : source).excerpt() + " among integer ids is a missing value";
    if (skipBadLines) {
      return bad(line, reason);
    }
    if (findings.missingId == null) {
      findings.missingId = badLine(line, reason);
    }
    return false;
  }

  private static boolean isText(RawId id) {
    return !id.isInteger() && !id.isMissing();
  }
}
