package io.kingpost.pipeline.ingest;

import io.kingpost.graph.Adjacency;
import java.util.Arrays;

/** Counts how many rows give each edge, for {@link Filters#minCount}. */
final class Repeats {
  private Repeats() {}

  /** Returns, for each arc of a chunk, how many of its rows give that edge. */
  static int[] count(Adjacency lists, int[] ends) {
    int[] counts = new int[lists.arcCount()];
    for (int i = 0; i < ends.length; i++) {
      counts[lists.seek(ends[i], ends[i ^ 1])]++;
    }
    return counts;
  }

  /** Adds the counts of a slice, which holds the lists of some vertices, to the merged lists'. */
  static void add(Adjacency merged, int[] totals, int[] vertices, Adjacency slice, int[] counts) {
    for (int row = 0; row < vertices.length; row++) {
      for (int arc = slice.start(row); arc < slice.end(row); arc++) {
        int own = merged.seek(vertices[row], slice.targets()[arc]);
        totals[own] = (int) Math.min((long) totals[own] + counts[arc], Integer.MAX_VALUE);
      }
    }
  }

  /** Returns the lists without the arcs that have less than the least count. */
  static Adjacency frequent(Adjacency lists, int[] totals, int minCount) {
    int[] targets = new int[lists.arcCount()];
    Arrays.setAll(targets, arc -> totals[arc] < minCount ? Pruning.GONE : lists.targets()[arc]);
    return Pruning.compact(lists, targets, vertex -> true);
  }
}
