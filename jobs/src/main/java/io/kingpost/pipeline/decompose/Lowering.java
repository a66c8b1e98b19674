package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.bounds.BoundLowering;
import io.kingpost.truss.bounds.Doubts;
import io.kingpost.truss.peel.TrussDecomposition.Window;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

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
      Cluster cluster, Planner planner, Stripes graph, Consumer<String> progress) {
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
      Stripes graph,
      Consumer<String> progress,
      Consumer<String> afterStep) {
    for (long due; (due = bounds.stream().mapToLong(SliceBounds::dueArcs).sum()) > 0; ) {
      List<SliceBounds> before = bounds;
      afterStep.accept(step(cluster, planner, graph, due, progress));
      for (int slice = 0; slice < before.size(); slice++) {
        before.get(slice).supersede(bounds.get(slice), cluster.scratch());
      }
    }
    Trussness.requireBelowLimit(census().highest());
    return new Trussness(bounds.stream().map(SliceBounds::bounds).toList(), triangles, roundMillis);
  }

  private BoundCensus census() {
    return BoundCensus.atLeast(bounds.stream().map(SliceBounds::census).toList());
  }

  /**
   * Returns the level from which a first round need not tighten bounds. One task can peel the top
   * whatever they are. Windows need them tight, but less so in the top's own densest quarter, whose
   * edges are the dearest to check.
   */
  private int ceiling(BoundCensus census, int top, int windows) {
    if (windows == 1) {
      return top;
    }
    int level = top;
    while (census.arcs(level) > census.arcs(top) / 4) {
      level = BoundCensus.nextLevel(level);
    }
    return rounds() == 0 ? Integer.MAX_VALUE : level;
  }

  /** Takes a step, and returns its name. */
  private String step(
      Cluster cluster, Planner planner, Stripes graph, long due, Consumer<String> progress) {
    BoundCensus census = census();
    int top = LOWEST_LEVEL;
    while (!planner.isTop(census.vertices(top), census.arcs(top), graph.slices())) {
      top = BoundCensus.nextLevel(top);
    }
    // Nearly all first bounds fall, so it is cheaper to check every edge again than to track
    // doubts. Windows need tighter bounds than one task does.
    boolean tightening =
        exactFrom == Integer.MAX_VALUE && rounds() < (planner.windows() == 1 ? 1 : 2);
    // The edges that fell out of one top lie just below it, and peeling them again gains nothing.
    boolean mostlyNew =
        top <= exactFrom / 4 * 3
            && census.arcs(top) > 2 * census.arcs(exactFrom)
            && due > census.arcs(top) / 8;
    boolean peelsAll = top == LOWEST_LEVEL && planner.windows() == 1;
    if (!closed && top < exactFrom && (peelsAll || (!tightening && mostlyNew))) {
      List<Window> windows = census.windows(top, exactFrom, planner.windows());
      bounds = DenseTop.peel(cluster, graph.slices(), bounds, windows);
      exactFrom = top;
      progress.accept(
          "Peeled the "
              + census.arcs(top) / 2
              + " edges of bound "
              + top
              + " and up, in "
              + (windows.size() == 1 ? "one task" : windows.size() + " windows of levels"));
      return "the dense top";
    }
    boolean last =
        closed
            || (!tightening
                && planner.finishesAlone(
                    SliceBounds.dueWork(bounds), census.arcs(LOWEST_LEVEL), graph));
    if (last && !closed && graph.count() > 1) {
      bounds = Rounds.close(cluster, graph.slices(), bounds);
      closed = true;
      return "the lists for the last round";
    }
    int ceiling = tightening ? ceiling(census, top, planner.windows()) : exactFrom;
    BoundLowering.Rule rule = BoundLowering.Rule.afterCounting(ceiling, !tightening);
    long start = System.nanoTime();
    bounds =
        last
            ? Rounds.finish(cluster, planner, graph, bounds, exactFrom)
            : Rounds.run(cluster, planner, graph, bounds, rule, exactFrom);
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    roundMillis.add(millis);
    progress.accept("Round " + rounds() + ": " + due + " arcs were in doubt (" + millis + " ms)");
    return "round " + rounds();
  }
}
