package io.kingpost.search.community;

import io.kingpost.EdgeVisitor;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Lists the edges of the k-truss in id order. */
public final class TrussEdges {
  private TrussEdges() {}

  public static void forEach(IndexReader index, int k, EdgeVisitor visitor) {
    if (k > index.truss().kmax()) {
      return;
    }
    Graph graph = index.graph();
    IntArrayList targets = new IntArrayList();
    IntArrayList trussness = new IntArrayList();
    for (int source = 0; source < graph.vertexCount(); source++) {
      Deadline.NEVER.check();
      if (graph.degree(source) >= k - 1) {
        graph.read(source, Graph.Field.TARGET, targets);
        graph.read(source, Graph.Field.TRUSSNESS, trussness);
        for (int i = 0; i < targets.size(); i++) {
          if (targets.getInt(i) > source && trussness.getInt(i) >= k) {
            visitor.visit(source, targets.getInt(i), trussness.getInt(i));
          }
        }
      }
    }
  }
}
