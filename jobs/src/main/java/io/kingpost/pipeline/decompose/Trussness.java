package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.peel.TrussDecomposition;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * The stage that finds the trussness of every edge.
 *
 * @param byStripe the trussness of each arc
 * @param roundMillis how long each round of lowering bounds took
 */
public record Trussness(List<StageStore.Ref> byStripe, long triangles, List<Long> roundMillis)
    implements Serializable {
  /** Once the edges from this level up are exact, all are: the rest have bound 2 or 3. */
  private static final int LOWEST_FLOOR = 4;

  private record Whole(StageStore.Ref trussness, long triangles) implements Serializable {}

  public int[] of(int stripe, StageStore scratch) {
    return scratch.getOften(byStripe.get(stripe)).ints(0);
  }

  /** Decomposes a graph of one stripe in one task. */
  public static Trussness inOneTask(Cluster cluster, Stripes stripes) {
    Cluster.Task<Whole> task =
        (lone, site) -> {
          TrussDecomposition found =
              TrussDecomposition.of(stripes.get(0).lists(site.scratch()), site.workers());
          return new Whole(site.scratch().put(Packet.of(found.trussness())), found.triangles());
        };
    Whole whole = cluster.run("decompose", 1, task).get(0);
    return new Trussness(List.of(whole.trussness()), whole.triangles(), List.of());
  }

  /** Lowers bounds round by round, and finishes the dense top in one task whenever that pays. */
  public static Trussness inRounds(
      Cluster cluster,
      Planner planner,
      Planner.Plan plan,
      Stripes stripes,
      Consumer<String> progress) {
    List<Rounds.Counted> counted = Rounds.countSupport(cluster, stripes);
    long triangles = counted.stream().mapToLong(Rounds.Counted::support).sum() / 6;
    progress.accept("Counted " + triangles + " triangles");
    List<StripeBounds> bounds = counted.stream().map(Rounds.Counted::bounds).toList();
    List<Long> roundMillis = new ArrayList<>();
    int exactFrom = Integer.MAX_VALUE;
    for (long due; (due = bounds.stream().mapToLong(StripeBounds::dueArcs).sum()) > 0; ) {
      int floor = floor(planner, plan, bounds, exactFrom, due);
      List<StripeBounds> next;
      if (floor < exactFrom) {
        exactFrom = floor;
        next = DenseTop.finish(cluster, stripes, bounds, floor);
        progress.accept("Finished the edges of trussness " + floor + " and up in one task");
      } else {
        long start = System.nanoTime();
        next = Rounds.lowerBounds(cluster, stripes, bounds, exactFrom);
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        roundMillis.add(millis);
        progress.accept(
            "Round " + roundMillis.size() + ": " + due + " arcs were in doubt (" + millis + " ms)");
      }
      for (int stripe = 0; stripe < next.size(); stripe++) {
        bounds.get(stripe).supersede(next.get(stripe), cluster.scratch());
      }
      bounds = next;
    }
    return new Trussness(settle(cluster, bounds), triangles, roundMillis);
  }

  /** Returns the floor of a dense top that is worth finishing now, or else {@code exactFrom}. */
  private static int floor(
      Planner planner, Planner.Plan plan, List<StripeBounds> bounds, int exactFrom, long due) {
    BoundCensus atLeast = BoundCensus.atLeast(bounds.stream().map(StripeBounds::census).toList());
    long[] arcs = atLeast.arcs();
    int bucket = LOWEST_FLOOR;
    while (arcs[bucket] > plan.topArcs()
        || !planner.fitsOneTask(atLeast.vertices()[bucket], arcs[bucket])) {
      bucket++;
    }
    long exact = arcs[Math.min(BoundCensus.bucket(exactFrom), arcs.length - 1)];
    boolean mostlyNew = arcs[bucket] > 2 * exact && due > arcs[bucket] / 8;
    return bucket == LOWEST_FLOOR || mostlyNew ? BoundCensus.floor(bucket) : exactFrom;
  }

  private static List<StageStore.Ref> settle(Cluster cluster, List<StripeBounds> bounds) {
    List<StageStore.Ref> exact =
        cluster.run(
            "settle bounds",
            bounds.size(),
            (stripe, site) ->
                site.scratch()
                    .put(
                        Packet.of(
                            bounds
                                .get(stripe)
                                .values(
                                    bounds.get(stripe).recent(site.scratch()), site.scratch()))));
    for (StripeBounds stripe : bounds) {
      cluster.scratch().delete(stripe.base());
      cluster.scratch().delete(stripe.recent());
    }
    return exact;
  }
}
