package io.kingpost.pipeline.decompose;

import io.kingpost.truss.bounds.Doubts;
import java.util.Arrays;

/**
 * Works out, from a round's mail in any order, how many triangles each arc of a slice has to spare
 * beyond those that its bound needs. An edge is checked again only once it has lost more than that.
 * The count errs only downwards, as when two tasks report the loss of one triangle.
 */
final class Spares {
  private static final byte NOT_CHECKED = Byte.MAX_VALUE;

  private final byte[] before;
  private final byte[] found;
  private final byte[] lost;

  /** Starts from the flags of the round before. */
  Spares(byte[] flags) {
    before = flags;
    found = new byte[flags.length];
    lost = new byte[flags.length];
    Arrays.fill(found, NOT_CHECKED);
  }

  /** Notes what a check found to spare, or -1 if the edge must be checked again. */
  void checked(int arc, int spare) {
    found[arc] = (byte) Math.min(found[arc], Math.min(spare, Doubts.MOST_SPARE));
  }

  void lose(int arc, int triangles) {
    lost[arc] = (byte) Math.min(lost[arc] + triangles, Byte.MAX_VALUE);
  }

  /** Returns the flags for the next round. */
  byte[] flags() {
    byte[] flags = found;
    for (int arc = 0; arc < flags.length; arc++) {
      int spare = found[arc] == NOT_CHECKED ? Math.max(0, -before[arc]) : found[arc];
      flags[arc] = (byte) Math.min(Doubts.DUE, lost[arc] - spare);
    }
    return flags;
  }
}
