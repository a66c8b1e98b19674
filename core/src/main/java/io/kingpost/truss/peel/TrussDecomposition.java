package io.kingpost.truss.peel;

import io.kingpost.graph.Adjacency;
import io.kingpost.parallel.Workers;
import java.io.Serializable;
import java.nio.CharBuffer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * The trussness of every edge of a graph that fits in memory.
 *
 * @param levels the trussness of each arc of the graph; an edge's two arcs agree
 * @param triangles the number of triangles
 */
public record TrussDecomposition(char[] levels, long triangles) {
  /**
   * The most edges that one decomposition takes: their arcs fit one array, and their trussness a
   * char.
   */
  public static final int MAX_EDGES = 1_000_000_000;

  /**
   * A range of levels to tell apart. Any lower trussness is given as {@code from - 1}, and any
   * higher as {@code to}. Windows need nothing from each other, so tasks can peel them side by
   * side.
   */
  public record Window(int from, int to) implements Serializable {
    public static final Window ALL = new Window(3, Integer.MAX_VALUE);
  }

  /** Returns about the most heap that a decomposition takes, if the caller holds no graph. */
  public static long leastBytesNeeded(long vertices, long edges, int threads) {
    // For each edge: 20 ranked, 5 for support and state, 8 for the two bit matrices, and up to 7 in
    // the queue. The graph and the result are needed only before and after most of these.
    return 40 * edges + (40 + 4L * threads) * vertices;
  }

  /** Returns about the most heap that {@link #of} takes, its argument and result included. */
  public static long bytesNeeded(long vertices, long edges, int threads) {
    return leastBytesNeeded(vertices, edges, threads) + 8 * edges + 4 * vertices;
  }

  /** Decomposes a whole graph: one whose vertices start at 0 and hold both arcs of each edge. */
  public static TrussDecomposition of(Adjacency graph, Workers workers) {
    return within(Window.ALL, () -> graph, workers, share -> {});
  }

  /**
   * Decomposes a whole graph within a window of levels.
   *
   * @param graph is asked at the start and again at the end, so it need not be held in between
   * @param progress hears the share of the edges that have been peeled
   */
  public static TrussDecomposition within(
      Window window, Supplier<Adjacency> graph, Workers workers, DoubleConsumer progress) {
    PeeledGraph peeled = new PeeledGraph(window, graph, workers, progress);
    return new TrussDecomposition(peeled.levels(graph.get()), peeled.triangles());
  }

  /** Returns a copy of the levels, as ints. */
  public int[] trussness() {
    return CharBuffer.wrap(levels).chars().toArray();
  }
}
