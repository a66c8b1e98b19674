package io.kingpost.search.community;

import io.kingpost.search.community.Finder.OfTrusses;

/** The choice of k for a community search. */
public final class Level {
  /** Entropies closer than this are a tie; rounding alone stays far below it. */
  private static final double TIE = 1e-11;

  public static final Level HIGHEST = new Level((finder, filter, kmax) -> finder.highest(filter));

  /** This and {@link #MOST_DIVERSE} need a finder of trusses. */
  public static final Level ANY =
      new Level(
          (finder, filter, kmax) ->
              out -> ((OfTrusses) finder).forEachDistinct((found, from) -> out.accept(found)));

  public static final Level MOST_DIVERSE =
      new Level(
          (finder, filter, kmax) -> finder.at(mostDiverseK((OfTrusses) finder, filter, kmax)));

  private interface Rule {
    Finder.Source select(Finder finder, Filter filter, int kmax);
  }

  private final Rule rule;

  private Level(Rule rule) {
    this.rule = rule;
  }

  public static Level at(int k) {
    return new Level((finder, filter, kmax) -> finder.at(k));
  }

  /** Chooses one community of the tree by its id, and with it that community's k. */
  public static Level ofId(int id) {
    return new Level((finder, filter, kmax) -> ((TreeFinder) finder).withId(id));
  }

  Finder.Source select(Finder finder, Filter filter, int kmax) {
    return rule.select(finder, filter, kmax);
  }

  /** The entropy of sizes n with sum S is ln S - (the sum of n ln n) / S. */
  private static int mostDiverseK(OfTrusses finder, Filter filter, int kmax) {
    long[] sizes = new long[kmax + 1];
    double[] weighted = new double[kmax + 1];
    finder.forEachDistinct(
        (community, fromK) -> {
          if (!filter.accepts(community)) {
            return;
          }
          int size = community.vertexCount();
          double term = size * Math.log(size);
          for (int k = community.k(); k >= fromK; k--) {
            sizes[k] += size;
            weighted[k] += term;
          }
        });
    int best = Finder.LOWEST_K;
    double highest = -1;
    for (int k = kmax; k >= Finder.LOWEST_K; k--) {
      double entropy = sizes[k] == 0 ? -1 : Math.log((double) sizes[k]) - weighted[k] / sizes[k];
      if (entropy > highest + TIE) {
        highest = entropy;
        best = k;
      }
    }
    return best;
  }
}
