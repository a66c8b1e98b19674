package io.kingpost.pipeline.decompose;

import io.kingpost.graph.Adjacency;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * How many arcs have each bound, and how many vertices have it as their highest. Bounds from 256 up
 * share buckets, 128 to each doubling, so a census is small however high they go.
 */
public record BoundCensus(long[] arcs, long[] vertices) implements Serializable {
  private static final int HALF_BITS = 7;

  static BoundCensus of(Adjacency lists, int[] bounds) {
    int size = bucket(Integer.MAX_VALUE) + 1;
    long[] arcs = new long[size];
    long[] vertices = new long[size];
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
    return new BoundCensus(Arrays.copyOf(arcs, used), Arrays.copyOf(vertices, used));
  }

  /** Returns the census of all the stripes, in which each bucket also counts those above it. */
  static BoundCensus atLeast(List<BoundCensus> stripes) {
    int size = stripes.stream().mapToInt(census -> census.arcs.length).max().orElse(0) + 1;
    BoundCensus sum = new BoundCensus(new long[size], new long[size]);
    for (BoundCensus stripe : stripes) {
      for (int bucket = 0; bucket < stripe.arcs.length; bucket++) {
        sum.arcs[bucket] += stripe.arcs[bucket];
        sum.vertices[bucket] += stripe.vertices[bucket];
      }
    }
    for (int bucket = size - 2; bucket >= 0; bucket--) {
      sum.arcs[bucket] += sum.arcs[bucket + 1];
      sum.vertices[bucket] += sum.vertices[bucket + 1];
    }
    return sum;
  }

  public static int bucket(int bound) {
    int shift = Math.max(0, Integer.SIZE - 1 - HALF_BITS - Integer.numberOfLeadingZeros(bound));
    return (shift << HALF_BITS) + (bound >> shift);
  }

  /** Returns the least bound of a bucket. */
  public static int floor(int bucket) {
    int shift = Math.max(0, (bucket >> HALF_BITS) - 1);
    return (bucket - (shift << HALF_BITS)) << shift;
  }
}
