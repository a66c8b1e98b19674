package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.graph.Sorted;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Addresses;
import io.kingpost.pipeline.stripe.BlockPass;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.block.Share;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.bounds.BoundListener;
import io.kingpost.truss.bounds.BoundLowering;
import io.kingpost.truss.bounds.Cascade;
import io.kingpost.truss.bounds.Doubts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/** One task of a round. It lowers bounds in copies of its own, and mails what changed. */
final class RoundTask implements BlockPass<RoundTask.OpenBounds> {
  record OpenBounds(int number, Doubts doubts, Addresses arcs) {}

  private final int task;
  private final Blocks blocks;
  private final Stripes stripes;
  private final List<StageStore.Ref> values;
  private final BoundLowering.Rule rule;
  private final Cluster.Site site;
  private final int[] lastVertices;
  private final Mail doubted;

  /** One for each thread. */
  private final List<Mail> lowered = new ArrayList<>();

  private final List<Mail> held = new ArrayList<>();
  private final boolean keepsSpares;

  /**
   * Prepares a task.
   *
   * @param values for each slice, a packet of the bounds and the flags of its arcs
   */
  RoundTask(
      Round round,
      int task,
      List<StageStore.Ref> values,
      Planner planner,
      Cluster.Site site,
      Cluster.Outbox out) {
    this.task = task;
    blocks = round.blocks();
    this.values = values;
    rule = round.rule();
    keepsSpares = rule.spread() && !round.last();
    this.site = site;
    stripes = blocks.stripes();
    lastVertices = stripes.slices().lastVertices();
    doubted = new Mail(out, values.size(), Round.DOUBTED, planner.mailBytes());
    for (int worker = 0; worker < site.workers().count(); worker++) {
      lowered.add(new Mail(out, values.size(), Round.LOWERED, planner.mailBytes()));
      held.add(new Mail(out, values.size(), Round.HELD, planner.mailBytes()));
    }
  }

  void run() {
    blocks.run(task, this, site.progress());
    lowered.forEach(Mail::close);
    held.forEach(Mail::close);
    doubted.close();
  }

  @Override
  public OpenBounds open(int stripe) {
    return new OpenBounds(stripe, ownCopy(stripe), Addresses.ofArcs(stripes, stripe));
  }

  @Override
  public void sweep(OpenBounds near, OpenBounds far, Share share, DoubleConsumer progress) {
    int vertices = stripes.slices().vertexCount();
    if (near.number == far.number && rule.spread() && share.isAll()) {
      new Cascade(
              near.doubts,
              vertices,
              rule,
              site.workers(),
              worker -> listener(worker, near.arcs, far.arcs))
          .run(Long.MAX_VALUE);
      progress.accept(1);
    } else {
      new BoundLowering(
              near.doubts,
              far.doubts,
              new CommonNeighbours(vertices),
              rule,
              listener(0, near.arcs, far.arcs),
              (inNear, arc) -> {})
          .runByOtherEnds(share, progress);
    }
  }

  @Override
  public void close(OpenBounds stripe) {
    mailDoubts(stripe.doubts);
    if (stripe.number == blocks.row(task)) {
      site.shared().leaveSpare(key(stripe.number), stripe.doubts);
    }
  }

  /** Where several tasks work on one row, those of an executor read its bounds once. */
  private Doubts ownCopy(int stripe) {
    if (blocks.tasksPerRow() == 1) {
      return read(stripe);
    }
    Object key = key(stripe);
    Doubts shared = site.shared().get(key, 3L * stripes.arcCount(stripe), () -> read(stripe));
    Doubts copy = site.shared().takeSpare(key, Doubts.class);
    if (copy == null) {
      return new Doubts(
          new Stripe(shared.stripe().lists(), shared.stripe().levels().clone()),
          shared.flags().clone());
    }
    int arcs = copy.flags().length;
    System.arraycopy(shared.stripe().levels(), 0, copy.stripe().levels(), 0, arcs);
    System.arraycopy(shared.flags(), 0, copy.flags(), 0, arcs);
    return copy;
  }

  private Object key(int stripe) {
    return List.copyOf(stripes.within(stripe, values));
  }

  private Doubts read(int stripe) {
    char[] bounds = new char[stripes.arcCount(stripe)];
    byte[] flags = new byte[bounds.length];
    stripes.forEachPacket(
        stripe,
        values,
        site.scratch(),
        (part, at) -> {
          System.arraycopy(part.chars(0), 0, bounds, at, part.chars(0).length);
          System.arraycopy(part.bytes(1), 0, flags, at, part.bytes(1).length);
        });
    return new Doubts(new Stripe(stripes.lists(stripe, site), bounds), flags);
  }

  /** A doubt goes to both ends of its edge, so that the next round has both their lists. */
  private void mailDoubts(Doubts stripe) {
    Adjacency lists = stripe.stripe().lists();
    byte[] flags = stripe.flags();
    int source = lists.firstVertex();
    for (int arc = stripe.nextWith(Doubts.LOSS, 0, flags.length);
        arc < flags.length;
        arc = stripe.nextWith(Doubts.LOSS, arc + 1, flags.length)) {
      source = lists.sourceOf(arc, source);
      // Threads may have overwritten each other's counts.
      int lost = site.workers().count() > 1 ? Byte.MAX_VALUE : flags[arc] / Doubts.LOSS;
      mailDoubt(source, lists.targets()[arc], lost);
      mailDoubt(lists.targets()[arc], source, lost);
    }
  }

  private void mailDoubt(int source, int target, int lost) {
    int slice = Sorted.lowerBound(lastVertices, 0, lastVertices.length, source);
    doubted.add(slice, source, target);
    doubted.add(slice, lost);
  }

  private BoundListener listener(int worker, Addresses near, Addresses far) {
    BoundListener toLowered = Round.mailing(lowered.get(worker), near, far);
    BoundListener toHeld = Round.mailing(held.get(worker), near, far);
    return new BoundListener() {
      @Override
      public void bound(int arc, int reverse, int bound) {
        toLowered.bound(arc, reverse, bound);
      }

      @Override
      public void held(int arc, int reverse, int spare) {
        if (keepsSpares) {
          toHeld.bound(arc, reverse, spare);
        }
      }
    };
  }
}
