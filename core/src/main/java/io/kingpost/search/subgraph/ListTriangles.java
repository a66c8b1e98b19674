package io.kingpost.search.subgraph;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Intersection;

/** Finds triangles by intersecting two neighbour lists. For sparse subgraphs. */
final class ListTriangles implements Triangles {
  private final Subgraph graph;
  private final Adjacency adjacency;
  private final boolean[] gone;
  private final int[] unread;
  private final Intersection apexes = new Intersection();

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
    int[] targets = adjacency.targets();
    apexes.of(
        targets,
        adjacency.start(source),
        adjacency.end(source),
        targets,
        adjacency.start(target),
        adjacency.end(target));
    boolean sourceFirst = adjacency.degree(source) <= adjacency.degree(target);
    int written = 0;
    while (apexes.next()) {
      int first = graph.edgeOf(sourceFirst ? apexes.left() : apexes.right());
      int second = graph.edgeOf(sourceFirst ? apexes.right() : apexes.left());
      if (!gone[first] && !gone[second]) {
        sides[written++] = first;
        sides[written++] = second;
      }
    }
    return written;
  }

  @Override
  public void toggle(int edge) {
    gone[edge] = !gone[edge];
  }
}
