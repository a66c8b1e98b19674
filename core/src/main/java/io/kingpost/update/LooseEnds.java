package io.kingpost.update;

import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * An edge is a <i>loose end</i> at level k if it is still in the k-truss but has lost a triangle of
 * it. When a community or a part of a forest falls apart at k, each piece holds a loose end.
 */
final class LooseEnds {
  /** The lowest and the highest level at which each edge is loose. */
  private final Long2LongOpenHashMap levels = new Long2LongOpenHashMap();

  private final LongArrayList edges = new LongArrayList();

  LooseEnds(TrussDecrease decrease, WorkingGraph graph, EdgeTriangles triangles) {
    for (int i = 0; i < decrease.fallen.size(); i++) {
      long edge = decrease.fallen.getLong(i);
      int now = graph.trussness(edge);
      int was = decrease.before.get(edge);
      for (int t = 0, count = triangles.find(edge, ArcList.DELETED); t < count; t++) {
        int left = triangles.leftTrussness(t);
        int right = triangles.rightTrussness(t);
        int lowest = Math.max(Math.min(now, Math.min(left, right)) + 1, WorkingTree.LOWEST_K);
        // If this edge is itself the loose end, the edge that fell further adds it.
        if (Math.min(was, Math.max(left, right)) >= lowest) {
          int leftWas = decrease.before.getOrDefault(triangles.leftEdge(t), left);
          int rightWas = decrease.before.getOrDefault(triangles.rightEdge(t), right);
          int highest = Math.min(was, Math.min(leftWas, rightWas));
          add(triangles.leftEdge(t), lowest, Math.min(highest, left));
          add(triangles.rightEdge(t), lowest, Math.min(highest, right));
        }
      }
    }
  }

  /** Two ranges of one edge become one that spans them: a needless loose end costs only time. */
  private void add(long edge, int lowest, int highest) {
    if (lowest > highest) {
      return;
    }
    long known = levels.get(edge);
    if (known == 0) {
      edges.add(edge);
    }
    int from = known == 0 ? lowest : Math.min(lowest, Pairs.first(known));
    levels.put(edge, Pairs.of(from, Math.max(highest, Pairs.second(known))));
  }

  LongArrayList edges() {
    return edges;
  }

  int lowest(long edge) {
    return Pairs.first(levels.get(edge));
  }

  int highest(long edge) {
    return Pairs.second(levels.get(edge));
  }
}
