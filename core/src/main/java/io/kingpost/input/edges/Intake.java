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
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Stands between every parser and the sink, so that the rules for ids, weights and bad lines exist
 * once. A parser offers a row's cells, then its weight, then its edge, and stops at the first that
 * is not admitted. Line numbers count from the start of the split. Not thread-safe.
 */
public final class Intake {
  private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");

  /** Hive, MySQL and PostgreSQL write this for null in text files. */
  private static final Marks HIVE_NULL = new Marks(List.of("\\N"));

  public final Findings findings = new Findings();
  public final Remarks remarks = new Remarks();

  private final EdgeSink sink;
  private final IdDecoder decoder;
  private final boolean skipBadLines;
  private final double minWeight;
  private final Marks nulls;
  private final boolean fold;
  private final RowCells cells;
  private final RawId source = new RawId();
  private final RawId target = new RawId();
  private final byte[] pair = new byte[2 * IdOrder.MAX_ID_BYTES];
  private boolean integerIds;

  /** Begins a split of a file in an encoding. */
  public Intake(EdgeSink sink, Encoding encoding, Guesses guesses, InputOptions options) {
    this.sink = sink;
    decoder = new IdDecoder(this, encoding, guesses.encodingOpen());
    integerIds = guesses.integerIds();
    skipBadLines = options.skipBadLines();
    minWeight = options.minWeight() == null ? Double.NaN : options.minWeight();
    nulls = new Marks(options.ids().nulls());
    fold = options.ids().fold();
    cells = new RowCells(options.cells().size());
  }

  /** Returns whether bad lines are skipped. */
  public boolean skips() {
    return skipBadLines;
  }

  /** Returns whether weights are read. */
  public boolean weighs() {
    return !Double.isNaN(minWeight);
  }

  /** Returns whether any two integers are an edge, which is so unless some id stands for null. */
  public boolean takesAnyIntegers() {
    return nulls.isEmpty();
  }

  /** Keeps ids such as 12.0 and NA as they are, whatever else the file holds. */
  public void keepIdsExact() {
    integerIds = false;
  }

  /** Takes an edge between two integers, with no check. */
  public void edge(long from, long to) {
    findings.edges++;
    sink.edge(from, to);
  }

  /** Takes an edge between two fields, which are in the file's encoding. */
  public void edge(Fields fields, int from, int to, long line) throws FormatException {
    byte[] bytes = fields.bytes;
    long first = Numbers.plainInteger(bytes, fields.from[from], fields.to[from]);
    long second = Numbers.plainInteger(bytes, fields.from[to], fields.to[to]);
    if (first != Numbers.NOT_PLAIN && second != Numbers.NOT_PLAIN && nulls.isEmpty()) {
      edge(first, second);
      return;
    }
    source.set(bytes, fields.from[from], fields.to[from]);
    target.set(bytes, fields.from[to], fields.to[to]);
    boolean escapes = fields.escapes();
    if (!escapes && (HIVE_NULL.contains(source) || HIVE_NULL.contains(target))) {
      bad(line, "'\\N' is a missing value");
    } else if (decoder.decode(source, escapes, line) && decoder.decode(target, escapes, line)) {
      take(line);
    }
  }

  /** Takes an edge between two ids that should be UTF-8. */
  void edge(byte[] from, byte[] to, long line) throws FormatException {
    source.set(from, 0, from.length);
    target.set(to, 0, to.length);
    if (decoder.decode(source, true, line) && decoder.decode(target, true, line)) {
      take(line);
    }
  }

  /** Takes an edge between two ids that are already decoded. */
  public void edge(String from, String to, long line) throws FormatException {
    if (decoder.encode(from, source, line) && decoder.encode(to, target, line)) {
      take(line);
    }
  }

  /** Offers the sink a row's cells, and returns whether it wants the row. */
  public boolean admitsCells(CellColumns columns, Fields fields, long line) throws FormatException {
    for (int cell = 0; cell < columns.columns().length; cell++) {
      int field = columns.columns()[cell];
      if (field < 0 || field >= fields.count) {
        source.set(columns.constants()[cell], 0, columns.constants()[cell].length);
      } else {
        source.set(fields.bytes, fields.from[field], fields.to[field]);
        if (!decoder.decode(source, fields.escapes(), line)) {
          return false;
        }
      }
      setCell(cell);
    }
    return offerCells(line);
  }

  /** As {@link #admitsCells(CellColumns, Fields, long)}, given the UTF-8 of each column. */
  public boolean admitsCells(CellColumns columns, IntFunction<byte[]> row, long line)
      throws FormatException {
    for (int cell = 0; cell < columns.columns().length; cell++) {
      int column = columns.columns()[cell];
      byte[] value = column < 0 ? columns.constants()[cell] : row.apply(column);
      source.set(value, 0, value.length);
      setCell(cell);
    }
    return offerCells(line);
  }

