package io.kingpost.pipeline.decompose;

import io.kingpost.graph.Adjacency;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.peel.TrussDecomposition.Window;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How many arcs reach each bound, and how many vertices have such an arc. Bounds from 256 up share
 * buckets, 128 to each doubling, so a census is small however high they go.
 */
record BoundCensus(long[] arcs, long[] vertices) {
  private static final int BUCKET_BITS = 7;

  /** The counts of one slice, by bucket. */
  record Part(int[] arcs, int[] vertices) implements Serializable {
    static final Part NONE = new Part(new int[0], new int[0]);

    static Part of(Adjacency lists, char[] bounds) {
      int size = bucket(Stripe.MAX_LEVEL) + 1;
      int[] arcs = new int[size];
      int[] vertices = new int[size];
      int used = 0;
      for (int vertex = lists.firstVertex(); vertex < lists.endVertex(); vertex++) {
        int highest = 0;
        for (int arc = lists.start(vertex), end = lists.end(vertex); arc < end; arc++) {
          arcs[bucket(bounds[arc])]++;
          highest = Math.max(highest, bounds[arc]);
        }
        vertices[bucket(highest)]++;
        used = Math.max(used, bucket(highest) + 1);
      }
      return new Part(Arrays.copyOf(arcs, used), Arrays.copyOf(vertices, used));
    }
  }

  /** Adds up the counts of all the slices. */
  static BoundCensus of(List<Part> slices) {
    int size = slices.stream().mapToInt(census -> census.arcs.length).max().orElse(0) + 1;
    BoundCensus sum = new BoundCensus(new long[size], new long[size]);
    for (Part slice : slices) {
      for (int bucket = 0; bucket < slice.arcs.length; bucket++) {
        sum.arcs[bucket] += slice.arcs[bucket];
        sum.vertices[bucket] += slice.vertices[bucket];
      }
    }
    for (int bucket = size - 2; bucket >= 0; bucket--) {
      sum.arcs[bucket] += sum.arcs[bucket + 1];
      sum.vertices[bucket] += sum.vertices[bucket + 1];
    }
    return sum;
  }

  long arcs(int bound) {
    return arcs[Math.min(bucket(bound), arcs.length - 1)];
  }

  long vertices(int bound) {
    return vertices[Math.min(bucket(bound), vertices.length - 1)];
  }

  /** Returns the least bound of the highest bucket that has an arc. */
  int highest() {
    return least(arcs.length - 2);
  }

  /** Cuts a range of levels into at most so many windows, of about equal numbers of triangles. */
  List<Window> windows(int from, int to, int most) {
    double total = 0;
    for (int level = from; level < to && arcs(level) > 0; level = nextLevel(level)) {
      total += work(level);
    }
    List<Window> windows = new ArrayList<>();
    double done = 0;
    int start = from;
    for (int level = from; level < to && arcs(level) > 0; level = nextLevel(level)) {
      if (level > start
          && done >= total * (windows.size() + 1) / most
          && windows.size() + 1 < most) {
        windows.add(new Window(start, level));
        start = level;
      }
      done += work(level);
    }
    windows.add(new Window(start, to));
    return windows;
  }

  /** An edge that is peeled at level k breaks about k triangles. */
  private double work(int level) {
    return (double) level * (arcs(level) - arcs(nextLevel(level)));
  }

  /** Returns the least bound of the bucket after this bound's. */
  static int nextLevel(int bound) {
    return least(bucket(bound) + 1);
  }

  /** The highest level stands for all above it, and so has a bucket of its own. */
  static int bucket(int bound) {
    int shift =
        Math.max(0, Integer.SIZE - 1 - BUCKET_BITS - Integer.numberOfLeadingZeros(bound + 1));
    return (shift << BUCKET_BITS) + ((bound + 1) >>> shift) - 1;
  }

  /** Returns the least bound of a bucket. */
  static int least(int bucket) {
    int shift = Math.max(0, ((bucket + 1) >> BUCKET_BITS) - 1);
    return ((bucket + 1 - (shift << BUCKET_BITS)) << shift) - 1;
  }
}
