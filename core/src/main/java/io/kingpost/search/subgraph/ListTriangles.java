package io.kingpost.search.subgraph;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;

/** Finds triangles by galloping through the longer of two neighbour lists. For sparse subgraphs. */
final class ListTriangles implements Triangles {
  private final Subgraph graph;
  private final Adjacency adjacency;
  private final boolean[] gone;
  private final int[] unread;

  ListTriangles(Subgraph graph, int maxDegree) {
    this.graph = graph;
    adjacency = graph.adjacency();
    gone = new boolean[graph.edgeCount()];
    unread = new int[2 * maxDegree];
  }

  @Override
  public int count(int edge) {
    return list(edge, unread) / 2;
  }

  @Override
  public int list(int edge, int[] sides) {
    int source = graph.source(edge);
    int target = graph.target(edge);
    int shorter = adjacency.degree(source) <= adjacency.degree(target) ? source : target;
    int longer = source + target - shorter;
    int[] targets = adjacency.targets();
    int other = adjacency.start(longer);
    int otherEnd = adjacency.end(longer);
    int written = 0;
    for (int arc = adjacency.start(shorter), end = adjacency.end(shorter); arc < end; arc++) {
      if (!gone[graph.edgeOf(arc)]) {
        other = Sorted.gallop(targets, other, otherEnd, targets[arc]);
        if (other == otherEnd) {
          break;
        }
        if (targets[other] == targets[arc] && !gone[graph.edgeOf(other)]) {
          sides[written++] = graph.edgeOf(arc);
          sides[written++] = graph.edgeOf(other++);
        }
      }
    }
    return written;
  }

  @Override
  public void toggle(int edge) {
    gone[edge] = !gone[edge];
  }
}
