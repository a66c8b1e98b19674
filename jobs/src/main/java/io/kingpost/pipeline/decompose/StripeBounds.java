package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import io.kingpost.pipeline.stripe.Stripe;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.partitioned.BoundedStripe;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A stripe's bounds between rounds. All but the lowered ones stay in a base that is seldom
 * rewritten.
 *
 * @param base by arc: a bound
 * @param recent a {@link Recent}
 * @param dueStripes the stripes into which the due arcs lead
 * @param census how high the bounds are
 */
record StripeBounds(
    StageStore.Ref base, StageStore.Ref recent, int dueArcs, BitSet dueStripes, BoundCensus census)
    implements Serializable {
  /** Up to this share of the arcs are few. Once more are lowered, a new base is written. */
  private static final int FEW = 32;

  /**
   * What changes from round to round.
   *
   * @param lowered ascending: the arcs lowered since the base was written
   * @param values their bounds
   * @param due ascending: the arcs that are due for a check; the two arrays after it have their
   *     ends, or are empty while many are due
   */
  record Recent(int[] lowered, int[] values, int[] due, int[] dueSources, int[] dueTargets) {}

  Recent recent(StageStore scratch) {
    Packet packet = scratch.get(recent);
    return new Recent(
        packet.ints(0), packet.ints(1), packet.ints(2), packet.ints(3), packet.ints(4));
  }

  /** Returns the bounds by arc, in an array that is the caller's. */
  int[] values(Recent changes, StageStore scratch) {
    int[] bounds = scratch.getToChange(base);
    for (int i = 0; i < changes.lowered().length; i++) {
      bounds[changes.lowered()[i]] = changes.values()[i];
    }
    return bounds;
  }

  /** Loads the stripe for a round. */
  BoundedStripe open(Stripe stripe, StageStore scratch) {
    return open(stripe, recent(scratch), scratch);
  }

  BoundedStripe open(Stripe stripe, Recent changes, StageStore scratch) {
    return new BoundedStripe(stripe.lists(scratch), values(changes, scratch), bits(changes.due()));
  }

  /** Stores a stripe's first bounds, with every arc due. */
  static StripeBounds first(Stripes stripes, Adjacency lists, int[] bounds, StageStore scratch) {
    BitSet due = new BitSet();
    due.set(0, bounds.length);
    BoundedStripe stripe = new BoundedStripe(lists, bounds, due);
    return store(
        stripes, stripe, scratch.put(Packet.of(bounds)), new int[0], Integer.MAX_VALUE, scratch);
  }

  /** Stores the bounds that follow these; its changed arcs are due as well as its due ones. */
  StripeBounds next(Stripes stripes, BoundedStripe stripe, int exactFrom, StageStore scratch) {
    stripe.due().or(stripe.changed());
    BitSet lowered = bits(recent(scratch).lowered());
    lowered.or(stripe.changed());
    return lowered.cardinality() > stripe.bounds().length / FEW
        ? store(
            stripes,
            stripe,
            scratch.put(Packet.of(stripe.bounds())),
            new int[0],
            exactFrom,
            scratch)
        : store(stripes, stripe, base, members(lowered), exactFrom, scratch);
  }

  /** An edge in a triangle has trussness 3 at least, so a bound of 3 is exact. */
  private static StripeBounds store(
      Stripes stripes,
      BoundedStripe stripe,
      StageStore.Ref base,
      int[] lowered,
      int exactFrom,
      StageStore scratch) {
    int[] bounds = stripe.bounds();
    Adjacency lists = stripe.lists();
    IntArrayList open = new IntArrayList();
    for (int arc = stripe.due().nextSetBit(0); arc >= 0; arc = stripe.due().nextSetBit(arc + 1)) {
      if (bounds[arc] > 3 && bounds[arc] < exactFrom) {
        open.add(arc);
      }
    }
    int[] due = open.toIntArray();
    int[] targets = Packet.select(lists.targets(), due);
    int[] ends = stripes.ends();
    BitSet dueStripes = new BitSet();
    for (int target : targets) {
      dueStripes.set(Sorted.lowerBound(ends, 0, ends.length, target + 1));
    }
    // While many arcs are due, partners read the whole stripe, and have no use for the ends.
    int[] sources = new int[due.length > bounds.length / FEW ? 0 : due.length];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = lists.sourceOf(due[i], i == 0 ? lists.firstVertex() : sources[i - 1]);
    }
    Packet recent =
        Packet.of(
            lowered,
            Packet.select(bounds, lowered),
            due,
            sources,
            Arrays.copyOf(targets, sources.length));
    return new StripeBounds(
        base, scratch.put(recent), due.length, dueStripes, BoundCensus.of(lists, bounds));
  }

  /** Frees what the bounds that follow these do not share with them. */
  void supersede(StripeBounds next, StageStore scratch) {
    for (StageStore.Ref ref : List.of(base, recent)) {
      if (!ref.equals(next.base) && !ref.equals(next.recent)) {
        scratch.delete(ref);
      }
    }
  }

  static int[] members(BitSet set) {
    int[] arcs = new int[set.cardinality()];
    for (int i = 0, arc = -1; i < arcs.length; i++) {
      arc = set.nextSetBit(arc + 1);
      arcs[i] = arc;
    }
    return arcs;
  }

  private static BitSet bits(int[] arcs) {
    BitSet set = new BitSet();
    for (int arc : arcs) {
      set.set(arc);
    }
    return set;
  }
}
