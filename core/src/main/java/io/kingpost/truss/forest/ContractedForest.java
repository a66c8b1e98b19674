package io.kingpost.truss.forest;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A forest contracted to its peaks. Every other node goes into the peak that it joins at its own
 * level, and is joined at each level to just the nodes that this peak is.
 *
 * @param peakOf by node: its peak's number, or -1 if it is left out
 * @param forest over the peaks, in their order, and flattened
 */
public record ContractedForest(int[] peakOf, SpanningForest forest) {
  /**
   * Contracts a flattened forest, in which every parent is a peak, less its nodes below a level.
   */
  public static ContractedForest of(SpanningForest nodes, int leastLevel) {
    int[] peakOf = new int[nodes.size()];
    IntArrayList peaks = new IntArrayList();
    for (int node = 0; node < peakOf.length; node++) {
      peakOf[node] = -1;
      if (nodes.levels()[node] >= leastLevel && nodes.isPeak(node)) {
        peakOf[node] = peaks.size();
        peaks.add(node);
      }
    }
    for (int node = 0; node < peakOf.length; node++) {
      if (!nodes.isPeak(node)) {
        peakOf[node] = peakOf[nodes.parents()[node]];
      }
    }
    SpanningForest forest = new SpanningForest(new int[peaks.size()]);
    for (int peak = 0; peak < forest.size(); peak++) {
      int node = peaks.getInt(peak);
      forest.levels()[peak] = nodes.levels()[node];
      forest.weights()[peak] = nodes.weights()[node];
      forest.parents()[peak] = nodes.weights()[node] == 0 ? -1 : peakOf[nodes.parents()[node]];
    }
    return new ContractedForest(peakOf, forest);
  }
}
