package io.kingpost.search.bounded;

import io.kingpost.BoundedQuery.Strategy;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.TrussPaths;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * The search within one community: a {@link GreedySearch}, and then branch and bound within one hop
 * of the query, two hops, and so on. Only the last round can prove that there is no answer, so the
 * others get few steps.
 */
final class HopSearch {
  /** The steps of a quick try, which take some tens of milliseconds. */
  static final long QUICK = 100_000;

  private static final int QUICK_PER_EDGE = 16;

  /** Before a round is read, the greedy search may take about as many steps as the reading. */
  private static final int STEPS_PER_VERTEX = 32;

  /** The greedy search gets one step for every so many steps of the last round. */
  private static final int GREEDY_SHARE = 16;

  private final Problem problem;
  private final Strategy strategy;
  private final long quick;

  HopSearch(Problem problem, Strategy strategy, long edgeCount) {
    this.problem = problem;
    this.strategy = strategy;
    quick = Math.min(QUICK, QUICK_PER_EDGE * edgeCount);
  }

  /** Returns whether so many steps finished the search, with enough answers or all there are. */
  boolean run(long effort) {
    int[] query = problem.query();
    // No two vertices of a connected k-truss of n vertices are more than (2n - 2) / k hops apart.
    int mostHops = (int) ((2L * problem.maxSize() - 2) / problem.k());
    IntArrayList seeds = IntArrayList.of(query[0]);
    int hops = 1;
    TrussPaths paths = new TrussPaths(problem.community());
    for (int vertex : query) {
      TrussPaths.Route route = paths.shortest(vertex, new int[] {query[0]}, problem.k(), mostHops);
      if (route == null) {
        return true;
      }
      seeds.addElements(seeds.size(), route.vertices());
      hops = Math.max(hops, route.hops());
    }
    GreedySearch greedy =
        new GreedySearch(problem, seeds.intStream().sorted().distinct().toArray());
    greedy.run(quick);
    for (int before = 0; !problem.answers().enough(); hops += 1 + hops / 4) {
      int[] ball = problem.community().ball(query, Math.min(hops, mostHops));
      greedy.run((long) STEPS_PER_VERTEX * ball.length);
      if (hops >= mostHops || ball.length - before <= before / 8) {
        return finish(problem.community().ball(query, mostHops), greedy, effort);
      }
      for (Subgraph part : parts(ball)) {
        new BranchAndBound(problem, part, strategy, false).run(quick);
      }
      before = ball.length;
    }
    return true;
  }

  private boolean finish(int[] ball, GreedySearch greedy, long effort) {
    boolean finished = true;
    for (Subgraph part : parts(ball)) {
      finished &= alternate(new BranchAndBound(problem, part, strategy, true), greedy, effort);
    }
    return finished || problem.answers().enough();
  }

  private static boolean alternate(BranchAndBound search, GreedySearch greedy, long effort) {
    for (long spent = QUICK; spent <= effort; spent += QUICK) {
      if (search.run(spent)) {
        return true;
      }
      greedy.run(spent / GREEDY_SHARE);
    }
    return false;
  }

  /** Returns the triangle-connected trusses among some vertices that are still worth a search. */
  private List<Subgraph> parts(int[] vertices) {
    if (problem.answers().enough()) {
      return List.of();
    }
    ShrinkingTruss truss = problem.trussAmong(vertices);
    int[] query = truss.graph().find(problem.query());
    List<Subgraph> parts = new ArrayList<>();
    for (int[] edges : query == null ? List.<int[]>of() : Parts.holding(truss, query)) {
      problem.space().deadline().check();
      parts.add(truss.graph().ofTruss(edges));
    }
    return parts;
  }
}
