package io.kingpost.search.closest;

import static java.util.Objects.requireNonNull;

import io.kingpost.ClosestCommunity;
import io.kingpost.index.read.Graph;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.TrussPaths;
import io.kingpost.search.subgraph.WorkSpace;

/**
 * Basic and BulkDelete: shrinks the connected truss of the largest k that holds the query.
 *
 * <p>That truss can be most of the graph, and the first rounds would only delete its far parts. So
 * this reads just the vertices within some radius of the whole query, starting from the hops
 * between query vertices. If no answer lies within the radius, the least distance is above it.
 */
final class GlobalSearch {

  private final Graph graph;
  private final int[] query;

  private final WorkSpace space;
  private final TrussPaths paths;

  GlobalSearch(Graph graph, int[] query, WorkSpace space) {
    this.graph = graph;
    this.query = query;
    this.space = space;

    paths = new TrussPaths(StoredTruss.at(graph, 2, space.deadline()));
  }

  /** Returns the highest level of a range that connects the query, or 0 if none does. */
  int level(int lowest, int highest) {
    int k = highest;
    for (int i = 1; i < query.length && k > 0; i++) {
      k = paths.highestJoining(query[0], query[i], lowest, k);
    }
    return k;
  }

  /** Searches at a level that connects the query; see {@link Shrinking} for the slack. */
  ClosestCommunity run(int k, int slack) {
    StoredTruss stored = StoredTruss.at(graph, k, space.deadline());
    int first = spread(k);
    for (int least = first; ; ) {
      int radius = least + (least - first) / 2;
      Subgraph ball = Subgraph.induced(stored, stored.ball(query, radius), space);
      int[] inBall = ball.find(query);
      if (inBall != null) {
        ShrinkingTruss truss = new ShrinkingTruss(ball, k, space);
        Shrinking shrinking = new Shrinking(truss, inBall, space.deadline());
        if (shrinking.shrink(least, radius, slack)) {
          return shrinking.result();
        }
      }
      least = radius + 1;
    }
  }

  /** Returns the most hops between two landmarks, a lower bound on the query distance. */
  private int spread(int k) {
    int[] landmarks = StoredTruss.landmarks(query);
    int most = 1;
    for (int i = 1; i < landmarks.length; i++) {
      for (int j = 0; j < i; j++) {
        int[] other = {landmarks[j]};
        most = Math.max(most, requireNonNull(paths.shortest(landmarks[i], other, k)).hops());
      }
    }
    return most;
  }
}
