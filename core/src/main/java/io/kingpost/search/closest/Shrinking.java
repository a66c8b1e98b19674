package io.kingpost.search.closest;

import io.kingpost.ClosestCommunity;
import io.kingpost.limit.Deadline;
import io.kingpost.search.subgraph.ShrinkingTruss;
import java.util.Arrays;

/**
 * Deletes the vertices that are furthest from the query, round by round, and keeps the best state.
 *
 * <p>Connected k-trusses of query distance at most d are closed under union, so there is a largest,
 * and deleting vertices further than d never touches it. The greedy algorithm therefore arrives at
 * the same truss whether it deletes the furthest vertices one by one or all together.
 */
final class Shrinking {
  private final ShrinkingTruss truss;
  private final int[] query;
  private final Deadline deadline;
  private final QueryDistances distances;
  private int distance = Integer.MAX_VALUE;

  /** Takes a truss and the sorted query vertices, numbered as in its subgraph. */
  Shrinking(ShrinkingTruss truss, int[] query, Deadline deadline) {
    this.truss = truss;
    this.query = query;
    this.deadline = deadline;
    distances = new QueryDistances(truss, query);
    for (int vertex : query) {
      truss.setPinned(vertex, true);
    }
  }

  /**
   * Shrinks to within {@code slack} of the least query distance, where that is known not to be
   * below {@code least}. A slack of 0 is the paper's Basic and 1 its BulkDelete. Returns false if
   * it finds no truss within the slack of {@code most}.
   */
  boolean shrink(int least, int most, int slack) {
    int toBeat = most + slack + 1;
    int best = -1;
    for (int now = distances.measure(); now >= 0; now = distances.measure()) {
      if (now < toBeat) {
        toBeat = now;
        best = truss.mark();
      }
      if (toBeat <= least + slack || !truss.remove(distances.atLeast(toBeat - slack))) {
        break;
      }
    }
    if (best >= 0) {
      distance = toBeat;
      returnTo(best);
    }
    return best >= 0;
  }

  /**
   * Removes free riders, the vertices that do nothing for the query, once the distance is least. Of
   * the furthest vertices, those with the largest sum of hops to the query go first.
   */
  void trim() {
    int best = truss.mark();
    for (int now = distance; now >= 0; now = distances.measure()) {
      if (now == distance) {
        best = truss.mark();
      }
      int[] going = now == distance ? mostRemote() : distances.atLeast(distance + 1);
      if (going.length == 0 || !truss.remove(going)) {
        break;
      }
    }
    returnTo(best);
  }

  private int[] mostRemote() {
    int[] furthest =
        Arrays.stream(distances.atLeast(distance))
            .filter(vertex -> Arrays.binarySearch(query, vertex) < 0)
            .toArray();
    long most = Arrays.stream(furthest).mapToLong(distances::total).max().orElse(0);
    return Arrays.stream(furthest).filter(vertex -> distances.total(vertex) == most).toArray();
  }

  private void returnTo(int mark) {
    if (truss.mark() != mark) {
      truss.undoTo(mark);
      distances.measure();
    }
  }

  ClosestCommunity result() {
    return new ClosestTruss(truss, distances.edges(), distance, deadline);
  }
}
