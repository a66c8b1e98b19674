package io.kingpost.truss.bounds;

import io.kingpost.truss.block.Stripe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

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

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long TOP_BITS = EACH_BYTE << 7;

  /** Returns the first arc of a range whose flag is at least a positive value, or else its end. */
  public int nextWith(int flag, int fromArc, int toArc) {
    int arc = fromArc;
    long carries = (0x80 - flag) * EACH_BYTE;
    for (; arc + Long.BYTES <= toArc; arc += Long.BYTES) {
      long word = (long) WORDS.get(flags, arc);
      if ((((word & ~TOP_BITS) + carries) & ~word & TOP_BITS) != 0) {
        break;
      }
    }
    while (arc < toArc && flags[arc] < flag) {
      arc++;
    }
    return arc;
  }
}
