package io.kingpost.search.closest;

import static java.util.Objects.requireNonNull;

import io.kingpost.ClosestCommunity;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.WorkSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Prunes an answer to one of the same k and no greater query distance from which no vertex can go.
 *
 * <p>Such answers are closed under union, so a set of vertices holds a largest one or none.
 * Deleting a vertex, peeling, and deleting what is then too far arrives at the largest answer
 * without that vertex. If there is none, no subset has one either, so a vertex that cannot go stays
 * for good.
 *
 * <p>The order decides the size. The vertices least tied to those that must stay go first, in
 * batches that double after a success and halve after a failure.
 */
final class MinimalAnswer {
  /** Ties are computed anew before more than one vertex in so many has gone. */
  private static final int BATCH_SHARE = 4;

  private final int[] query;
  private final int distance;
  private final WorkSpace space;

  /** The vertices that cannot go, as the graph numbers them. */
  private final IntArrayList needed;

  private ShrinkingTruss truss;
  private QueryDistances distances;

  private MinimalAnswer(Subgraph graph, int k, int[] query, int distance, WorkSpace space) {
    this.query = query;
    this.distance = distance;
    this.space = space;
    needed = new IntArrayList(query);
    truss = pinned(graph, k);
    distances = new QueryDistances(truss, requireNonNull(graph.find(query)));
  }

  /** Prunes an answer, given the truss of the whole graph at the answer's own k. */
  static ClosestCommunity of(
      ClosestCommunity answer, StoredTruss stored, int[] query, WorkSpace space) {
    IntArrayList vertices = new IntArrayList(answer.vertexCount());
    answer.forEachVertex(vertices::add);
    Subgraph graph = Subgraph.induced(stored, vertices.toIntArray(), space);
    return new MinimalAnswer(graph, stored.k(), query, answer.queryDistance(), space).run();
  }

  private ShrinkingTruss pinned(Subgraph graph, int k) {
    ShrinkingTruss fresh = new ShrinkingTruss(graph, k, space);
    for (int vertex : requireNonNull(graph.find(needed.toIntArray()))) {
      fresh.setPinned(vertex, true);
    }
    return fresh;
  }

  private ClosestCommunity run() {
    int batch = truss.vertexCount();
    for (int[] order = order();
        order.length > 0 && truss.vertexCount() > truss.k();
        order = order()) {
      batch = Math.min(2 * batch, 1 + order.length / BATCH_SHARE);
      while (batch > 0 && !delete(Arrays.copyOf(order, batch))) {
        batch /= 2;
      }
      if (batch == 0) {
        truss.setPinned(order[0], true);
        needed.add(truss.graph().inGraph(order[0]));
        batch = 1;
      } else if (truss.vertexCount() < truss.graph().vertexCount() / 2) {
        // A copy without the deleted edges is quicker to search.
        truss = pinned(truss.graph().ofTruss(truss.edges()), truss.k());
        distances = new QueryDistances(truss, requireNonNull(truss.graph().find(query)));
      }
    }
    int reached = distances.measure();
    return new ClosestTruss(truss, distances.edges(), reached, space.deadline());
  }

  /** Deletes vertices and all that must go with them, or returns false and changes nothing. */
  private boolean delete(int[] vertices) {
    int mark = truss.mark();
    for (int[] going = vertices; going.length > 0; going = distances.beyond(distance)) {
      if (!truss.remove(going) || distances.measure() < 0) {
        truss.undoTo(mark);
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the vertices that may still go, the least tied first. A vertex is tied as strongly as
   * random walks from the needed vertices are likely to reach it in one or two steps.
   */
  private int[] order() {
    space.deadline().check();
    double[] start = new double[truss.graph().vertexCount()];
    Arrays.setAll(start, vertex -> truss.isPinned(vertex) ? 1 : 0);
    double[] oneStep = step(start);
    double[] ties = step(oneStep);
    Arrays.setAll(ties, vertex -> ties[vertex] + oneStep[vertex]);
    int[] order =
        IntStream.range(0, ties.length)
            .filter(vertex -> truss.degree(vertex) > 0 && !truss.isPinned(vertex))
            .toArray();
    IntArrays.stableSort(order, (a, b) -> Double.compare(ties[a], ties[b]));
    return order;
  }

  /** Spreads each vertex's weight evenly over its neighbours. */
  private double[] step(double[] from) {
    double[] to = new double[from.length];
    for (int vertex = 0; vertex < from.length; vertex++) {
      if (from[vertex] > 0) {
        double share = from[vertex] / truss.degree(vertex);
        truss.forEachEdgeAt(vertex, (edge, other) -> to[other] += share);
      }
    }
    return to;
  }
}
