package io.kingpost.input.table;

import io.kingpost.input.edges.RawId;
import io.kingpost.input.text.Numbers;
import java.util.regex.Pattern;

/** What a field in the first rows of a table looks like. */
enum Cell {
  EMPTY,
  INTEGER,
  FRACTION,
  DATE,
  TEXT;

  private static final class Shapes {
    static final Pattern WHOLE = Pattern.compile("[-+]?\\d++(\\.0++)?|\\d\\.\\d++[eE]\\+\\d++");
    static final Pattern DATE =
        Pattern.compile(
            "(\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.](\\d\\d?|\\p{L}{3})[-/.]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d)([T ].*)?"
                + "|\\d\\d?:\\d\\d:\\d\\d(\\.\\d++)?");

    /** As "5-Jan-24", "5 January 2024" and "Fri, Jan 5, 2024". */
    static final Pattern SPELLED_DATE =
        Pattern.compile(
            "(?i)([a-z]{3,9},? )?(\\d\\d?[- ]MONTH|MONTH \\d\\d?),?[- ]\\d\\d(\\d\\d)?(,? \\d\\d?:.*)?"
                .replace("MONTH", "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"));
  }

  static Cell of(String field) {
    int digits = 0;
    while (digits < field.length() && field.charAt(digits) >= '0' && field.charAt(digits) <= '9') {
      digits++;
    }
    if (field.isEmpty() || RawId.MISSING.contains(field)) {
      return EMPTY;
    } else if (digits == field.length()) {
      return INTEGER;
    } else if ((field.indexOf(' ') > 0 || field.indexOf('-') > 0)
        && Shapes.SPELLED_DATE.matcher(field).matches()) {
      return DATE;
    } else if (digits == 0 && "+-.".indexOf(field.charAt(0)) < 0) {
      return TEXT;
    } else if (Shapes.WHOLE.matcher(field).matches()) {
      return INTEGER;
    } else if (!Double.isNaN(Numbers.decimal(field))) {
      return FRACTION;
    }
    return Shapes.DATE.matcher(field).matches() ? DATE : TEXT;
  }
}
