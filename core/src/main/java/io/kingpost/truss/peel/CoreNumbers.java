package io.kingpost.truss.peel;

import io.kingpost.graph.HIndex;
import io.kingpost.spill.SpillingQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Semi-external core decomposition. Each vertex has an upper bound on its core number, which falls
 * to the h-index of its neighbours' bounds. A vertex's list is read again only when too few of them
 * still reach its bound.
 */
public final class CoreNumbers {
  /** The memory that it takes beside the queue, the bounds included. */
  public static final int BYTES_PER_VERTEX = 2 * Integer.BYTES;

  private final int[] bounds;
  private final int least;
  private final IntFunction<IntArrayList> neighbours;
  private final SpillingQueue unsettled;
  private final HIndex hIndex = new HIndex();

  /** For each vertex that has been read: how many neighbours have a bound of at least its own. */
  private final int[] supporters;

  private CoreNumbers(
      int[] bounds, int least, IntFunction<IntArrayList> neighbours, SpillingQueue unsettled) {
    this.bounds = bounds;
    this.least = least;
    this.neighbours = neighbours;
    this.unsettled = unsettled;
    supporters = new int[bounds.length];
  }

  /**
   * Lowers upper bounds, such as the degrees, to the core numbers, and returns the same array.
   *
   * @param least lower core numbers are of no interest, and become 0
   * @param neighbours gives a vertex's list, which need only last until the next call
   * @param queue an empty queue for the vertices that wait their turn
   */
  public static int[] below(
      int[] bounds, int least, IntFunction<IntArrayList> neighbours, SpillingQueue queue) {
    new CoreNumbers(bounds, least, neighbours, queue).settleAll();
    return bounds;
  }

  private void settleAll() {
    Arrays.setAll(bounds, vertex -> ofInterest(bounds[vertex]));
    for (int vertex = 0; vertex < bounds.length; vertex++) {
      if (bounds[vertex] > 0) {
        settle(vertex);
      }
    }
    while (!unsettled.isEmpty()) {
      LongArrayList batch = unsettled.takeBatch();
      for (int i = 0; i < batch.size(); i++) {
        settle((int) batch.getLong(i));
      }
    }
  }

  private int ofInterest(int bound) {
    return bound < least ? 0 : bound;
  }

  private void settle(int vertex) {
    IntArrayList around = neighbours.apply(vertex);
    int[] list = around.elements();
    int before = bounds[vertex];
    hIndex.reset(before);
    for (int i = 0; i < around.size(); i++) {
      hIndex.add(bounds[list[i]]);
    }
    int after = ofInterest(hIndex.value());
    bounds[vertex] = after;
    supporters[vertex] = hIndex.reaching();
    for (int i = 0; after < before && i < around.size(); i++) {
      int bound = bounds[list[i]];
      if (bound > after && bound <= before && supporters[list[i]]-- == bound) {
        unsettled.add(list[i]);
      }
    }
  }
}
