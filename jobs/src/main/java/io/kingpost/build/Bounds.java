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
 * @param recent the arcs lowered since then, their bounds, and the arcs that are due for a check
 * @param dueStripes the stripes into which those arcs lead
 * @param census how high the bounds are
 */
record Bounds(
    Scratch.Ref base, Scratch.Ref recent, int dueArcs, BitSet dueStripes, BoundCensus census)
    implements Serializable {
  /** A new base is written once this share of the arcs has been lowered. */
  private static final int REBASE_SHARE = 8;

  /** Returns the bounds by arc, in an array that is the caller's. */
  int[] values(Scratch scratch) {
    return values(scratch, scratch.get(recent));
  }

  private int[] values(Scratch scratch, Packet lowered) {
    int[] bounds = scratch.getToChange(base);
    int[] arcs = lowered.ints(0);
    for (int i = 0; i < arcs.length; i++) {
      bounds[arcs[i]] = lowered.ints(1)[i];
    }
    return bounds;
  }

  /** Loads the stripe for a round. */
  BoundedStripe open(Stripe stripe, Scratch scratch) {
    Packet packet = scratch.get(recent);
    return new BoundedStripe(stripe.lists(scratch), values(scratch, packet), bits(packet.ints(2)));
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
    BitSet lowered = bits(scratch.get(recent).ints(0));
    lowered.or(stripe.changed());
    return lowered.cardinality() > stripe.bounds().length / REBASE_SHARE
        ? store(
            stripes,
            stripe,
            scratch.put(Packet.of(stripe.bounds())),
            new int[0],
            exactFrom,
            scratch)
        : store(stripes, stripe, base, arcs(lowered), exactFrom, scratch);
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
    int[] ends = stripes.ends();
    IntArrayList due = new IntArrayList();
    BitSet dueStripes = new BitSet();
    for (int arc = stripe.due().nextSetBit(0), far = 0;
        arc >= 0;
        arc = stripe.due().nextSetBit(arc + 1)) {
      if (bounds[arc] > 3 && bounds[arc] < exactFrom) {
        due.add(arc);
        int target = stripe.lists().targets()[arc];
        if (target >= ends[far] || (far > 0 && target < ends[far - 1])) {
          far = Sorted.lowerBound(ends, 0, ends.length, target + 1);
        }
        dueStripes.set(far);
      }
    }
    Scratch.Ref recent = scratch.put(Packet.of(lowered, select(bounds, lowered), due.toIntArray()));
    return new Bounds(base, recent, due.size(), dueStripes, BoundCensus.of(stripe.lists(), bounds));
  }

  /** Frees what the bounds that follow these do not share with them. */
  void supersede(Bounds next, Scratch scratch) {
    for (Scratch.Ref ref : List.of(base, recent)) {
      if (!ref.equals(next.base) && !ref.equals(next.recent)) {
        scratch.delete(ref);
      }
    }
  }

  static int[] arcs(BitSet set) {
    int[] arcs = new int[set.cardinality()];
    for (int i = 0, arc = -1; i < arcs.length; i++) {
      arc = set.nextSetBit(arc + 1);
      arcs[i] = arc;
    }
    return arcs;
  }

  static int[] select(int[] bounds, int[] arcs) {
    int[] selected = new int[arcs.length];
    Arrays.setAll(selected, i -> bounds[arcs[i]]);
    return selected;
  }

  private static BitSet bits(int[] arcs) {
    BitSet set = new BitSet();
    for (int arc : arcs) {
      set.set(arc);
    }
    return set;
  }
}
