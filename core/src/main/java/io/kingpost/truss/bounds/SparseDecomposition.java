package io.kingpost.truss.bounds;

import io.kingpost.graph.Adjacency;
import io.kingpost.parallel.Workers;
import io.kingpost.truss.block.Stripe;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;

/**
 * Decomposes a whole graph by lowering bounds in place. Where neighbour lists are short, {@link
 * EgoBounds} settles most edges, and that costs less than renumbering the graph to peel it.
 *
 * @param trussness for each arc of the graph
 */
public record SparseDecomposition(char[] trussness, long triangles) {
  /** A graph is sparse while the shorter list of an edge's ends has at most this mean length. */
  private static final int MOST_STEPS_PER_EDGE = 20;

  private static final int SAMPLED_ARCS = 1 << 14;
  private static final int VERTICES_PER_SHARE = 1 << 12;

  /**
   * Checks may look at each edge's triangles so many times, on average, before peeling is better.
   */
  private static final int MOST_PASSES = 3;

  /** Returns the decomposition, or nothing if the graph is better peeled. */
  public static Optional<SparseDecomposition> attempt(Adjacency graph, Workers workers) {
    if (graph.arcCount() == 0 || stepsPerEdge(graph) > MOST_STEPS_PER_EDGE) {
      return Optional.empty();
    }
    char[] bounds = new char[graph.arcCount()];
    Doubts whole = new Doubts(new Stripe(graph, bounds), new byte[bounds.length]);
    long supportSum = startBounds(whole, workers);
    Cascade cascade =
        new Cascade(
            whole,
            graph.vertexCount(),
            BoundLowering.Rule.WITH_UNKNOWNS,
            workers,
            worker -> (arc, reverse, bound) -> {});
    cascade.run(0);
    supportSum += cascade.supportSum();
    if (!cascade.run(MOST_PASSES * supportSum + bounds.length)) {
      return Optional.empty();
    }
    return Optional.of(new SparseDecomposition(bounds, supportSum / 3));
  }

  /** Returns the triangles of the edges whose first bound is known, added up. */
  private static long startBounds(Doubts whole, Workers workers) {
    LongAdder supportSum = new LongAdder();
    workers.forRanges(
        whole.stripe().lists().vertexCount(),
        VERTICES_PER_SHARE,
        (worker, from, to) -> {
          EgoBounds share = new EgoBounds(whole);
          share.run(from, to);
          supportSum.add(share.supportSum);
        });
    return supportSum.sum();
  }

  private static double stepsPerEdge(Adjacency graph) {
    long steps = 0;
    for (int i = 0, source = 0; i < SAMPLED_ARCS; i++) {
      int arc = (int) ((long) i * graph.arcCount() / SAMPLED_ARCS);
      source = graph.sourceOf(arc, source);
      steps += Math.min(graph.degree(source), graph.degree(graph.targets()[arc]));
    }
    return (double) steps / SAMPLED_ARCS;
  }
}
