package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import java.util.Arrays;

/**
 * Orders the vertices for peeling: by falling degree, and among those of about equal degree by
 * neighbourhood. Vertices that share triangles then lie side by side in memory, whatever their ids.
 */
final class Ranks {
  /** Degrees count as equal if they agree in so many bits after their leading one. */
  private static final int DEGREE_BITS = 1;

  private Ranks() {}

  /** Returns the vertices in order. */
  static int[] order(Adjacency graph) {
    int count = graph.vertexCount();
    // Two vertices with many neighbours in common are likely to have the same least one.
    int[] least = new int[count];
    int[] classes = new int[count];
    int top = degreeClass(Integer.MAX_VALUE);
    for (int v = 0; v < count; v++) {
      least[v] = graph.degree(v) == 0 ? v : Math.min(v, graph.targets()[graph.start(v)]);
      classes[v] = top - degreeClass(graph.degree(v));
    }
    int[] order = new int[count];
    Arrays.setAll(order, v -> v);
    order = sortedBy(least, count, order);
    return sortedBy(classes, top + 1, order);
  }

  private static int degreeClass(int degree) {
    int shift = Math.max(0, Integer.SIZE - 1 - DEGREE_BITS - Integer.numberOfLeadingZeros(degree));
    return (shift << DEGREE_BITS) + (degree >>> shift);
  }

  /** A counting sort, which keeps the order of equal keys. */
  private static int[] sortedBy(int[] keys, int keyCount, int[] vertices) {
    int[] next = new int[keyCount + 1];
    for (int key : keys) {
      next[key + 1]++;
    }
    RankedGraph.accumulate(next);
    int[] sorted = new int[vertices.length];
    for (int v : vertices) {
      sorted[next[keys[v]]++] = v;
    }
    return sorted;
  }
}
