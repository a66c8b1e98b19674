package io.kingpost.input.table;

import io.kingpost.input.edges.RawId;
import io.kingpost.input.text.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** One column of a sample. Spellings of one id, such as "12.0" and "12", count as one value. */
final class Series {
  final int index;
  final String name;
  final Cell kind;
  final String[] values;
  final double meanLength;
  final boolean isAttribute;
  final boolean holdsTimes;

  /** How many rows have each value, missing ones aside. */
  final Map<String, Integer> counts = new HashMap<>();

  Series(Sample sample, int index, String name) {
    this.index = index;
    this.name = name;
    kind = sample.kind(index);
    values = new String[sample.size()];
    for (int row = 0; row < values.length; row++) {
      String cell = sample.row(row).cell(index);
      int end = RawId.MISSING.contains(cell) ? 0 : cell.length() - (cell.endsWith(".0") ? 2 : 0);
      values[row] = cell.substring(0, end).toLowerCase(Locale.ROOT);
      counts.merge(values[row], 1, Integer::sum);
    }
    counts.remove("");
    meanLength = Arrays.stream(values).mapToInt(String::length).average().orElse(0);
    isAttribute = ColumnNames.isAttribute(name);
    String unixTime = "1\\d{9}(\\d{3})?";
    holdsTimes = values.length >= 3 && Arrays.stream(values).allMatch(v -> v.matches(unixTime));
  }

  /** Returns whether no number here exceeds that of another column, {@code shift} rows further. */
  boolean isAtMost(Series other, int shift) {
    return IntStream.range(shift, values.length)
        .allMatch(i -> Numbers.decimal(values[i - shift]) <= Numbers.decimal(other.values[i]));
  }

  /** Returns whether it numbers the rows. A few rows of a sorted graph may rise as steadily. */
  boolean isSerial() {
    int rows = values.length;
    return rows >= (name.isEmpty() ? 20 : 6) && counts.size() == rows && isAtMost(this, 1);
  }
}
