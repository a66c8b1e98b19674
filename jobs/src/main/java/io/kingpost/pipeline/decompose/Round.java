package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Addresses;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.bounds.BoundListener;
import io.kingpost.truss.bounds.BoundLowering;
import io.kingpost.truss.bounds.Doubts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * One round of lowering bounds. Tasks check the due edges block by block, and each slice then takes
 * in what they found. Only lowered bounds and doubts are shuffled: never a list or a triangle.
 *
 * @param exactFrom bounds from this one up are known to be exact
 * @param top a dense top that further tasks peel meanwhile
 * @param last whether one task has all the lists, and so leaves no edge in doubt
 */
record Round(Blocks blocks, BoundLowering.Rule rule, int exactFrom, DenseTop top, boolean last)
    implements Serializable {
  /** Mail of pairs of an arc and its new bound. */
  static final int LOWERED = 0;

  /** Mail of an edge's ends, the first in the receiving slice, and the triangles that it lost. */
  static final int DOUBTED = 1;

  /** Mail of pairs of an arc whose bound holds, and the triangles that it has to spare. */
  static final int HELD = 2;

  /** A packet of a window of the top. */
  static final int PEELED = 3;

  /** Runs a round over the edges that are due. */
  static List<SliceBounds> run(
      Cluster cluster,
      Planner planner,
      Slices graph,
      List<SliceBounds> bounds,
      BoundLowering.Rule rule,
      int exactFrom,
      DenseTop top) {
    Stripes stripes = planner.stripesOfExcerpt(excerpts(graph, bounds), graph);
    Blocks blocks = planner.blocks(stripes, SliceBounds.dueWork(bounds));
    return new Round(blocks, rule, exactFrom, top, false).run(cluster, planner, graph, bounds);
  }

  /** Makes excerpts that have every list that a cascade can reach. */
  static List<SliceBounds> close(Cluster cluster, Slices graph, List<SliceBounds> bounds) {
    List<SliceBounds> before = bounds.stream().map(SliceBounds::withoutCensus).toList();
    return cluster.run(
        "gather the lists",
        graph.count(),
        (slice, site) ->
            before.get(slice).closed(graph.get(slice).lists(site.scratch()), site.scratch()));
  }

  /**
   * Runs a last round, in which one task follows every cascade to its end.
   *
   * @param bounds with excerpts that are closed or whole
   */
  static List<SliceBounds> runLast(
      Cluster cluster, Planner planner, Slices graph, List<SliceBounds> bounds, int exactFrom) {
    Blocks whole = new Blocks(Stripes.one(excerpts(graph, bounds)), 1);
    return new Round(
            whole,
            BoundLowering.Rule.afterCounting(exactFrom, true),
            exactFrom,
            DenseTop.NONE,
            true)
        .run(cluster, planner, graph, bounds);
  }

  private List<SliceBounds> run(
      Cluster cluster, Planner planner, Slices graph, List<SliceBounds> bounds) {
    List<StageStore.Ref> values =
        bounds.stream()
            .map(slice -> slice.excerpt().isWhole() ? slice.bounds() : slice.excerpt().bounds())
            .toList();
    // A census is large, and only the driver reads it.
    List<SliceBounds> before = bounds.stream().map(SliceBounds::withoutCensus).toList();
    int windows = top.windows().size();
    List<SliceBounds> after =
        cluster.shuffle(
            "lower bounds",
            windows + blocks.tasks(),
            (task, site, out) -> {
              if (task < windows) {
                top.peelWindow(task, site, out);
              } else {
                new RoundTask(this, task - windows, values, planner, site, out).run();
              }
            },
            bounds.size(),
            (slice, packets, site) ->
                receive(graph.get(slice), before.get(slice), packets, site.scratch()));
    List<SliceBounds> next = new ArrayList<>();
    for (int slice = 0; slice < after.size(); slice++) {
      boolean same = after.get(slice).bounds().equals(bounds.get(slice).bounds());
      next.add((same ? bounds : after).get(slice));
    }
    return next;
  }

  /** One task with one stripe never sees a bound that is out of date. */
  private boolean isAlone() {
    return blocks.tasks() == 1;
  }

  private static Slices excerpts(Slices graph, List<SliceBounds> bounds) {
    List<Slice> excerpts = new ArrayList<>();
    long arcs = 0;
    for (Slice slice : graph.all()) {
      SliceBounds.Excerpt excerpt = bounds.get(excerpts.size()).excerpt();
      int count = excerpt.isWhole() ? slice.arcCount() : excerpt.arcCount();
      StageStore.Ref lists = excerpt.isWhole() ? slice.stored() : excerpt.lists();
      excerpts.add(new Slice(slice.firstVertex(), slice.vertexCount(), arcs, count, lists));
      arcs += count;
    }
    return new Slices(excerpts);
  }

  /** Returns a listener that mails each bound to the slices of the edge's two arcs. */
  static BoundListener mailing(Mail mail, Addresses near, Addresses far) {
    return (arc, reverse, bound) -> {
      int slice = near.slice(arc);
      mail.add(slice, near.within(slice, arc), bound);
      slice = far.slice(reverse);
      mail.add(slice, far.within(slice, reverse), bound);
    };
  }

  /**
   * A lowered edge is due again, since it was checked against bounds that other tasks may have been
   * lowering meanwhile.
   */
  private SliceBounds receive(
      Slice slice, SliceBounds before, Iterator<Packet> packets, StageStore scratch) {
    if (!packets.hasNext() && before.dueArcs() == 0) {
      return before;
    }
    Adjacency lists = slice.lists(scratch);
    Packet stored = scratch.get(before.bounds());
    char[] bounds = stored.chars(0).clone();
    int[] arcOf =
        before.excerpt().arcCount() > 0
            ? SliceBounds.arcsOfExcerpt(lists, bounds, stored.ints(2))
            : new int[0];
    Spares spares = new Spares(stored.bytes(1));
    Consumer<Packet> peeled = top.taker(stored.chars(0), bounds, arc -> spares.checked(arc, -1));
    while (packets.hasNext()) {
      Packet packet = packets.next();
      switch (Mail.kind(packet)) {
        case PEELED -> peeled.accept(packet);
        case DOUBTED -> takeDoubts(packet.ints(0), lists, spares);
        default -> takeChecks(packet.ints(0), Mail.kind(packet) == LOWERED, arcOf, bounds, spares);
      }
    }
    byte[] flags = spares.flags();
    if (!rule.spread()) {
      Arrays.fill(flags, Doubts.DUE);
    }
    return SliceBounds.store(lists, bounds, flags, exactFrom, scratch);
  }

  private static void takeDoubts(int[] triples, Adjacency lists, Spares spares) {
    int[] arcs = lists.arcsOf(triples, 3);
    for (int i = 0; i < arcs.length; i++) {
      spares.lose(arcs[i], triples[3 * i + 2]);
    }
  }

  private void takeChecks(int[] pairs, boolean lowered, int[] arcOf, char[] bounds, Spares spares) {
    for (int i = 0; i < pairs.length; i += 2) {
      int arc = arcOf.length == 0 ? pairs[i] : arcOf[pairs[i]];
      if (lowered) {
        bounds[arc] = (char) Math.min(bounds[arc], pairs[i + 1]);
        spares.checked(arc, isAlone() ? 0 : -1);
      } else {
        spares.checked(arc, pairs[i + 1]);
      }
    }
  }
}
