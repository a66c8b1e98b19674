package io.kingpost.truss.partitioned;

import io.kingpost.graph.Adjacency;
import java.util.BitSet;

/**
 * A stripe during one round of the partitioned decomposition.
 *
 * @param bounds by arc: an upper bound on the trussness of its edge
 * @param due the arcs that the last round left in doubt
 * @param doubted the arcs that this round has put in doubt and not checked since
 * @param changed the arcs whose bound this round has set
 */
public record BoundedStripe(
    Adjacency lists, int[] bounds, BitSet due, BitSet doubted, BitSet changed) {
  public BoundedStripe(Adjacency lists, int[] bounds, BitSet due) {
    this(lists, bounds, due, new BitSet(), new BitSet());
  }

  /** Changes a bound. */
  public void set(int arc, int bound) {
    bounds[arc] = bound;
    changed.set(arc);
  }

  /** Returns whether an arc was in doubt, and lifts the doubt. */
  boolean takeDoubt(int arc) {
    boolean inDoubt = false;
    if (due.get(arc)) {
      due.clear(arc);
      inDoubt = true;
    }
    if (doubted.get(arc)) {
      doubted.clear(arc);
      inDoubt = true;
    }
    return inDoubt;
  }
}
