package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import io.kingpost.pipeline.stripe.Stripe;
import io.kingpost.truss.partitioned.BoundedStripe;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a partner stripe that one block needs in a round: the lists of the vertices that have
 * an edge in doubt there. All other lists are empty. Reading only these keeps a late round's cost
 * in step with its few edges, and not with the square of the number of stripes.
 *
 * @param arcs by arc of the excerpt: that arc in the stripe; null where the excerpt is all of it
 */
record StripeExcerpt(BoundedStripe stripe, int @Nullable [] arcs) {
  /** Fetching a list on its own costs as much as streaming this many arcs. */
  private static final int ARCS_PER_FETCH = 1024;

  /** Past this share of the arcs, an excerpt saves too little. */
  private static final int LARGEST_SHARE = 2;

  static StripeExcerpt whole(BoundedStripe stripe) {
    return new StripeExcerpt(stripe, null);
  }

  /** Loads what the block between an open stripe and another needs of the other. */
  static StripeExcerpt of(
      BoundedStripe own, Stripe other, StripeBounds bounds, StageStore scratch) {
    StripeBounds.Recent recent = bounds.recent(scratch);
    if (recent.dueSources().length < recent.due().length) {
      return whole(bounds.open(other, recent, scratch));
    }
    int[] rows = rowsInDoubt(own, other, recent);
    if (rows.length > other.arcCount() / ARCS_PER_FETCH + 16) {
      return whole(bounds.open(other, recent, scratch));
    }
    int[] starts = other.offsets(rows, scratch);
    int[] ends = other.offsets(Arrays.stream(rows).map(row -> row + 1).toArray(), scratch);
    int[] offsets = new int[other.vertexCount() + 1];
    for (int i = 0; i < rows.length; i++) {
      int next = i + 1 < rows.length ? rows[i + 1] + 1 : offsets.length;
      Arrays.fill(offsets, rows[i] + 1, next, offsets[rows[i]] + ends[i] - starts[i]);
    }
    if (offsets[other.vertexCount()] > other.arcCount() / LARGEST_SHARE) {
      return whole(bounds.open(other, recent, scratch));
    }
    int[] arcs = new int[offsets[other.vertexCount()]];
    for (int i = 0, filled = 0; i < rows.length; i++) {
      for (int arc = starts[i]; arc < ends[i]; arc++) {
        arcs[filled++] = arc;
      }
    }
    Adjacency lists = new Adjacency(other.firstVertex(), offsets, other.targets(arcs, scratch));
    int[] values = scratch.select(bounds.base(), 0, arcs);
    forEachShared(recent.lowered(), arcs, (i, arc) -> values[arc] = recent.values()[i]);
    BitSet due = new BitSet();
    forEachShared(recent.due(), arcs, (i, arc) -> due.set(arc));
    return new StripeExcerpt(new BoundedStripe(lists, values, due), arcs);
  }

  /** Returns, ascending, the other stripe's ends of the block's edges that are in doubt. */
  private static int[] rowsInDoubt(BoundedStripe own, Stripe other, StripeBounds.Recent recent) {
    BitSet rows = new BitSet();
    for (BitSet arcs : List.of(own.due(), own.doubted())) {
      for (int arc = arcs.nextSetBit(0); arc >= 0; arc = arcs.nextSetBit(arc + 1)) {
        int row = own.lists().targets()[arc] - other.firstVertex();
        if (row >= 0 && row < other.vertexCount()) {
          rows.set(row);
        }
      }
    }
    for (int i = 0; i < recent.due().length; i++) {
      if (own.lists().holds(recent.dueTargets()[i])) {
        rows.set(recent.dueSources()[i] - other.firstVertex());
      }
    }
    return StripeBounds.members(rows);
  }

  private interface Positions {
    void accept(int first, int second);
  }

  /** Gives the two positions of each value that is in both ascending arrays. */
  private static void forEachShared(int[] first, int[] second, Positions positions) {
    for (int i = 0, j = 0; i < first.length && j < second.length; ) {
      if (first[i] < second[j]) {
        i = Sorted.gallop(first, i, first.length, second[j]);
      } else if (first[i] > second[j]) {
        j = Sorted.gallop(second, j, second.length, first[i]);
      } else {
        positions.accept(i++, j++);
      }
    }
  }

  /** Returns some of the excerpt's arcs as the whole stripe numbers them. */
  int[] inStripe(int[] ofExcerpt) {
    return arcs == null ? ofExcerpt : Packet.select(arcs, ofExcerpt);
  }
}
