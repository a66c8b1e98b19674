package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import io.kingpost.parallel.Workers;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** A whole graph with the trussness of its edges, still in the numbering of the peeler. */
public final class PeeledGraph {
  private final RankedGraph graph;
  private final Workers workers;
  private final int[] byEdge;
  private final long triangles;

  /**
   * Peels a graph within a window of levels.
   *
   * @param lists is asked once, so that they need not be held while the graph is peeled
   * @param progress hears the share of the edges that have been peeled
   */
  public PeeledGraph(
      TrussDecomposition.Window window,
      Supplier<Adjacency> lists,
      Workers workers,
      DoubleConsumer progress) {
    this.workers = workers;
    graph = new RankedGraph(lists.get(), workers);
    byEdge = SupportCounter.count(graph, workers);
    triangles = sum(byEdge) / 3;
    TrussPeeler.peel(graph, byEdge, window, workers, progress);
  }

  private static long sum(int[] values) {
    long sum = 0;
    for (int value : values) {
      sum += value;
    }
    return sum;
  }

  public long triangles() {
    return triangles;
  }

  /** Returns the trussness of each arc, given the graph's lists again. */
  public char[] levels(Adjacency lists) {
    return graph.byArc(lists, byEdge, workers);
  }

  /** Finds a triangle that holds each edge at its trussness. All levels must have been peeled. */
  public Apexes apexes() {
    return new Apexes(graph, byEdge, workers);
  }
}
