package io.kingpost.input.edges;

import io.kingpost.input.EdgeSink;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.text.Encoding;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Applies the rules that text files have for ids, weights and bad lines to the rows of a table with
 * typed columns, such as Spark reads. Each task has its own instance.
 */
public final class EdgeRows {
  /** The position in a row after the source, the target and the weight. */
  public static final int FIRST_CELL = 3;

  private final Intake intake;
  private final String name;
  private long row;

  /**
   * Begins a part of a table.
   *
   * @param name what to call the part in a message
   * @param integerIds whether to assume that all ids are integers; see {@link #needsTextIds}
   */
  public EdgeRows(String name, EdgeSink sink, InputOptions options, boolean integerIds) {
    this.name = name;
    intake = new Intake(sink, Encoding.UTF_8, new Guesses(false, integerIds, false), options);
  }

  /** Takes the next row, as {@link #take} does. */
  public void add(@Nullable Object[] values, CellColumns cells) {
    try {
      take(values, cells, intake, ++row);
    } catch (FormatException e) {
      throw e.inRows(name);
    }
  }

  /**
   * Hands a row to an intake.
   *
   * @param values the source, the target, the weight and then any other columns. Each is null, a
   *     Long, a Float, a Double, the bytes of UTF-8, or an object that stands for its text.
   * @param cells where the cells are among the values
   */
  public static void take(@Nullable Object[] values, CellColumns cells, Intake intake, long row)
      throws FormatException {
    if ((!cells.isEmpty() && !intake.admitsCells(cells, column -> text(values[column]), row))
        || (intake.weighs() && !admits(values[2], intake, row))) {
      return;
    }
    Object source = values[0];
    Object target = values[1];
    if (source instanceof Long from && target instanceof Long to && intake.takesAnyIntegers()) {
      intake.edge(from, to);
    } else if (isRounded(source) || isRounded(target)) {
      intake.bad(
          row,
          "the id "
              + (isRounded(source) ? source : target)
              + " is too large for its floating-point type to be exact");
    } else {
      intake.edge(text(source), text(target), row);
    }
  }

  /** A float goes by its digits, since 0.7 as a float is below 0.7 as a double. */
  private static boolean admits(@Nullable Object weight, Intake intake, long row)
      throws FormatException {
    if (weight instanceof Long || (weight instanceof Double number && !number.isNaN())) {
      return intake.admits(((Number) weight).doubleValue(), row);
    }
    return intake.admits(weight instanceof Number ? weight.toString() : show(weight), row);
  }

  private static boolean isRounded(@Nullable Object id) {
    if (id instanceof Float narrow) {
      return Math.ulp(narrow) > 1;
    }
    return id instanceof Double wide && Math.ulp(wide) > 1;
  }

  /** Returns a value as a text file would have it. Null and NaN are empty. */
  public static String show(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return Encoding.utf8(bytes, 0, bytes.length);
    } else if (value instanceof Number number && !(value instanceof Long)) {
      return Double.isFinite(number.doubleValue())
          ? new BigDecimal(number.toString()).toPlainString()
          : "";
    }
    return Objects.toString(value, "");
  }

  private static byte[] text(@Nullable Object value) {
    return value instanceof byte[] bytes ? bytes : Encoding.utf8(show(value));
  }

  /** Returns what the rows held besides edges. */
  public EdgeSource.Report finish() {
    for (Remarks.Remark remark : intake.finish()) {
      intake.findings.notes.add(name + ", row " + remark.line() + ": " + remark.text());
    }
    return intake.findings;
  }

  /**
   * Returns whether the table has to be read again without assuming integer ids.
   *
   * @param reports one for each part, in order
   * @param names what to call each part
   * @throws KingpostException if the ids are integers but for a missing value
   */
  public static boolean needsTextIds(List<EdgeSource.Report> reports, IntFunction<String> names) {
    Findings all = new Findings();
    reports.forEach(report -> all.add((Findings) report));
    if (all.textIds && all.reliedOnIntegers) {
      return true;
    }
    for (int part = 0; part < reports.size(); part++) {
      FormatException missing = ((Findings) reports.get(part)).missingId;
      if (missing != null) {
        throw missing.inRows(names.apply(part));
      }
    }
    return false;
  }
}
