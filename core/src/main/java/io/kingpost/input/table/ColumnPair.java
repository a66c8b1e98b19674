package io.kingpost.input.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * How far two columns of a sample behave as the ends of edges do.
 *
 * @param shared how many distinct values are in both
 * @param loops how many rows have one value in both
 * @param chanceLoops how many would, if the two columns had nothing to do with each other
 */
record ColumnPair(Series first, Series second, int shared, int loops, double chanceLoops) {
  /** A column with no more distinct values than this may hold kinds, as "nurse" and "patient". */
  static final int FEW_VALUES = 12;

  static ColumnPair of(Series first, Series second) {
    Set<String> shared = new HashSet<>();
    int loops = 0;
    double chanceLoops = 0;
    for (int row = 0; row < first.values.length; row++) {
      Integer count = second.counts.get(first.values[row]);
      if (count != null) {
        shared.add(first.values[row]);
        loops += first.values[row].equals(second.values[row]) ? 1 : 0;
        chanceLoops += (double) count / first.values.length;
      }
    }
    return new ColumnPair(first, second, shared.size(), loops, chanceLoops);
  }

  /**
   * Returns the points that the values earn. Most are for the share of values that both columns
   * have. It is worth less in a few rows, and less among numbers, which also overlap by chance.
   * Ends hardly ever agree, so self-loops cost points, and avoiding those of chance earns some.
   */
  double points() {
    double rows = first.values.length;
    double overlap = overlaps() ? Math.pow(1 - loops / rows, 2) * shared / size() : 0;
    double worth =
        isText() ? 15 : loopsByChance() || first.isSerial() || second.isSerial() ? 5 : 10;
    double avoided = loops == 0 ? Math.min(chanceLoops, 2.5) : 0;
    return overlap * worth * rows / (rows + 12) + avoided + (looksAlike() ? 1 : 0);
  }

  /** Returns how many distinct values are in either column. */
  int size() {
    return first.counts.size() + second.counts.size() - shared;
  }

  boolean isText() {
    return first.kind == Cell.TEXT && second.kind == Cell.TEXT;
  }

  /** Returns whether the columns clearly draw on one set, and one is no mere copy of the other. */
  boolean overlaps() {
    boolean many = shared >= (isText() ? 5 : 20);
    return (many || (shared >= 2 && 10 * shared >= size())) && loops < 0.8 * first.values.length;
  }

  /** Returns whether both have many values of one kind and length, as in a large sparse graph. */
  boolean looksAlike() {
    return first.kind == second.kind
        && Math.min(first.counts.size(), second.counts.size()) > FEW_VALUES
        && Math.abs(first.meanLength - second.meanLength) <= 0.5 + first.meanLength / 10;
  }

  /** Returns whether the values agree about as often as those of two attributes do. */
  boolean loopsByChance() {
    return loops > 0 && loops >= chanceLoops / 2;
  }

  /** Returns whether a later pair has one value for each vertex of this one, as labels do. */
  boolean determines(ColumnPair other) {
    Set<List<String>> matches = new HashSet<>();
    for (int row = 0; first.index < other.first.index && row < first.values.length; row++) {
      matches.add(List.of(first.values[row], other.first.values[row]));
      matches.add(List.of(second.values[row], other.second.values[row]));
    }
    return shared > 1 && matches.size() == size();
  }

  boolean namesAlike() {
    return ColumnNames.areAlike(first.name, second.name);
  }

  boolean has(Series column) {
    return first.equals(column) || second.equals(column);
  }
}
