package io.kingpost.input.table;

import static java.util.Collections.frequency;

import io.kingpost.input.edges.RawId;
import io.kingpost.input.text.Numbers;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a field in the first rows of a table looks like. */
enum Cell {
  EMPTY,
  INTEGER,
  FRACTION,
  DATE,
  TEXT;

  private static final Pattern WHOLE =
      Pattern.compile("[-+]?\\d++(\\.0++)?|\\d\\.\\d++[eE]\\+\\d++");

  /** As "2024-01-05", "5/1/24", "9:30:00", "5-Jan-24" and "Fri, Jan 5, 2024". */
  private static final Pattern MOMENT =
      Pattern.compile(
          "(\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.](\\d\\d?|\\p{L}{3})[-/.]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d)([T ].*)?"
              + "|\\d\\d?:\\d\\d:\\d\\d(\\.\\d++)?"
              + "|(?i)([a-z]{3,9},? )?(\\d\\d?[- ]MONTH|MONTH \\d\\d?),?[- ]\\d\\d(\\d\\d)?(,? \\d\\d?:.*)?"
                  .replace("MONTH", "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"));

  static Cell of(String field) {
    if (field.isEmpty() || RawId.MISSING.contains(field)) {
      return EMPTY;
    } else if (WHOLE.matcher(field).matches()) {
      return INTEGER;
    } else if ("+-.0123456789".indexOf(field.charAt(0)) >= 0
        && !Double.isNaN(Numbers.decimal(field))) {
      return FRACTION;
    }
    return MOMENT.matcher(field).matches() ? DATE : TEXT;
  }

  /** Returns the kind that four in five of a column's values have, else text. */
  static Cell ofMost(Stream<String> values) {
    List<Cell> cells = values.map(Cell::of).toList();
    int filled = cells.size() - frequency(cells, EMPTY);
    int integers = frequency(cells, INTEGER);
    int fractions = frequency(cells, FRACTION);
    if (5 * (integers + fractions) >= 4 * filled) {
      return filled == 0 ? EMPTY : 10 * fractions > integers ? FRACTION : INTEGER;
    }
    return 5 * frequency(cells, DATE) >= 4 * filled ? DATE : TEXT;
  }

  boolean isQuantity() {
    return this != EMPTY && this != TEXT;
  }
}
