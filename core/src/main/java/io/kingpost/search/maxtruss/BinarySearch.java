package io.kingpost.search.maxtruss;

import io.kingpost.graph.Adjacency;
import io.kingpost.parallel.Workers;
import io.kingpost.truss.peel.TrussDecomposition;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds the highest truss of a subgraph by guessing its level and peeling at each guess. A guess
 * that holds leaves a smaller subgraph to go on from; one that fails changes only a copy.
 */
final class BinarySearch {
  private final KmaxRange bounds;
  private final Tactics tactics;
  private final SearchContext context;

  /** A subgraph that holds the highest truss. Unless it is that truss, its supports are counted. */
  private PagedSubgraph base;

  /** The whole of the base is a truss of this level. */
  private int level;

  /** Takes over a subgraph, and bounds that hold for its highest truss. */
  BinarySearch(PagedSubgraph graph, KmaxRange bounds, Tactics tactics, SearchContext context) {
    this.bounds = bounds;
    this.tactics = tactics;
    this.context = context;
    base = graph;
  }

  /**
   * Returns the highest truss, at whose level the bounds have then met.
   *
   * @param expectLower whether the lower bound is likely the answer, and so worth settling first
   */
  PagedSubgraph run(boolean expectLower) {
    adopt(base, BlockCounter.count(base, 2, context));
    if (expectLower) {
      settleLowerBound();
      if (bounds.lower() < bounds.upper()) {
        guess(bounds.lower() + 1);
      }
    }
    while (bounds.lower() < bounds.upper()) {
      guess((bounds.lower() + bounds.upper() + 1) / 2);
    }
    settleLowerBound();
    return base;
  }

  private void settleLowerBound() {
    if (level < bounds.lower()) {
      guess(bounds.lower());
    }
  }

  /** Either moves the base to a truss of level k or more, or lowers the upper bound below k. */
  private void guess(int k) {
    PagedSubgraph trial = base.filtered(k, support -> support >= k - 2);
    while (true) {
      Census census = BlockCounter.count(trial, k, context);
      bounds.atLeast(census.lowerBound());
      if (census.upperBound() < k) {
        trial.close();
        bounds.atMost(k - 1);
        return;
      }
      if (census.weak() == 0) {
        adopt(trial, census);
        return;
      }
      PagedSubgraph spent = trial;
      try (spent) {
        if (tactics.handsOver(spent, census, context.plan)) {
          handOver(spent, k);
          return;
        }
        long removalLimit = tactics.removalLimit(census.edges(), k);
        if (census.weak() > removalLimit) {
          trial = spent.filtered(k, support -> support >= k - 2);
          continue;
        }
        Peeler.Outcome outcome = peel(spent, k, removalLimit);
        if (outcome.exhausted()) {
          conclude(spent, k, outcome.reached(), outcome::keeps);
          return;
        }
        trial = spent.filtered(Math.max(k, outcome.reached()), outcome::keeps);
      }
    }
  }

  /** Goes on from a counted subgraph that holds the highest truss. */
  private void adopt(PagedSubgraph graph, Census census) {
    replaceBase(graph, census.level());
    bounds.narrow(census.lowerBound(), census.upperBound());
    if (level < bounds.upper() && tactics.handsOver(graph, census, context.plan)) {
      handOver(graph, 2);
    }
  }

  private Peeler.Outcome peel(PagedSubgraph graph, int k, long removalLimit) {
    try (Peeler.Supports supports =
        tactics.lazy()
            ? new LazySupports(graph, k, context)
            : new EagerSupports(graph, k, context)) {
      return new Peeler(graph, supports, context).peel(removalLimit);
    }
  }

  /** Decomposes in memory a subgraph that holds the k-truss. */
  private void handOver(PagedSubgraph graph, int k) {
    int[] offsets = new int[graph.vertexCount() + 1];
    Arrays.setAll(offsets, v -> (int) graph.start(v));
    int[] targets = new int[offsets[graph.vertexCount()]];
    graph.targets.read(0, targets.length, targets);
    try (Workers one = new Workers(1)) {
      int[] trussness = TrussDecomposition.of(new Adjacency(0, offsets, targets), one).trussness();
      graph.supports.write(0, trussness.length, trussness);
      int highest = Arrays.stream(trussness).max().orElse(2);
      conclude(graph, k, highest, entry -> entry == highest);
    }
  }

  /** Records the highest level of a subgraph that holds the k-truss, and keeps that truss. */
  private void conclude(PagedSubgraph graph, int k, int highest, IntPredicate inHighest) {
    if (highest >= k) {
      replaceBase(graph.filtered(highest, inHighest), highest);
    }
    bounds.narrow(highest, Math.max(highest, k - 1));
  }

  private void replaceBase(PagedSubgraph graph, int level) {
    if (graph != base) {
      base.close();
    }
    base = graph;
    this.level = level;
  }
}
