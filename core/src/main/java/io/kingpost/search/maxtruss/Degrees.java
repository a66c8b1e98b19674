package io.kingpost.search.maxtruss;

import io.kingpost.graph.HIndex;
import io.kingpost.index.read.Graph;

/**
 * What one pass over a graph's degrees tells.
 *
 * @param coreBound no core number is higher: a c-core has c + 1 vertices of degree c or more
 */
record Degrees(int vertexCount, int highest, int coreBound) {
  static Degrees of(Graph graph) {
    HIndex others = new HIndex();
    others.reset((int) Math.sqrt(2.0 * graph.edgeCount()) + 1);
    int highest = 0;
    for (int v = 0; v < graph.vertexCount(); v++) {
      int degree = graph.degree(v);
      highest = Math.max(highest, degree);
      others.add(degree + 1);
    }
    return new Degrees(graph.vertexCount(), highest, Math.max(0, others.value() - 1));
  }

  /** Returns a level above which there is no truss. */
  int upperBound() {
    return Math.max(2, coreBound + 1);
  }
}
