package io.kingpost.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The harmonic mean of precision and recall, for sets that were found and sets that are true. */
final class F1 {
  private F1() {}

  static double of(Set<String> found, Set<String> truth) {
    return 2.0 * truth.stream().filter(found::contains).count() / (found.size() + truth.size());
  }

  /**
   * Returns the mean score of the found sets under the best one-to-one matching with the true ones.
   * A found set without a partner scores 0, as does finding nothing.
   */
  static double matched(List<Set<String>> found, List<Set<String>> truths) {
    int size = Math.max(found.size(), truths.size());
    double[][] scores = new double[size][size];
    for (int i = 0; i < found.size(); i++) {
      for (int j = 0; j < truths.size(); j++) {
        scores[i][j] = of(found.get(i), truths.get(j));
      }
    }
    return found.isEmpty() ? 0 : bestAssignment(scores) / found.size();
  }

  /**
   * Returns the largest sum of one cell from each row and column, by an auction: a row without a
   * column outbids the holder of the one that is worth most to it. With bids that rise by at least
   * a step, the sum is within a step for each row of the best.
   */
  static double bestAssignment(double[][] scores) {
    int size = scores.length;
    double[] prices = new double[size];
    int[] holders = new int[size];
    for (double step = 0.1; step > 1e-10; step /= 10) {
      Arrays.fill(holders, -1);
      for (int row = 0; row < size; row++) {
        for (int bidder = row; bidder >= 0; ) {
          bidder = bid(bidder, scores[bidder], prices, holders, step);
        }
      }
    }
    return IntStream.range(0, size).mapToDouble(column -> scores[holders[column]][column]).sum();
  }

  /** Takes a column for a row, and returns the row that held it, or -1. */
  private static int bid(int row, double[] scores, double[] prices, int[] holders, double step) {
    int best = 0;
    double runnerUp = scores.length == 1 ? scores[0] - prices[0] : Double.NEGATIVE_INFINITY;
    for (int column = 1; column < scores.length; column++) {
      double gain = scores[column] - prices[column];
      double bestGain = scores[best] - prices[best];
      runnerUp = Math.max(runnerUp, Math.min(gain, bestGain));
      best = gain > bestGain ? column : best;
    }
    prices[best] = scores[best] - runnerUp + step;
    int outbid = holders[best];
    holders[best] = row;
    return outbid;
  }
}