  private void setCell(int cell) {
    source.trim();
    cells.set(cell, source, source.isMissing() || nulls.contains(source));
  }

  private boolean offerCells(long line) throws FormatException {
    try {
      boolean wanted = cells.offerTo(sink);
      findings.refusedRows += wanted ? 0 : 1;
      return wanted;
    } catch (IllegalArgumentException e) {
      return bad(line, String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether an edge of this weight is kept, and counts it if not. */
  public boolean admits(double weight, long line) throws FormatException {
    if (weight < minWeight) {
      findings.lightEdges++;
      findings.lightest = Math.min(findings.lightest, weight);
      findings.heaviest = Math.max(findings.heaviest, weight);
      return false;
    }
    try {
      sink.weight(weight);
      return true;
    } catch (IllegalArgumentException e) {
      return bad(line, String.valueOf(e.getMessage()));
    }
  }

  /**
   * As {@link #admits(double, long)}, for a field, which makes a bad line unless it is a number.
   */
  public boolean admits(Fields fields, int field, long line) throws FormatException {
    if (field >= fields.count) {
      return admits(null, line);
    }
    int to = fields.to[field];
    double weight = Numbers.decimal(fields.bytes, fields.from[field], to);
    boolean doubtful = Double.isNaN(weight) || (to >= 4 && fields.bytes[to - 4] == ',');
    return doubtful ? admits(fields.text(field), line) : admits(weight, line);
  }

  /** As {@link #admits(double, long)}, for a text, which makes a bad line unless it is a number. */
  public boolean admits(@Nullable String text, long line) throws FormatException {
    if (text == null || text.isBlank()) {
      return bad(line, "the edge has no weight");
    }
    double weight = Numbers.amount(text);
    if (Double.isNaN(weight)) {
      return bad(line, "the weight " + Excerpt.of(text) + " is not a number");
    }
    // With no minimum the weights are added up, and there the two readings always differ.
    if (THOUSANDS.matcher(text).matches()
        && (minWeight == Double.NEGATIVE_INFINITY
            || (weight < minWeight) != (Numbers.decimal(text.replace(",", "")) < minWeight))) {
      return bad(line, "the comma in the weight '" + text + "' may mark decimals or thousands");
    }
    return admits(weight, line);
  }

  /** Returns the current line as text, or null if it is not in the file's encoding. */
  public @Nullable String text(Lines lines) throws FormatException {
    source.set(lines.bytes, lines.from, lines.to);
    return decoder.decode(source, false, lines.number) ? source.toString() : null;
  }

  /** Ends the read at a bad line, or skips and counts it and returns false. */
  public boolean bad(long line, String reason) throws FormatException {
    if (!skipBadLines) {
      throw badLine(line, reason);
    }
    findings.badLines++;
    remarks.skipped(line, reason);
    return false;
  }

  /** Ends the split, and returns the remarks on its lines. */
  public List<Remarks.Remark> finish() {
    findings.spellings.finish();
    return remarks.finish(findings.edges);
  }

  private static FormatException badLine(long line, String reason) {
    return new FormatException(
        line, reason + ". Mend the line, or pass over such lines with skipBadLines().");
  }

  private void take(long line) throws FormatException {
    if (!isUsable(source, "source", line)
        || !isUsable(target, "target", line)
        || (integerIds && !readAsIntegers(line))) {
      return;
    }
    long first = Numbers.plainInteger(source.bytes, source.from, source.to);
    long second = Numbers.plainInteger(target.bytes, target.from, target.to);
    if (first != Numbers.NOT_PLAIN && second != Numbers.NOT_PLAIN) {
      edge(first, second);
      return;
    }
    remarks.textEdge(source, target, line);
    if (fold) {
      source.fold();
      target.fold();
    } else {
      findings.spellings.add(source.bytes, source.from, source.to);
      findings.spellings.add(target.bytes, target.from, target.to);
    }
    if (fits(source, line) && fits(target, line)) {
      findings.edges++;
      handOn();
    }
  }

  private void handOn() {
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
    return !nulls.contains(id) || bad(line, id.excerpt() + " is a missing value");
  }

  private boolean fits(RawId id, long line) throws FormatException {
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
      remarks.firstTextId(text, line);
      return true;
    }
    if (source.isInteger() && target.isInteger()) {
      findings.reliedOnIntegers |=
          source.integerEnd() < source.to || target.integerEnd() < target.to;
      source.to = source.integerEnd();
      target.to = target.integerEnd();
      return isUsable(source, "source", line) && isUsable(target, "target", line);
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
