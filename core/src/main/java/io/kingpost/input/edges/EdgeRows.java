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

  /**
   * Takes a row. An id is a Long, a Float, a Double or the bytes of UTF-8. A weight is a Double or
   * a String, and is ignored unless the options give a minimum weight.
   */
  public void add(@Nullable Object source, @Nullable Object target, @Nullable Object weight) {
    row++;
    try {
      if (intake.weighs() && !admits(weight)) {
        return;
      }
      if (source instanceof Long from && target instanceof Long to) {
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
    } catch (FormatException e) {
      throw e.inRows(name);
    }
  }

  private boolean admits(@Nullable Object weight) throws FormatException {
    if (weight instanceof Double number && !number.isNaN()) {
      return intake.admits(number);
    }
    return intake.admits(Objects.toString(weight, null), row);
  }

  private static boolean isRounded(@Nullable Object id) {
    if (id instanceof Float narrow) {
      return Math.ulp(narrow) > 1;
    }
    return id instanceof Double wide && Math.ulp(wide) > 1;
  }

  /** Null and NaN give the empty id. */
  private static byte[] text(@Nullable Object id) {
    if (id instanceof Number number && !Double.isNaN(number.doubleValue())) {
      return Encoding.utf8(new BigDecimal(number.toString()).toPlainString());
    }
    return id instanceof byte[] bytes ? bytes : new byte[0];
  }

  /** Returns what the rows held besides edges. */
  public EdgeSource.Report finish() {
    for (Intake.Remark remark : intake.remarks) {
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
