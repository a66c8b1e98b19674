package io.kingpost.build;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.Scratch;
import io.kingpost.kernel.Adjacency;
import io.kingpost.kernel.BoundedStripe;
import io.kingpost.kernel.Sorted;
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
record Bounds(
    Scratch.Ref base, Scratch.Ref recent, int dueArcs, BitSet dueStripes, BoundCensus census)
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

  Recent recent(Scratch scratch) {
    Packet packet = scratch.get(recent);
    return new Recent(
        packet.ints(0), packet.ints(1), packet.ints(2), packet.ints(3), packet.ints(4));
  }

  /** Returns the bounds by arc, in an array that is the caller's. */
  int[] values(Recent changes, Scratch scratch) {
    int[] bounds = scratch.getToChange(base);
    for (int i = 0; i < changes.lowered().length; i++) {
      bounds[changes.lowered()[i]] = changes.values()[i];
    }
    return bounds;
  }

  /** Loads the stripe for a round. */
  BoundedStripe open(Stripe stripe, Scratch scratch) {
    return open(stripe, recent(scratch), scratch);
  }

  BoundedStripe open(Stripe stripe, Recent changes, Scratch scratch) {
    return new BoundedStripe(stripe.lists(scratch), values(changes, scratch), bits(changes.due()));
  }

  /** Stores a stripe's first bounds, with every arc due. */
  static Bounds first(Stripes stripes, Adjacency lists, int[] bounds, Scratch scratch) {
    BitSet due = new BitSet();
    due.set(0, bounds.length);
    BoundedStripe stripe = new BoundedStripe(lists, bounds, due);
    return store(
        stripes, stripe, scratch.put(Packet.of(bounds)), new int[0], Integer.MAX_VALUE, scratch);
  }

  /** Stores the bounds that follow these; its changed arcs are due as well as its due ones. */
  Bounds next(Stripes stripes, BoundedStripe stripe, int exactFrom, Scratch scratch) {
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
  private static Bounds store(
      Stripes stripes,
      BoundedStripe stripe,
      Scratch.Ref base,
      int[] lowered,
      int exactFrom,
      Scratch scratch) {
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
    return new Bounds(
        base, scratch.put(recent), due.length, dueStripes, BoundCensus.of(lists, bounds));
  }

  /** Frees what the bounds that follow these do not share with them. */
  void supersede(Bounds next, Scratch scratch) {
    for (Scratch.Ref ref : List.of(base, recent)) {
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
