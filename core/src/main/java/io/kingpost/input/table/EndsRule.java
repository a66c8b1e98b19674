package io.kingpost.input.table;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the two columns of a table that are the ends of its edges.
 *
 * <p>The candidates are the pairs whose values overlap, and the <i>expected</i> pair: the one that
 * the names suggest, or else the first two columns that may hold ids. That one stays in, since a
 * sample of a large sparse graph may show no overlap at all. A pair drops out if another {@link
 * #beats} it. Exactly one must be left.
 */
final class EndsRule {
  private static final int MAX_COLUMNS = 100;

  /**
   * Two columns with no more values than this between them may be kinds, as "nurse" and "patient".
   */
  private static final int FEW_VALUES = 12;

  /** With fewer rows than this, one overlap cannot be weighed against another. */
  private static final int ENOUGH_ROWS = 10;

  private final List<String> names;
  private final int rows;
  private final boolean partial;
  private final boolean hasHeader;
  private final List<SampledColumn> columns = new ArrayList<>();
  private final List<ColumnPair> pairs = new ArrayList<>();
  private final int[] named;
  private final @Nullable ColumnPair expected;

  /**
   * Looks at a sample.
   *
   * @param names empty texts for a table with no header
   * @param given the columns that the options settle
   * @param ordered whether the first columns are likelier to be the ends than the others
   * @param partial whether the sample is only the start of the table
   */
  EndsRule(List<String> names, Sample sample, EdgeColumns given, boolean ordered, boolean partial) {
    this.names = names;
    this.partial = partial;
    rows = sample.size();
    hasHeader = names.stream().anyMatch(name -> !name.isEmpty());
    named = ColumnNames.ofEnds(names).orElse(new int[] {-1, -1});
    int fixed = Math.max(given.source(), given.target());
    Object2IntOpenHashMap<String> dictionary = new Object2IntOpenHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (i != given.weight()
          && (i < MAX_COLUMNS || i == fixed || i == named[0] || i == named[1])) {
        columns.add(SampledColumn.of(sample, i, dictionary));
      }
    }
    columns.removeIf(column -> column.index() != fixed && !mayBeEnd(column));
    for (int i = 0; i < columns.size(); i++) {
      for (SampledColumn second : columns.subList(i + 1, columns.size())) {
        pairs.add(ColumnPair.of(columns.get(i), second));
      }
    }
    pairs.removeIf(pair -> fixed >= 0 && !pair.has(fixed));
    expected = expected(fixed, ordered);
  }

  /**
   * Returns the pairs that no other beats, the likeliest first. The choice is made if it is one.
   */
  List<ColumnPair> candidates() {
    if (expected == null && rows < 20 && !columns.isEmpty() && isKey(columns.get(0))) {
      return List.of();
    }
    List<ColumnPair> contenders =
        pairs.stream().filter(pair -> pair.equals(expected) || isContender(pair)).toList();
    List<ColumnPair> unbeaten =
        contenders.stream().filter(pair -> !isBeaten(pair, contenders)).toList();
    // A second pair is not ruled out by a mixture of the two that has itself dropped out.
    Predicate<ColumnPair> isSecond =
        pair ->
            pair.overlap() >= 0.2
                && unbeaten.stream().noneMatch(pair::meets)
                && !isBeaten(pair, unbeaten);
    return contenders.stream()
        .filter(isSecond.or(unbeaten::contains))
        .sorted(Comparator.comparingInt(pair -> -pair.shared()))
        .toList();
  }

  private boolean isBeaten(ColumnPair pair, List<ColumnPair> rivals) {
    return rivals.stream().anyMatch(rival -> !rival.equals(pair) && beats(rival, pair));
  }

  /** Returns the pairs to show where none is a candidate. */
  List<ColumnPair> guesses() {
    Comparator<ColumnPair> alikeFirst = Comparator.comparing(pair -> !pair.looksAlike());
    return pairs.stream().sorted(alikeFirst.thenComparingInt(pair -> -pair.union())).toList();
  }

  private boolean mayBeEnd(SampledColumn column) {
    boolean isNamed = column.index() == named[0] || column.index() == named[1];
    return column.mayHoldIds()
        ? !hasHeader || !ColumnNames.isRowNumber(name(column))
        : isNamed && (column.kind() != Cell.DATE || names.size() < 4);
  }

  private boolean isContender(ColumnPair pair) {
    // A column that numbers the rows overlaps with any ids. It is an end only of a path or a tree.
    boolean serial = hasSerial(pair) && pair.second().index() > columns.get(1).index();
    return pair.isPlausible()
        && (expected != null
            || pair.union() > FEW_VALUES / 2
            || pairs.stream().noneMatch(other -> !other.meets(pair) && areKinds(pair, other)))
        && (areAlike(pair) || (!serial && support(pair) >= 0));
  }

  private @Nullable ColumnPair expected(int fixed, boolean ordered) {
    List<ColumnPair> plain =
        pairs.stream().filter(pair -> support(pair) >= 0 && !isPeriod(pair)).toList();
    List<ColumnPair> left = plain.isEmpty() ? pairs : plain;
    Predicate<ColumnPair> isEarly = pair -> pair.first().index() <= left.get(0).second().index();
    Comparator<ColumnPair> bySupport = Comparator.comparing(pair -> -support(pair));
    Optional<ColumnPair> byName =
        left.stream()
            .filter(
                pair ->
                    support(pair) == 1 || isNamed(pair) || (areAlike(pair) && isEarly.test(pair)))
            .min(bySupport.thenComparing(pair -> isNamed(pair) == (support(pair) < 1)));
    if (byName.isPresent() || left.size() <= 1) {
      return byName.orElse(left.isEmpty() ? null : left.get(0));
    }
    ColumnPair first = left.get(0);
    boolean keyed = isKey(first.first()) && !(first.looksAlike() && isSerial(first.second()));
    boolean mixed = first.first().kind() != first.second().kind();
    return !ordered || keyed || mixed || (fixed < 0 && looksOdd(first, left)) ? null : first;
  }

  /** Returns whether a pair that shares no ids is also less like one set of ids than some other. */
  private boolean looksOdd(ColumnPair pair, List<ColumnPair> others) {
    // In a table that is sorted by its first column, a sample has few and short values there.
    boolean sorted = pair.first().ascendsBy(0) && pair.first().length() <= pair.second().length();
    return !(pair.isPlausible() || rows < ENOUGH_ROWS || sorted)
        && (!pair.looksAlike() || pair.fewest() <= FEW_VALUES)
        && others.stream().anyMatch(other -> other.looksAlike() && other.fewest() > FEW_VALUES);
  }

  private boolean beats(ColumnPair winner, ColumnPair loser) {
    boolean isExpected = winner.equals(expected);
    if (areKinds(winner, loser)) {
      return false;
    } else if (isExpected && loser.areCodesBeside(winner)) {
      return true;
    } else if (areKinds(loser, winner)) {
      return (support(loser) < 1 || support(winner) == 1)
          && (winner.isPlausible()
              || winner.looksAlike()
              || areAlike(winner)
              || loser.union() <= FEW_VALUES / 2);
    } else if (winner.meets(loser)) {
      return isExpected ? holdsAgainst(winner, loser) : outdoes(winner, loser);
    } else if (!loser.isPlausible()) {
      // The loser is the expected pair. It may yet be a sparse graph, beside two attributes.
      return support(winner) >= 0
          && support(loser) < 1
          && (support(winner) == 1 || !loser.looksAlike());
    } else if (support(winner) != support(loser)) {
      return support(winner) > support(loser)
          && (winner.isPlausible()
              || (areAlike(winner)
                  && (support(loser) < 0
                      || (loser.loops() > 0 && winner.union() > loser.union()))));
    }
    return winner.first().index() < loser.first().index() && winner.isRenamingOf(loser);
  }

  /** Returns whether a pair has few values, which rows often repeat, beside one that has many. */
  private static boolean areKinds(ColumnPair pair, ColumnPair other) {
    int values = pair.union();
    double ofChance = (double) pair.loops() * values / pair.first().codes().length;
    if (values * (values <= FEW_VALUES ? 2 : 10) > other.union()
        || values > 10 * FEW_VALUES
        || pair.loops() == 0) {
      return false;
    } else if (values <= FEW_VALUES / 2) {
      return pair.repeatsRows();
    }
    // A small graph with self-loops looks much the same, so a second graph must be far larger.
    return ofChance >= 0.6 && (!other.isPlausible() || other.union() >= 8 * values);
  }

  /** Returns whether the expected pair stands against one that exchanges one of its columns. */
  private boolean holdsAgainst(ColumnPair usual, ColumnPair rival) {
    boolean text = rival.first().kind() == Cell.TEXT;
    if (support(usual) == 1 && !usual.isPlausible()) {
      // Numbers overlap by chance, and texts do not.
      return 4 * usual.shared() >= rival.shared()
          || (text
              ? rival.overlap() < 0.25 && rival.shared() < 20
              : rival.overlap() < 0.5 || rows < ENOUGH_ROWS);
    }
    // A few rows, or the start of a sorted table, show too little of the first column to compare.
    boolean slice =
        rival.has(usual.first().index())
            && (rows < ENOUGH_ROWS || (partial && usual.first().ascendsBy(0)));
    boolean chance =
        rival.mayBeChance() && (!rival.looksAlike() || 10 * usual.shared() >= rival.shared());
    boolean close = rival.overlap() < 3 * usual.overlap();
    boolean clean = usual.loops() == 0 || rival.loops() > 0;
    boolean byName = support(usual) == 1 ? close || clean : areAlike(usual) && close && clean;
    if (slice || chance || byName) {
      return true;
    }
    // Self-loops count against a pair, but row numbers have none, and overlap with any ids.
    boolean fewerLoops = usual.loops() < rival.loops() && !hasSerial(usual);
    double share = usual.loops() > rival.loops() ? 1.25 : fewerLoops ? 0.3 : 0.9;
    return usual.overlap() >= share * rival.overlap();
  }

  /** Returns whether a pair is clearly the better of two that have a column in common. */
  private boolean outdoes(ColumnPair winner, ColumnPair loser) {
    if (loser.equals(expected)) {
      return !holdsAgainst(loser, winner)
          && !winner.mayBeChance()
          && winner.loops() <= loser.loops()
          && winner.overlap() >= 1.5 * loser.overlap()
          && rows >= ENOUGH_ROWS;
    }
    boolean favoured =
        (areAlike(winner) && !areAlike(loser)) || (winner.loops() == 0 && loser.loops() > 1);
    return winner.overlap() >= (favoured ? 0.8 : 1.5) * loser.overlap();
  }

  /** Returns 1 if the names say that a pair is the ends, -1 if they say that it is not, else 0. */
  private int support(ColumnPair pair) {
    if (isAttribute(pair.first()) || isAttribute(pair.second())) {
      return -1;
    }
    // "start" and "end" alone are as often times.
    boolean ends =
        isNamed(pair) && !ColumnNames.key(names.get(named[0])).equals("start") && !isPeriod(pair);
    return ends || (areAlike(pair) && ColumnNames.isVertex(name(pair.first()))) ? 1 : 0;
  }

  /** Beside two other columns, "from" and "to" may say when a tie held. */
  private boolean isPeriod(ColumnPair pair) {
    double[] from = pair.first().numbers();
    double[] to = pair.second().numbers();
    return columns.size() >= 4
        && from.length > 0
        && to.length > 0
        && ColumnNames.key(name(pair.first())).matches("from|start")
        && (pair.first().index() > columns.get(1).index() || pair.first().isWithin(1900, 2100))
        && IntStream.range(0, rows).noneMatch(row -> from[row] > to[row]);
  }

  private boolean isAttribute(SampledColumn column) {
    return ColumnNames.isAttribute(name(column))
        || (rows >= 3
            && column.holdsUnixTimes()
            && columns.stream().filter(SampledColumn::holdsUnixTimes).count() == 1);
  }

  private boolean isKey(SampledColumn column) {
    return isSerial(column) || ColumnNames.key(name(column)).equals("id");
  }

  private boolean hasSerial(ColumnPair pair) {
    return isSerial(pair.first()) || isSerial(pair.second());
  }

  private boolean isSerial(SampledColumn column) {
    return rows >= (hasHeader ? 6 : 20) && column.ascendsBy(1);
  }

  private boolean isNamed(ColumnPair pair) {
    return pair.has(named[0]) && pair.has(named[1]);
  }

  private boolean areAlike(ColumnPair pair) {
    return isNamed(pair) || ColumnNames.areAlike(name(pair.first()), name(pair.second()));
  }

  private String name(SampledColumn column) {
    return names.get(column.index());
  }
}
