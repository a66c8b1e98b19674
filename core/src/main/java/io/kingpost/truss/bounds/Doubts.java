package io.kingpost.truss.bounds;

import io.kingpost.truss.block.Stripe;

/**
 * A stripe whose levels are bounds, with the arcs whose bound may have to fall.
 *
 * @param flags the state of each arc: 0, {@link #DUE} or {@link #RAISED}
 */
public record Doubts(Stripe stripe, byte[] flags) {
  /** The edge was in doubt when the round began. At least its owner's arc says so. */
  public static final byte DUE = 1;

  /** The edge has lost a triangle in this round, and has not been checked since. */
  public static final byte RAISED = 2;

  /** An edge in a triangle has at least this trussness, so such a bound cannot fall. */
  public static final int LEAST_BOUND = 3;
}
