package io.kingpost.input.table;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;
import java.util.stream.IntStream;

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
    int[] codes = first.codes();
    return IntStream.range(0, codes.length)
            .mapToLong(row -> ((long) codes[row] << 32) + second.codes()[row])
            .distinct()
            .count()
        < codes.length;
  }

  boolean has(int column) {
    return first.index() == column || second.index() == column;
  }

  boolean meets(ColumnPair other) {
    return has(other.first.index()) || has(other.second.index());
  }

  /** Returns whether two pairs are one graph under two names for each vertex, as ids and labels. */
  boolean isRenamingOf(ColumnPair other) {
    LongOpenHashSet matched = new LongOpenHashSet();
    for (int row = 0; row < first.codes().length; row++) {
      matched.add(((long) first.codes()[row] << 32) + other.first.codes()[row]);
      matched.add(((long) second.codes()[row] << 32) + other.second.codes()[row]);
    }
    return matched.size() == union && union == other.union;
  }
}
