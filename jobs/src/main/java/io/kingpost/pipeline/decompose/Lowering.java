package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.truss.bounds.BoundLowering;
import io.kingpost.truss.bounds.Doubts;
import io.kingpost.truss.peel.TrussDecomposition.Window;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A decomposition in blocks, between two of its steps. It counts triangles, tightens the bounds in
 * a round or two, peels the dense top, and lowers the other bounds in rounds until none is in
 * doubt.
 */
public final class Lowering implements Serializable {
  private static final long serialVersionUID = 1;

  /** Once the edges from this level up are exact, all are. */
  private static final int LOWEST_LEVEL = Doubts.LEAST_BOUND + 1;

  private final long triangles;
  private final List<Long> roundMillis = new ArrayList<>();
  private List<SliceBounds> bounds;

  /** Bounds from this one up are exact. */
  private int exactFrom = Integer.MAX_VALUE;

  /** Whether the excerpts have all the lists that the last round needs. */
  private boolean closed;

  private Lowering(long triangles, List<SliceBounds> bounds) {
    this.triangles = triangles;
    this.bounds = bounds;
  }

  /** Takes the first step. */
  public static Lowering start(
      Cluster cluster, Planner planner, Slices graph, Consumer<String> progress) {
    List<Counting.Counted> counted = Counting.run(cluster, planner, graph);
    long triangles = counted.stream().mapToLong(Counting.Counted::supportSum).sum() / 6;
    progress.accept("Counted " + triangles + " triangles");
    return new Lowering(triangles, counted.stream().map(Counting.Counted::bounds).toList());
  }

  private int rounds() {
    return roundMillis.size();
  }

  /**
   * Takes the steps that are left.
   *
   * @param afterStep takes the name of each step that is done, before what it replaces is deleted
   */
  public Trussness finish(
      Cluster cluster,
      Planner planner,
      Slices graph,
      Consumer<String> progress,
      Consumer<String> afterStep) {
    Steps steps = new Steps(cluster, planner, graph, progress);
    while (dueArcs() > 0) {
      List<SliceBounds> before = bounds;
      afterStep.accept(steps.takeNext());
      for (int slice = 0; slice < before.size(); slice++) {
        before.get(slice).supersede(bounds.get(slice), cluster.scratch());
      }
    }
    Trussness.requireBelowLimit(census().highest());
    return new Trussness(
        bounds.stream().map(SliceBounds::bounds).toList(),
        triangles,
        roundMillis,
        Trussness.Witnesses.NONE);
  }

  private BoundCensus census() {
    return BoundCensus.of(bounds.stream().map(SliceBounds::census).toList());
  }

  private long dueArcs() {
    return bounds.stream().mapToLong(SliceBounds::dueArcs).sum();
  }

  /** Chooses the steps and takes them. Each returns its name. */
  private final class Steps {
    private final Cluster cluster;
    private final Planner planner;
    private final Slices graph;
    private final Consumer<String> progress;

    Steps(Cluster cluster, Planner planner, Slices graph, Consumer<String> progress) {
      this.cluster = cluster;
      this.planner = planner;
      this.graph = graph;
      this.progress = progress;
    }

    String takeNext() {
      if (closed) {
        return round(() -> Round.runLast(cluster, planner, graph, bounds, exactFrom));
      }
      BoundCensus census = census();
      int top = LOWEST_LEVEL;
      while (!planner.isTop(census.vertices(top), census.arcs(top), graph)) {
        top = BoundCensus.nextLevel(top);
      }
      if (isWorthPeeling(census, top)) {
        return peel(census, top);
      }
      if (isTightening()) {
        return round(BoundLowering.Rule.afterCounting(ceiling(census, top), false), DenseTop.NONE);
      }
      if (planner.finishesAlone(SliceBounds.dueWork(bounds), census.arcs(LOWEST_LEVEL), graph)) {
        return finishAlone();
      }
      return round(BoundLowering.Rule.afterCounting(exactFrom, true), DenseTop.NONE);
    }

    /**
     * Nearly all first bounds fall, so it is cheaper to check every edge again than to track
     * doubts. Windows need tighter bounds than one task does.
     */
    private boolean isTightening() {
      return exactFrom == Integer.MAX_VALUE && rounds() < (planner.windows() == 1 ? 1 : 2);
    }

    /**
     * Returns the level from which a first round need not tighten bounds. One task can peel the top
     * whatever they are. Windows need them tight, but less so in the top's own densest quarter,
     * whose edges are the dearest to check.
     */
    private int ceiling(BoundCensus census, int top) {
      if (planner.windows() == 1) {
        return top;
      }
      int level = top;
      while (census.arcs(level) > census.arcs(top) / 4) {
        level = BoundCensus.nextLevel(level);
      }
      return rounds() == 0 ? Integer.MAX_VALUE : level;
    }

    private boolean isWorthPeeling(BoundCensus census, int top) {
      boolean peelsAll = top == LOWEST_LEVEL && planner.windows() == 1;
      // The edges that fell out of one top lie just below it, and peeling them again gains nothing.
      boolean mostlyNew =
          top <= exactFrom / 4 * 3
              && census.arcs(top) > 2 * census.arcs(exactFrom)
              && dueArcs() > census.arcs(top) / 8;
      return top < exactFrom && (peelsAll || (!isTightening() && mostlyNew));
    }

    private String peel(BoundCensus census, int top) {
      List<Window> windows = census.windows(top, exactFrom, planner.windows());
      DenseTop gathered = DenseTop.gather(cluster, graph, bounds, windows);
      exactFrom = top;
      if (windows.size() == 1) {
        bounds = gathered.peel(cluster, graph, bounds);
      } else {
        // Windows are uneven, and the edges below them need nothing from them.
        round(BoundLowering.Rule.afterCounting(top, true), gathered);
      }
      gathered.bySlice().forEach(cluster.scratch()::delete);
      progress.accept(
          "Peeled the "
              + census.arcs(top) / 2
              + " edges of bound "
              + top
              + " and up, in "
              + (windows.size() == 1 ? "one task" : windows.size() + " windows of levels"));
      return "the dense top";
    }

    /** A graph of several stripes must first shed the arcs that hold no other up. */
    private String finishAlone() {
      if (planner.stripes(graph, Planner.Pass.ROUND).count() == 1) {
        List<SliceBounds> whole = bounds.stream().map(SliceBounds::whole).toList();
        return round(() -> Round.runLast(cluster, planner, graph, whole, exactFrom));
      }
      bounds = Round.close(cluster, graph, bounds);
      closed = true;
      return "the lists for the last round";
    }

    private String round(BoundLowering.Rule rule, DenseTop beside) {
      return round(() -> Round.run(cluster, planner, graph, bounds, rule, exactFrom, beside));
    }

    private String round(Supplier<List<SliceBounds>> round) {
      long due = dueArcs();
      long start = System.nanoTime();
      bounds = round.get();
      long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
      roundMillis.add(millis);
      progress.accept("Round " + rounds() + ": " + due + " arcs were in doubt (" + millis + " ms)");
      return "round " + rounds();
    }
  }
}
