package io.kingpost.input.table;

import io.kingpost.input.edges.RawId;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Numbers;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The values of one column in a sample.
 *
 * @param index its position from 0
 * @param codes a number for each row's value, the same in every column; -1 for a missing one
 * @param distinct the set of those numbers
 * @param length the mean length of its values
 * @param numbers each row's value, if the column holds integers
 */
record SampledColumn(
    int index, Cell kind, int[] codes, BitSet distinct, double length, double[] numbers) {
  static SampledColumn of(Sample sample, int index, Object2IntOpenHashMap<String> dictionary) {
    Cell kind = sample.kind(index);
    int[] codes = new int[sample.size()];
    double[] numbers = new double[kind == Cell.INTEGER ? codes.length : 0];
    BitSet distinct = new BitSet();
    double length = 0;
    for (int row = 0; row < codes.length; row++) {
      String value = sample.row(row).cell(index);
      if (kind == Cell.INTEGER) {
        byte[] digits = Encoding.utf8(value);
        numbers[row] = Numbers.decimal(digits, 0, digits.length);
        value = value.endsWith(".0") ? value.substring(0, value.length() - 2) : value;
      }
      length += value.length();
      codes[row] = -1;
      if (!value.isEmpty() && !RawId.MISSING.contains(value)) {
        // Spellings of one id, such as the checksum case of an address, count as shared.
        codes[row] =
            dictionary.computeIfAbsent(
                value.toLowerCase(Locale.ROOT), (String key) -> dictionary.size());
        distinct.set(codes[row]);
      }
    }
    return new SampledColumn(
        index, kind, codes, distinct, length / Math.max(codes.length, 1), numbers);
  }

  int count() {
    return distinct.cardinality();
  }

  boolean mayHoldIds() {
    return kind == Cell.INTEGER || kind == Cell.TEXT;
  }

  /**
   * Returns whether it holds integers, none of them less than {@code step} above the one before.
   */
  boolean ascendsBy(int step) {
    return numbers.length > 0
        && IntStream.range(1, numbers.length)
            .allMatch(row -> numbers[row] >= numbers[row - 1] + step);
  }

  /** Returns whether it holds integers, all of them in a range. */
  boolean isWithin(double least, double most) {
    return numbers.length > 0
        && Arrays.stream(numbers).noneMatch(value -> value < least || value > most);
  }

  boolean holdsUnixTimes() {
    return isWithin(1e9, 2e9) || isWithin(1e12, 2e12);
  }
}
