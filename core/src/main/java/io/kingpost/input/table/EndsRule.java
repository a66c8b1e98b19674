package io.kingpost.input.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the two columns of a table that are the ends of its edges.
 *
 * <p>Every pair of columns earns {@linkplain ColumnPair#points points for its values}. One pair,
 * the <i>expected</i> one, earns some more for its names or its place, which settles a sample that
 * is too small or too sparse to overlap. The best pair is the ends, unless it has a rival.
 */
final class EndsRule {
  private static final double FOR_NAMES = 5;
  private static final double FOR_PLACE = 3;
  private static final double CLEAR_LEAD = 1;

  /** All pairs, the likeliest first. */
  final List<ColumnPair> pairs;

  private final @Nullable ColumnPair named;
  private final @Nullable ColumnPair expected;

  /**
   * Weighs some pairs, which come in the order of their columns.
   *
   * @param ends the columns whose names say that they are source and target, or none
   * @param ordered whether the first columns are likelier to be the ends than the others
   * @param partial whether the sample is only the start of the table
   */
  EndsRule(List<ColumnPair> all, List<Integer> ends, boolean ordered, boolean partial) {
    List<ColumnPair> plain = all.stream().filter(pair -> !hasAttribute(pair)).toList();
    named = all.stream().filter(pair -> isNamed(pair, ends, all.size() > 3)).findAny().orElse(null);
    List<ColumnPair> likely = plain.isEmpty() ? all : plain;
    expected = named != null || all.isEmpty() ? named : usual(likely, ordered);
    pairs = new ArrayList<>(all);
    pairs.removeIf(p -> !p.equals(expected) && !p.isText() && !plain.isEmpty() && hasAttribute(p));
    // The start of a sorted table has only the smallest ids, and they overlap with any weights.
    Series first = expected == null ? null : expected.first();
    if (partial && first != null && first.isAtMost(first, 1)) {
      pairs.removeIf(pair -> !pair.equals(expected) && pair.has(first));
    }
    pairs.sort(Comparator.comparing(pair -> -points(pair)));
  }

  /** Returns the best pair and its rivals, or none. The choice is made if there is just one. */
  List<ColumnPair> candidates() {
    List<ColumnPair> claims = pairs.stream().filter(this::hasClaim).toList();
    return claims.stream()
        .filter(pair -> claims.stream().noneMatch(other -> explains(other, pair)))
        .limit(1)
        .filter(best -> pairs.size() == 1 || !isKeyed(best))
        .flatMap(best -> pairs.stream().filter(pair -> pair.equals(best) || isRival(pair, best)))
        .toList();
  }

  /** Where names and values agree, the values count three times. */
  private double points(ColumnPair pair) {
    double forPlace = pair.equals(expected) ? FOR_PLACE : 0;
    return pair.equals(named) ? FOR_NAMES + 3 * pair.points() : forPlace + pair.points();
  }

  /** A column that numbers the rows overlaps with any ids, so that gives no claim. */
  private boolean hasClaim(ColumnPair pair) {
    return pair.equals(expected)
        || (pair.overlaps() && !pair.first().isSerial() && !pair.second().isSerial());
  }

  /** A rival is a second graph that is not explained, or a runner-up that is not clearly worse. */
  private boolean isRival(ColumnPair pair, ColumnPair best) {
    if (!pair.has(best.first()) && !pair.has(best.second())) {
      // Accounts may be too sparse to overlap in a sample, while their banks do.
      boolean doubted = pair.namesAlike() || !best.equals(expected) || best.loopsByChance();
      boolean sparse = doubted && pair.looksAlike() && pair.size() > best.size();
      return (hasClaim(pair) || sparse) && !explains(best, pair);
    }
    // Names and place do not overrule the values, nor values the names of a pair that overlaps.
    int many = 5 + (best.equals(named) ? 5 * best.shared() : 0);
    boolean overruled = best.points() < 1 && pair.shared() >= many && pair.points() > 1;
    boolean twins = pair.equals(expected) && pair.namesAlike() && pair.overlaps();
    boolean close = points(pair) > points(best) - CLEAR_LEAD;
    return hasClaim(pair) ? close || overruled || twins : close && !best.equals(expected);
  }

  /** Returns whether one pair is the graph, and a separate one only says more about its edges. */
  private boolean explains(ColumnPair graph, ColumnPair other) {
    if (graph.has(other.first()) || graph.has(other.second()) || other.equals(named)) {
      return false;
    } else if (graph.equals(named) && (graph.loops() == 0 || 2.5 * graph.size() > other.size())) {
      return graph.overlaps() || !other.overlaps() || other.loops() > 0;
    }
    return areKinds(other, graph) || graph.determines(other);
  }

  /**
   * Kinds, such as two roles, agree by chance and have far fewer values than the ids. Beside an
   * expected pair with no self-loop, one-character codes or numbers beside texts need not be fewer.
   */
  private boolean areKinds(ColumnPair pair, ColumnPair graph) {
    boolean credible =
        graph.shared() > 1
            || graph.namesAlike()
            || (graph.looksAlike() && pair.size() <= ColumnPair.FEW_VALUES);
    boolean fewer = 2.5 * pair.size() <= graph.size() && (credible || pair.size() <= 6);
    boolean clean = graph.equals(expected) && graph.loops() == 0 && !pair.namesAlike();
    boolean leads = graph.first().index == 0 && graph.namesAlike() && graph.isText();
    boolean scores = pair.first().meanLength <= 1 || (leads && !pair.isText());
    boolean small = graph.overlaps() || graph.first().values.length < 10;
    return pair.loopsByChance() && (fewer || (clean && scores && small));
  }

  /** Returns an early pair whose names are alike, or else the first, unless its values are odd. */
  private static @Nullable ColumnPair usual(List<ColumnPair> plain, boolean ordered) {
    ColumnPair front = plain.get(0);
    for (ColumnPair pair : plain) {
      if (plain.size() == 1 || (pair.first().index <= front.second().index && pair.namesAlike())) {
        return pair;
      }
    }
    Series first = front.first();
    // A sample of a sorted table may have only a few short ids in its first column.
    boolean sorted = first.isAtMost(first, 1) && first.meanLength <= front.second().meanLength;
    Predicate<ColumnPair> likelier = pair -> pair.looksAlike() && !pair.second().isSerial();
    boolean hubs = front.shared() > 1 && 2 * front.shared() > first.counts.size();
    boolean odd = !hubs && front.points() < 1 && plain.stream().anyMatch(likelier);
    boolean fits = first.kind == front.second().kind && (!odd || (sorted && !isKeyed(front)));
    return ordered && fits && (front.size() > 1 || first.values.length < 10) ? front : null;
  }

  /** Returns whether the first column numbers the rows, and not with the second as along a path. */
  private static boolean isKeyed(ColumnPair pair) {
    boolean key = pair.first().isSerial() || pair.first().name.equalsIgnoreCase("id");
    return key && !pair.namesAlike() && !(pair.second().isSerial() && pair.looksAlike());
  }

  /** Returns whether a name is that of an attribute, or just one column holds Unix times. */
  private static boolean hasAttribute(ColumnPair pair) {
    return pair.first().isAttribute
        || pair.second().isAttribute
        || (pair.first().holdsTimes != pair.second().holdsTimes && pair.shared() == 0);
  }

  /** "Start" and "end" are as often times, and so, in a wide table, are "from" and a later "to". */
  private static boolean isNamed(ColumnPair pair, List<Integer> ends, boolean wide) {
    Series from = pair.first();
    boolean nodes = ends.isEmpty() && from.name.matches("(?i)#?node.?1") && pair.namesAlike();
    return (nodes || ends.containsAll(List.of(from.index, pair.second().index)))
        && !from.name.matches("(?i)start|end")
        && !(wide && from.name.matches("(?i)from") && from.isAtMost(pair.second(), 0));
  }
}
