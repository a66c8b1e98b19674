package io.kingpost.search.measure;

import io.kingpost.graph.Adjacency;
import io.kingpost.limit.Deadline;
import java.util.Arrays;

/**
 * Bounds the largest diameter among a graph's components, by the method of Takes and Kosters
 * (2011).
 *
 * <p>A vertex's eccentricity is its most hops to any other. A breadth-first search that finds an
 * eccentricity e shows that a vertex d hops away has one from max(d, e - d) to e + d. The searches
 * start in turn from the most central vertex and from the one with the highest upper bound, until
 * no upper bound exceeds the largest eccentricity found. Effort is counted in steps, so the same
 * graph always gets the same bounds.
 */
final class Diameter {
  /** However large a component is, it gets this many searches. */
  private static final int LEAST_SEARCHES = 8;

  private final Adjacency graph;
  private final Deadline deadline;

  /** Bounds on each vertex's eccentricity. */
  private final int[] atLeast;

  private final int[] atMost;

  /** The hops from the start of the last search, or -1 in a component not yet searched. */
  private final int[] hops;

  /** The vertices of the current component, in the first {@link #size} places. */
  private final int[] reached;

  private int size;
  private long steps;
  private int lower;
  private int upper;

  /** Computes the bounds. Vertices of higher degree have higher numbers. */
  Diameter(Adjacency graph, long mostSteps, Deadline deadline) {
    this.graph = graph;
    this.deadline = deadline;
    atLeast = new int[graph.vertexCount()];
    atMost = new int[atLeast.length];
    hops = new int[atLeast.length];
    reached = new int[atLeast.length];
    Arrays.fill(atMost, Integer.MAX_VALUE);
    Arrays.fill(hops, -1);
    for (int vertex = hops.length - 1; vertex >= 0; vertex--) {
      if (hops[vertex] < 0) {
        boundComponent(vertex, mostSteps);
      }
    }
  }

  int lower() {
    return lower;
  }

  int upper() {
    return Math.max(lower, upper);
  }

  private void boundComponent(int first, long mostSteps) {
    size = 0;
    searchFrom(first);
    int farthest = farthest();
    for (int searches = 1;
        atMost[farthest] > lower && (searches < LEAST_SEARCHES || steps < mostSteps);
        searches++) {
      searchFrom(searches % 2 == 1 ? farthest : mostCentral());
      farthest = farthest();
    }
    upper = Math.max(upper, atMost[farthest]);
  }

  /** Returns the vertex of the highest upper bound, and of those the one of lowest degree. */
  private int farthest() {
    int best = reached[0];
    for (int i = 1; i < size; i++) {
      int vertex = reached[i];
      if (atMost[vertex] > atMost[best] || (atMost[vertex] == atMost[best] && vertex < best)) {
        best = vertex;
      }
    }
    return best;
  }

  /** Returns the vertex of the lowest lower bound among those whose bounds still differ. */
  private int mostCentral() {
    int best = farthest();
    for (int i = 0; i < size; i++) {
      int vertex = reached[i];
      boolean better =
          atLeast[vertex] < atLeast[best] || (atLeast[vertex] == atLeast[best] && vertex > best);
      best = better && atLeast[vertex] < atMost[vertex] ? vertex : best;
    }
    return best;
  }

  private void searchFrom(int start) {
    deadline.check();
    for (int i = 0; i < size; i++) {
      hops[reached[i]] = -1;
    }
    int[] targets = graph.targets();
    hops[start] = 0;
    reached[0] = start;
    size = 1;
    for (int next = 0; next < size; next++) {
      int vertex = reached[next];
      for (int arc = graph.start(vertex), end = graph.end(vertex); arc < end; arc++) {
        if (hops[targets[arc]] < 0) {
          hops[targets[arc]] = hops[vertex] + 1;
          reached[size++] = targets[arc];
        }
      }
      steps += graph.degree(vertex);
    }
    int eccentricity = hops[reached[size - 1]];
    lower = Math.max(lower, eccentricity);
    for (int i = 0; i < size; i++) {
      int vertex = reached[i];
      atLeast[vertex] =
          Math.max(atLeast[vertex], Math.max(hops[vertex], eccentricity - hops[vertex]));
      atMost[vertex] = Math.min(atMost[vertex], eccentricity + hops[vertex]);
    }
  }
}
