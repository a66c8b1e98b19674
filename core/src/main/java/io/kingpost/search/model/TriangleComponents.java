package io.kingpost.search.model;

import io.kingpost.limit.Deadline;
import io.kingpost.search.subgraph.RankedEdges;
import io.kingpost.search.subgraph.TriangleListing;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Splits subsets of a graph's edges into their triangle-connected parts. For one thread. */
final class TriangleComponents {
  private final TriangleListing triangles;

  TriangleComponents(RankedEdges graph, Deadline deadline) {
    triangles = new TriangleListing(graph, deadline);
  }

  /** Hands out, sorted, each part of some sorted edges that is large enough to be a k-core. */
  void split(int[] edges, int k, Consumer<int[]> out) {
    DisjointSets sets = new DisjointSets(edges.length);
    triangles.forEach(
        edges,
        (edge, sides, count) -> {
          int root = sets.find(edge);
          for (int i = 0; i < count; i++) {
            root = sets.join(root, sides[i]);
          }
        });
    long leastEdges = k * (k + 1L) / 2;
    List<IntArrayList> parts = new ArrayList<>();
    // For each root, its position in parts plus one.
    int[] partOf = new int[edges.length];
    for (int i = 0; i < edges.length; i++) {
      int root = sets.find(i);
      if (sets.size(root) >= leastEdges) {
        if (partOf[root] == 0) {
          parts.add(IntArrayList.wrap(new int[sets.size(root)], 0));
          partOf[root] = parts.size();
        }
        parts.get(partOf[root] - 1).add(edges[i]);
      }
    }
    parts.forEach(part -> out.accept(part.elements()));
  }
}
