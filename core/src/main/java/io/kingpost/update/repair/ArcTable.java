package io.kingpost.update.repair;

/** A hash table from the targets of a long list to its arcs. Immutable. */
final class ArcTable {
  /** Keeps the number of slots within an int. */
  static final int MOST_ARCS = 1 << 28;

  private final int[] targets;

  /** Arc + 1, or 0 for a free slot. Collisions go to the next slot. */
  private final int[] slots;

  private final int shift;

  ArcTable(int[] targets) {
    this.targets = targets;
    slots = new int[Integer.highestOneBit(3 * targets.length)];
    shift = Integer.numberOfLeadingZeros(slots.length - 1);
    for (int arc = 0; arc < targets.length; arc++) {
      int slot = hash(targets[arc]) >>> shift;
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = arc + 1;
    }
  }

  private static int hash(int vertex) {
    return vertex * 0x9e3779b9;
  }

  /** Returns the arc to a vertex, or -1. */
  int arcTo(int vertex) {
    int slot = hash(vertex) >>> shift;
    while (slots[slot] != 0 && targets[slots[slot] - 1] != vertex) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slots[slot] - 1;
  }
}
