package io.kingpost.search.bounded;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A lower bound for queries that are spread out. Seen from one query vertex, the chosen ones lie in
 * layers by their hops. An answer has an edge from each layer to the next, up to the furthest, and
 * that edge's triangles put k vertices in those two layers. No one vertex can cut a
 * triangle-connected truss, so each layer on the way has at least two.
 */
final class Layers {

  private final int k;

  /** The hops from each landmark (see {@link StoredTruss#landmarks}) to each vertex. */
  private final int[][] hops;

  /** Takes a truss in which all that will be chosen is connected to the query. */
  Layers(ShrinkingTruss truss, int[] query) {
    k = truss.k();
    int landmarks = query.length == 1 ? 0 : StoredTruss.landmarks(query).length;
    hops = new int[landmarks][truss.graph().vertexCount()];

    int[] reached = new int[truss.graph().vertexCount()];
    for (int c = 0; c < landmarks; c++) {
      truss.walk(query[c], hops[c], reached);
    }
  }

  /** Returns a lower bound on the number of vertices that must still be chosen. */
  int gap(IntArrayList chosen) {
    int most = 0;
    for (int[] layerOf : hops) {
      int depth = chosen.intStream().map(vertex -> layerOf[vertex]).max().orElse(0);
      int[] filled = new int[depth + 1];
      for (int i = 0; i < chosen.size(); i++) {
        filled[layerOf[chosen.getInt(i)]]++;
      }
      // What two layers lack is best put in the later one, where it counts again.
      int added = 0;
      for (int layer = 1; layer <= depth; layer++) {
        int least = Math.max(k - filled[layer - 1], layer < depth ? 2 : 1);
        added += Math.max(0, least - filled[layer]);
        filled[layer] = Math.max(least, filled[layer]);
      }
      most = Math.max(most, added);
    }
    return most;
  }

  /** Returns the sum of a vertex's hops to the landmarks, which is low between them. */
  int remoteness(int vertex) {
    int sum = 0;
    for (int[] from : hops) {
      sum += from[vertex];
    }
    return sum;
  }
}
