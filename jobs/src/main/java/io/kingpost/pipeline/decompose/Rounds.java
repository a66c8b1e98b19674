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

/**
 * One round of lowering bounds. Tasks check the due edges block by block, and each slice then takes
 * in what they found. Only lowered bounds and doubts are shuffled: never a list or a triangle.
 *
 * @param onExcerpts whether the tasks work on the slices' excerpts
 * @param exactFrom bounds from this one up are known to be exact
 * @param alone whether one task does all, and so never sees a bound that is out of date
 */
record Rounds(boolean onExcerpts, BoundLowering.Rule rule, int exactFrom, boolean alone)
    implements Serializable {
  /** Mail of pairs of an arc and its new bound. */
  static final int LOWERED = 0;

  /** Mail of pairs of vertices, the first in the receiving slice, whose edge is in doubt. */
  static final int DOUBTED = 1;

  static List<SliceBounds> run(
      Cluster cluster,
      Planner planner,
      Stripes graph,
      List<SliceBounds> bounds,
      BoundLowering.Rule rule,
      int exactFrom) {
    long work = bounds.stream().mapToLong(SliceBounds::dueWork).sum();
    boolean finish = rule.spread() && graph.count() == 1 && planner.finishesAlone(work);
    Blocks blocks =
        finish
            ? new Blocks(graph, 1)
            : planner.blocks(
                planner.stripesOfExcerpt(excerpts(graph.slices(), bounds), graph), work);
    Rounds round =
        new Rounds(!finish, rule, exactFrom, blocks.tasks() == 1 && blocks.stripes().count() == 1);
    List<StageStore.Ref> values =
        bounds.stream()
            .map(slice -> round.usesExcerpt(slice) ? slice.excerpt().bounds() : slice.bounds())
            .toList();
    // A census is large, and only the driver reads it.
    List<SliceBounds> before = bounds.stream().map(SliceBounds::withoutCensus).toList();
    List<SliceBounds> after =
        cluster.shuffle(
            "lower bounds",
            blocks.tasks(),
            (task, site, out) -> new RoundTask(blocks, values, rule, planner, site, out).run(task),
            bounds.size(),
            (slice, packets, site) ->
                round.receive(
                    graph.slices().get(slice), before.get(slice), packets, site.scratch()));
    List<SliceBounds> next = new ArrayList<>();
    for (int slice = 0; slice < after.size(); slice++) {
      boolean same = after.get(slice).bounds().equals(bounds.get(slice).bounds());
      next.add((same ? bounds : after).get(slice));
    }
    return next;
  }

  private boolean usesExcerpt(SliceBounds slice) {
    return onExcerpts && !slice.excerpt().isWhole();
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
        usesExcerpt(before) && before.dueArcs() > 0
            ? SliceBounds.arcsOfExcerpt(lists, bounds, stored.ints(2))
            : new int[0];
    byte[] due = new byte[bounds.length];
    Arrays.fill(due, rule.spread() ? 0 : Doubts.DUE);
    while (packets.hasNext()) {
      Packet packet = packets.next();
      if (Mail.kind(packet) == LOWERED) {
        lower(packet.ints(0), arcOf, bounds, due);
      } else {
        doubt(packet.ints(0), lists, due);
      }
    }
    return SliceBounds.store(lists, bounds, due, exactFrom, scratch);
  }

  private void lower(int[] pairs, int[] arcOf, char[] bounds, byte[] due) {
    for (int i = 0; i < pairs.length; i += 2) {
      int arc = arcOf.length == 0 ? pairs[i] : arcOf[pairs[i]];
      bounds[arc] = (char) Math.min(bounds[arc], pairs[i + 1]);
      if (!alone) {
        due[arc] = Doubts.DUE;
      }
    }
  }

  private static void doubt(int[] pairs, Adjacency lists, byte[] due) {
    for (int arc : lists.arcsOf(pairs, 2)) {
      due[arc] = Doubts.DUE;
    }
  }
}
