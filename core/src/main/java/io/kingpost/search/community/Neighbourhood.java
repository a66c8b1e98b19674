package io.kingpost.search.community;

import io.kingpost.graph.Sorted;
import io.kingpost.index.read.Graph;
import io.kingpost.truss.forest.SpanningForest;

/** A vertex's arcs, grouped by the parts into which its forest falls at one level. Immutable. */
final class Neighbourhood {
  private final long firstArc;
  private final int[] targets;
  private final int[] trussness;

  /** The next arc in the same part, for each arc. Each part is a circular list. */
  private final int[] next;

  private final int parts;

  Neighbourhood(Graph graph, int vertex, int k) {
    firstArc = graph.firstArc(vertex);
    targets = graph.read(vertex, Graph.Field.TARGET);
    trussness = graph.read(vertex, Graph.Field.TRUSSNESS);
    int[] parents = graph.read(vertex, Graph.Field.FOREST_PARENT);
    int[] weights = graph.read(vertex, Graph.Field.FOREST_WEIGHT);
    next = new SpanningForest(trussness, parents, weights).rings(k);
    int leaders = 0;
    for (int i = 0; i < next.length; i++) {
      leaders += weights[i] < k && trussness[i] >= k ? 1 : 0;
    }
    parts = leaders;
  }

  long firstArc() {
    return firstArc;
  }

  int degree() {
    return targets.length;
  }

  /** Returns the number of parts, leaving out arcs below the level. */
  int parts() {
    return parts;
  }

  int target(int arc) {
    return targets[arc];
  }

  int trussness(int arc) {
    return trussness[arc];
  }

  int nextInPart(int arc) {
    return next[arc];
  }

  /** Returns the arc to a neighbour, given an arc that comes no later in the list. */
  int arcTo(int neighbour, int notPast) {
    return Sorted.gallop(targets, notPast, targets.length, neighbour);
  }

  long bytes() {
    return 12L * targets.length;
  }
}
