package io.kingpost.update.repair;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * A vertex's arcs by falling trussness, so that those in any k-truss come first. Most of a hub's
 * arcs lie far below the level at which a repair works, and are then never looked at.
 */
final class ArcsByLevel {
  /** The arc at each place. */
  final int[] arcs;

  /** Its target. */
  final int[] targets;

  /** How often the order has changed. */
  int version;

  private final int[] places;

  /** For each k, how many arcs have that trussness or more. */
  private int[] ends;

  /** Sorts a list by counting. */
  ArcsByLevel(int[] targetsByArc, int[] trussness) {
    int top = 0;
    for (int level : trussness) {
      top = Math.max(top, level);
    }
    ends = new int[top + 2];
    for (int level : trussness) {
      ends[level]++;
    }
    for (int level = top - 1; level >= 0; level--) {
      ends[level] += ends[level + 1];
    }
    int[] next = Arrays.copyOfRange(ends, 1, ends.length);
    arcs = new int[trussness.length];
    targets = new int[trussness.length];
    places = new int[trussness.length];
    for (int arc = 0; arc < trussness.length; arc++) {
      put(next[trussness[arc]]++, arc, targetsByArc[arc]);
    }
  }

  /** Returns how many arcs have at least a trussness. */
  int atLeast(int level) {
    return level < ends.length ? ends[level] : 0;
  }

  /** Moves an arc from one level to another, with a swap at each border between them. */
  void move(int arc, int from, int to) {
    version++;
    ends = IntArrays.grow(ends, to + 2);
    for (int level = from; level < to; level++) {
      swap(places[arc], ends[level + 1]++);
    }
    for (int level = from; level > to; level--) {
      swap(places[arc], --ends[level]);
    }
  }

  private void swap(int place, int other) {
    int arc = arcs[place];
    int target = targets[place];
    put(place, arcs[other], targets[other]);
    put(other, arc, target);
  }

  private void put(int place, int arc, int target) {
    arcs[place] = arc;
    targets[place] = target;
    places[arc] = place;
  }
}
