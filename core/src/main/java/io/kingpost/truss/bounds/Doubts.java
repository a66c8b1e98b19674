package io.kingpost.truss.bounds;

import io.kingpost.truss.block.Stripe;

/**
 * A stripe whose levels are bounds, with the arcs whose bound may have to fall.
 *
 * @param flags the state of each arc. Between rounds it is {@link #DUE}, or else minus the
 *     triangles that the edge has to spare. In a round, each triangle that it loses adds {@link
 *     #LOSS}.
 */
public record Doubts(Stripe stripe, byte[] flags) {
  /** The edge was in doubt when the round began. At least its owner's arc says so. */
  public static final byte DUE = 1;

  /** A flag of this or more is <i>raised</i>: the edge has lost a triangle since its last check. */
  public static final byte LOSS = 2;

  /** No more spare triangles are kept, so that a flag can count more losses than that. */
  public static final int MOST_SPARE = 60;

  /** An edge in a triangle has at least this trussness, so such a bound cannot fall. */
  public static final int LEAST_BOUND = 3;
}
