package io.kingpost.update.repair;

/** A hash table from the targets of a long list to its arcs. Immutable. */
final class ArcTable {
  /** An int of the filter holds 2^5 bits. There is one int for every two slots. */
  private static final int FILTER_BITS = 5;

  /** Keeps the filter's bits within the 32 bits of a hash. */
  static final int MOST_ARCS = 1 << 24;

  private final int[] targets;

  /** Arc + 1, or 0 for a free slot. Collisions go to the next slot. */
  private final int[] slots;

  /** A bit for the hash of each target, which rules out most other vertices with no branch. */
  private final int[] filter;

  private final int shift;

  ArcTable(int[] targets) {
    this.targets = targets;
    slots = new int[Integer.highestOneBit(3 * targets.length)];
    filter = new int[slots.length / 2];
    shift = Integer.numberOfLeadingZeros(slots.length - 1);
    for (int arc = 0; arc < targets.length; arc++) {
      int bit = bitOf(targets[arc]);
      filter[bit >>> FILTER_BITS] |= 1 << bit;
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

  private int bitOf(int vertex) {
    return hash(vertex) >>> (shift + 1 - FILTER_BITS);
  }

  /** Returns 0 if a vertex is surely no target, and else 1. */
  int mayHold(int vertex) {
    int bit = bitOf(vertex);
    return filter[bit >>> FILTER_BITS] >>> bit & 1;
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
