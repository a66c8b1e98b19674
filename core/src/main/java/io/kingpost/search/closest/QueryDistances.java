package io.kingpost.search.closest;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The distances from the query in a shrinking truss, by one search from each query vertex. */
final class QueryDistances {
  private final ShrinkingTruss truss;
  private final Subgraph graph;
  private final int[] query;

  private final int[] hops;
  private final int[] furthest;
  private final long[] total;

  /** The vertices of the query's component, in the first {@link #size} places. */
  private final int[] reached;

  private int size;

  QueryDistances(ShrinkingTruss truss, int[] query) {
    this.truss = truss;
    this.query = query;

    graph = truss.graph();
    hops = new int[graph.vertexCount()];
    furthest = new int[hops.length];
    total = new long[hops.length];
    reached = new int[hops.length];
  }

  /** Measures anew. Returns the truss's query distance, or -1 if the query has come apart. */
  int measure() {
    Arrays.fill(furthest, 0);
    Arrays.fill(total, 0);
    int distance = 0;
    for (int start : query) {
      size = truss.walk(start, hops, reached);
      if (size == 1 || hops[query[0]] < 0) {
        return -1;
      }
      for (int i = 0; i < size; i++) {
        int vertex = reached[i];
        furthest[vertex] = Math.max(furthest[vertex], hops[vertex]);
        total[vertex] += hops[vertex];
      }
      distance = Math.max(distance, hops[reached[size - 1]]);
    }
    return distance;
  }

  /** Returns the vertices that are at least so far from some query vertex. */
  int[] atLeast(int distance) {
    return Arrays.stream(reached, 0, size).filter(vertex -> furthest[vertex] >= distance).toArray();
  }

  /** Returns the vertices that are further than this from some query vertex, or cut off from it. */
  int[] beyond(int distance) {
    return IntStream.range(0, hops.length)
        .filter(
            vertex -> truss.degree(vertex) > 0 && (hops[vertex] < 0 || furthest[vertex] > distance))
        .toArray();
  }

  /** Returns the sum of a vertex's hops to the query vertices. */
  long total(int vertex) {
    return total[vertex];
  }

  /** Returns, ascending, the edges of the query's component. */
  int[] edges() {
    return Arrays.stream(truss.edges()).filter(edge -> hops[graph.source(edge)] >= 0).toArray();
  }
}
