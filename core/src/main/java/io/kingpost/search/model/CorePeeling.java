package io.kingpost.search.model;

import io.kingpost.search.subgraph.RankedEdges;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Degrees and k-cores within subsets of a graph's edges, each in time linear in the subset. Subsets
 * are sorted arrays of edges. For one thread.
 */
final class CorePeeling {
  private final RankedEdges graph;

  /** Zero between calls. */
  private final int[] degree;

  /** The start of each vertex's linked list of endpoints. */
  private final int[] head;

  private final IntArrayList vertices = new IntArrayList();

  CorePeeling(RankedEdges graph) {
    this.graph = graph;
    degree = new int[graph.vertexCount()];
    head = new int[degree.length];
  }

  private void countDegrees(int[] edges) {
    vertices.clear();
    for (int edge : edges) {
      count(graph.source(edge));
      count(graph.target(edge));
    }
  }

  private void count(int vertex) {
    if (degree[vertex]++ == 0) {
      vertices.add(vertex);
      head[vertex] = -1;
    }
  }

  private void clearDegrees() {
    for (int i = 0; i < vertices.size(); i++) {
      degree[vertices.getInt(i)] = 0;
    }
  }

  /** Returns the vertices of some edges, as the index numbers them, in no set order. */
  int[] graphVertices(int[] edges) {
    countDegrees(edges);
    clearDegrees();
    int[] found = vertices.toIntArray();
    Arrays.setAll(found, i -> graph.inGraph(found[i]));
    return found;
  }

  int leastDegree(int[] edges) {
    countDegrees(edges);
    int least = vertices.intStream().map(vertex -> degree[vertex]).min().orElse(0);
    clearDegrees();
    return least;
  }

  /** Returns the edges of the k-core of some edges. */
  int[] peel(int[] edges, int k) {
    countDegrees(edges);
    IntArrayList removed = new IntArrayList();
    for (int i = 0; i < vertices.size(); i++) {
      if (degree[vertices.getInt(i)] < k) {
        removed.add(vertices.getInt(i));
      }
    }
    int[] kept = removed.isEmpty() ? edges : cascade(edges, k, removed);
    clearDegrees();
    return kept;
  }

  private int[] cascade(int[] edges, int k, IntArrayList removed) {
    // Endpoint 2i is the source of the i-th edge, and 2i + 1 its target.
    int[] next = new int[2 * edges.length];
    for (int end = 0; end < next.length; end++) {
      int vertex = vertexAt(edges, end);
      next[end] = head[vertex];
      head[vertex] = end;
    }
    while (!removed.isEmpty()) {
      for (int end = head[removed.popInt()]; end >= 0; end = next[end]) {
        int other = vertexAt(edges, end ^ 1);
        if (degree[other]-- == k) {
          removed.add(other);
        }
      }
    }
    int count = 0;
    for (int edge : edges) {
      if (degree[graph.source(edge)] >= k && degree[graph.target(edge)] >= k) {
        next[count++] = edge;
      }
    }
    return Arrays.copyOf(next, count);
  }

  private int vertexAt(int[] edges, int end) {
    return end % 2 == 0 ? graph.source(edges[end / 2]) : graph.target(edges[end / 2]);
  }
}
