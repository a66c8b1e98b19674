package io.kingpost.input.table;

import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How far two columns of a sample behave as the ends of edges do.
 *
 * @param shared how many distinct values are in both
 * @param union how many are in either
 * @param loops how many rows have one value in both. Two attributes often do, and ends hardly ever.
 */
record ColumnPair(SampledColumn first, SampledColumn second, int shared, int union, int loops) {
  static ColumnPair of(SampledColumn first, SampledColumn second) {
    BitSet both = (BitSet) first.distinct().clone();
    both.and(second.distinct());
    int shared = both.cardinality();
    int loops = 0;
    for (int row = 0; shared > 0 && row < first.codes().length; row++) {
      loops += first.codes()[row] >= 0 && first.codes()[row] == second.codes()[row] ? 1 : 0;
    }
    return new ColumnPair(first, second, shared, first.count() + second.count() - shared, loops);
  }

  /** Returns the Jaccard similarity of the two sets of values. */
  double overlap() {
    return (double) shared / Math.max(union, 1);
  }

  /** Returns whether the columns draw on one set of ids, and one is no mere copy of the other. */
  boolean isPlausible() {
    int rows = first.codes().length;
    return (shared >= 20 || (shared >= (rows < 10 ? 2 : 3) && overlap() >= 0.1))
        && loops < 0.9 * rows;
  }

  /** Returns whether the overlap is so slight that unrelated numbers could have it. */
  boolean mayBeChance() {
    return first.kind() == Cell.INTEGER && overlap() < 0.15;
  }

  /** Returns whether the values are of one kind and about one length, shared or not. */
  boolean looksAlike() {
    return first.kind() == second.kind()
        && Math.abs(first.length() - second.length()) <= 0.5 + first.length() / 10;
  }

  /** Returns whether some two values come together in more than one row. */
  boolean repeatsRows() {
    return combinations(first, second).distinct().count() < first.codes().length;
  }

  /** Returns whether these are one-character codes with self-loops, beside a graph with none. */
  boolean areCodesBeside(ColumnPair other) {
    boolean codes = loops > 0 && first.length() <= 1 && second.length() <= 1;
    return codes && !meets(other) && other.loops == 0 && other.shared > 1 && other.union > union;
  }

  /** Returns how many values the column with fewer has. */
  int fewest() {
    return Math.min(first.count(), second.count());
  }

  boolean has(int column) {
    return first.index() == column || second.index() == column;
  }

  boolean meets(ColumnPair other) {
    return has(other.first.index()) || has(other.second.index());
  }

  /** Returns whether two pairs are one graph under two names for each vertex, as ids and labels. */
  boolean isRenamingOf(ColumnPair other) {
    LongStream matched =
        LongStream.concat(combinations(first, other.first), combinations(second, other.second));
    return union == other.union && matched.distinct().count() == union;
  }

  /** Returns each row's values in two columns, as one number. */
  private static LongStream combinations(SampledColumn a, SampledColumn b) {
    return IntStream.range(0, a.codes().length)
        .mapToLong(row -> ((long) a.codes()[row] << 32) + b.codes()[row]);
  }
}
