package io.kingpost.bench;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the suites find, as Markdown: their tables, their targets, and what went wrong. */
final class Report {
  private final PrintStream out;
  private final List<Table> tables = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private Table targets = targetTable();
  private int met;
  private int missed;
  private int unmeasured;
  private int checked;
  private int faultCount;

  /** A table that is printed when its suite ends. */
  static final class Table {
    private final List<String> lines = new ArrayList<>();

    private Table(String... headings) {
      row((Object[]) headings);
      lines.add("|---".repeat(headings.length) + "|");
    }

    /** Adds a row. Fractions get three significant digits, and NaN is a figure not measured. */
    void row(Object... cells) {
      lines.add(Stream.of(cells).map(Report::cell).collect(Collectors.joining(" | ", "| ", " |")));
    }
  }

  Report(PrintStream out) {
    this.out = out;
  }

  private static Table targetTable() {
    return new Table("Target", "Measured", "Limit", "Result");
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      int digits = Math.abs(number) < 1000 ? 3 : (int) Math.log10(Math.abs(number)) + 1;
      return Double.isFinite(number)
          ? BigDecimal.valueOf(number).round(new MathContext(digits)).toPlainString()
          : "-";
    }
    return value instanceof Long || value instanceof Integer
        ? String.format(Locale.ROOT, "%,d", ((Number) value).longValue())
        : value.toString().replace("|", "\\|");
  }

  Table table(String... headings) {
    tables.add(new Table(headings));
    return tables.get(tables.size() - 1);
  }

  /** Holds a figure to an upper limit. NaN, from a missing peer or graph, is not measured. */
  void atMost(String target, double measured, double limit) {
    judge(target, measured, "at most " + cell(limit), measured <= limit);
  }

  /** As {@link #atMost}, for a lower limit. */
  void atLeast(String target, double measured, double limit) {
    judge(target, measured, "at least " + cell(limit), measured >= limit);
  }

  private void judge(String target, double measured, String limit, boolean holds) {
    if (Double.isNaN(measured)) {
      unmeasured++;
      targets.row(target, measured, limit, "not measured");
    } else {
      met += holds ? 1 : 0;
      missed += holds ? 0 : 1;
      targets.row(target, measured, limit, holds ? "met" : "**missed**");
    }
  }

  /** Checks an answer, and returns whether it is right. */
  boolean check(String what, @Nullable Object found, @Nullable Object expected) {
    checked++;
    boolean right = Objects.equals(found, expected);
    if (!right) {
      faults.add("**Wrong:** " + what + " is " + found + ", not " + expected + ".");
    }
    return right;
  }

  /** Notes a run that did not finish. */
  void failure(String message) {
    faults.add("**Failed:** " + message);
  }

  void startSuite(String name) {
    out.println("## " + name + "\n");
  }

  void endSuite() {
    tables.add(targets);
    for (Table table : tables) {
      if (table.lines.size() > 2) {
        out.println(String.join("\n", table.lines) + "\n");
      }
    }
    faults.stream().distinct().forEach(fault -> out.println(fault + "\n"));
    faultCount += faults.size();
    faults.clear();
    tables.clear();
    targets = targetTable();
  }

  /** Prints the totals, and returns whether nothing was wrong, failed or missed. */
  boolean conclude() {
    out.printf(
        Locale.ROOT,
        "Targets: %d met, %d missed, %d not measured. Answers checked: %d. Wrong or failed: %d.%n",
        met,
        missed,
        unmeasured,
        checked,
        faultCount);
    return missed == 0 && faultCount == 0;
  }
}
