package io.kingpost.pipeline.stripe;

import io.kingpost.graph.Sorted;

/**
 * Finds the slice that holds an item of a stripe, such as an arc, and the item's number there.
 *
 * @param firstSlice the stripe's first slice
 * @param firstItems where each of the stripe's slices starts among its items, and last their number
 */
public record Addresses(int firstSlice, int[] firstItems) {
  /** Returns the addresses of a stripe's arcs. */
  public static Addresses ofArcs(Stripes stripes, int stripe) {
    return new Addresses(stripes.firstSlices()[stripe], stripes.firstArcs(stripe));
  }

  public int slice(int item) {
    return firstSlice + Sorted.lowerBound(firstItems, 1, firstItems.length, item + 1) - 1;
  }

  /** Returns the number that an item of a slice has there. */
  public int within(int slice, int item) {
    return item - firstItems[slice - firstSlice];
  }
}
