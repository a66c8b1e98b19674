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

  /**
   * The greedy search gets one step for every so many steps of the last round. Branching seldom
   * finds a way to join several vertices, so there the greedy search gets more.
   */
  private static final int GREEDY_SHARE = 16;

  private static final int GREEDY_SHARE_OF_SEVERAL = 2;

  private final Problem problem;
  private final Strategy strategy;
  private final long quick;

  HopSearch(Problem problem, Strategy strategy, long edgeCount) {
    this.problem = problem;
    this.strategy = strategy;
    quick = Math.min(QUICK, QUICK_PER_EDGE * edgeCount);
  }

  /** No two vertices of a connected k-truss of n vertices are more than (2n - 2) / k hops apart. */
  private int mostHops() {
    return (int) ((2L * problem.maxSize() - 2) / problem.k());
  }

  /** Returns whether so many steps finished the search, with enough answers or all there are. */
  boolean run(long effort) {
    int[] query = problem.query();
    IntArrayList seeds = IntArrayList.of(query[0]);
    int hops = 1;
    TrussPaths paths = new TrussPaths(problem.community());
    for (int vertex : query) {
      TrussPaths.Route route =
          paths.shortest(vertex, new int[] {query[0]}, problem.k(), mostHops());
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
      int[] ball = problem.community().ball(query, Math.min(hops, mostHops()));
      greedy.run((long) STEPS_PER_VERTEX * ball.length);
      if (hops >= mostHops() || ball.length - before <= before / 8) {
        return finish(problem.community().ball(query, mostHops()), greedy, effort);
      }
      for (Subgraph part : parts(ball, greedy)) {
        new BranchAndBound(problem, part, strategy, false).run(quick);
      }
      before = ball.length;
    }
    return true;
  }

  private boolean finish(int[] ball, GreedySearch greedy, long effort) {
    boolean finished = true;
    for (Subgraph part : parts(ball, greedy)) {
      finished &=
          harvest(part)
              || alternate(new BranchAndBound(problem, part, strategy, true), greedy, effort);
    }
    return finished || problem.answers().enough();
  }

  /**
   * Where answers abound, a linear program for each is wasted. So if several are wanted, this
   * branches without it for as long as they keep coming. Returns whether that finished the search.
   */
  private boolean harvest(Subgraph part) {
    Answers answers = problem.answers();
    if (!answers.wantsSeveral()) {
      return false;
    }
    BranchAndBound search = new BranchAndBound(problem, part, strategy, false);
    int before = -1;
    for (long spent = QUICK; answers.count() > before; spent += QUICK) {
      before = answers.count();
      if (search.run(spent)) {
        return true;
      }
    }
    return false;
  }

  private boolean alternate(BranchAndBound search, GreedySearch greedy, long effort) {
    boolean several = problem.query().length > 1;
    long start = several ? greedy.work() : 0;
    for (long spent = QUICK; spent <= effort; spent += QUICK) {
      if (search.run(spent)) {
        return true;
      }
      greedy.run(start + spent / (several ? GREEDY_SHARE_OF_SEVERAL : GREEDY_SHARE));
    }
    return false;
  }

  /**
   * Returns the triangle-connected trusses among some vertices that are still worth a search, after
   * the greedy search has tried the chains among them.
   */
  private List<Subgraph> parts(int[] vertices, GreedySearch greedy) {
    if (problem.answers().enough()) {
      return List.of();
    }
    greedy.dropChains();
    ShrinkingTruss truss = problem.trussAmong(vertices);
    int[] query = truss.graph().find(problem.query());
    if (query == null || (query.length > 1 && !tryChains(truss, query, greedy))) {
      return List.of();
    }
    List<Subgraph> parts = new ArrayList<>();
    for (int[] edges : Parts.holding(truss, query)) {
      problem.space().deadline().check();
      parts.add(truss.graph().ofTruss(edges));
    }
    return parts;
  }

  /** Returns whether the truss joins the query, and more answers are still wanted afterwards. */
  private boolean tryChains(ShrinkingTruss truss, int[] query, GreedySearch greedy) {
    TriangleChains chains = new TriangleChains(truss, query);
    if (!chains.joined()) {
      return false;
    }
    greedy.follow(chains);
    greedy.run(greedy.work() + quick);
    // The chains keep this truss in memory, beside the copy on which the search branches.
    if (2 * truss.bytes() > problem.space().memory().free()) {
      greedy.dropChains();
    }
    return !problem.answers().enough();
  }
}
