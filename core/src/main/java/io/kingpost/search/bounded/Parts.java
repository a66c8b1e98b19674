package io.kingpost.search.bounded;

import io.kingpost.graph.Adjacency;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The <i>parts</i>, or triangle-connected components, of a truss that hold the query. */
final class Parts {
  private Parts() {}

  /** Returns the sorted edges of each. The query is numbered as in the truss's subgraph. */
  static List<int[]> holding(ShrinkingTruss truss, int[] query) {
    Subgraph graph = truss.graph();
    Adjacency adjacency = graph.adjacency();
    List<int[]> parts = new ArrayList<>();
    BitSet seen = new BitSet(graph.edgeCount());
    for (int arc = adjacency.start(query[0]); arc < adjacency.end(query[0]); arc++) {
      int edge = graph.edgeOf(arc);
      if (truss.hasEdge(edge) && !seen.get(edge)) {
        int[] part = truss.triangleConnected(edge, seen);
        int[] ends = query.length == 1 ? query : graph.endsOf(part);
        if (Arrays.stream(query).allMatch(vertex -> Arrays.binarySearch(ends, vertex) >= 0)) {
          parts.add(part);
        }
      }
    }
    return parts;
  }
}
