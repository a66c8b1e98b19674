package io.kingpost.search.bounded;

import io.kingpost.BoundedQuery.Strategy;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.TrussPaths;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search within one community: a {@link GreedySearch}, and then rounds within one hop of the
 * query, two hops, and so on. A round tries {@link Annealing} to join several vertices, and then
 * branch and bound. Only the last can prove that there is no answer, so the others get few steps.
 */
final class HopSearch {
  /** The steps of a quick try, which take some tens of milliseconds. */
  static final long QUICK = 100_000;

  private static final int QUICK_PER_EDGE = 16;

  /** Before a round is read, the greedy search may take about as many steps as the reading. */
  private static final int STEPS_PER_VERTEX = 32;

  /** A heuristic gets one step for every so many steps of the last round. */
  private static final int SHARE = 16;

  /** Branching seldom finds a way to join several vertices, so a slow heuristic then gets more. */
  private static final int GREEDY_SHARE_OF_SEVERAL = 2;

  /** A triangle-connected truss that holds the query, with its annealing if that is of use. */
  private record Part(Subgraph graph, @Nullable Annealing annealing) {}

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
      for (Part part : parts(ball, greedy)) {
        if (part.annealing == null || problem.answers().wantsSeveral()) {
          new BranchAndBound(problem, part.graph, strategy, false).run(quick);
        }
      }
      before = ball.length;
    }
    return true;
  }

  private boolean finish(int[] ball, GreedySearch greedy, long effort) {
    boolean finished = true;
    for (Part part : parts(ball, greedy)) {
      finished &=
          problem.answers().enough() || harvest(part.graph) || alternate(part, greedy, effort);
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

  private boolean alternate(Part part, GreedySearch greedy, long effort) {
    BranchAndBound search = new BranchAndBound(problem, part.graph, strategy, true);
    boolean several = problem.query().length > 1;
    long start = several ? greedy.work() : 0;
    for (long spent = QUICK; spent <= effort; spent += QUICK) {
      if (search.run(spent)) {
        return true;
      } else if (part.annealing != null) {
        part.annealing.run(quick + spent / SHARE);
      } else {
        greedy.run(start + spent / (several ? GREEDY_SHARE_OF_SEVERAL : SHARE));
      }
    }
    return false;
  }

  /** Returns the parts among some vertices that are still worth a search after the heuristics. */
  private List<Part> parts(int[] vertices, GreedySearch greedy) {
    if (problem.answers().enough()) {
      return List.of();
    }
    greedy.dropChains();
    ShrinkingTruss truss = problem.trussAmong(vertices);
    int[] query = truss.graph().find(problem.query());
    if (query == null || !truss.holds(query)) {
      return List.of();
    }
    List<Part> parts = new ArrayList<>();
    for (int[] edges : Parts.holding(truss, query)) {
      problem.space().deadline().check();
      Subgraph part = truss.graph().ofTruss(edges);
      parts.add(new Part(part, anneal(part)));
    }
    if (query.length > 1 && parts.stream().anyMatch(part -> part.annealing == null)) {
      followChains(truss, query, greedy);
    }
    return problem.answers().enough() ? List.of() : parts;
  }

  /** Anneals briefly. Returns null if that does not suit the query, or cannot join it. */
  private @Nullable Annealing anneal(Subgraph part) {
    if (problem.answers().enough() || !Annealing.suits(problem, part)) {
      return null;
    }
    Annealing annealing = new Annealing(problem, part);
    annealing.run(quick);
    return annealing.found() ? annealing : null;
  }

  /** Leads the greedy search along chains, which can join a query of any size. */
  private void followChains(ShrinkingTruss truss, int[] query, GreedySearch greedy) {
    TriangleChains chains = new TriangleChains(truss, query);
    if (!problem.answers().enough() && chains.joined()) {
      greedy.follow(chains);
      greedy.run(greedy.work() + quick);
    }
    // The chains keep this truss in memory, beside the copy on which the search branches.
    if (2 * truss.bytes() > problem.space().memory().free()) {
      greedy.dropChains();
    }
  }
}
