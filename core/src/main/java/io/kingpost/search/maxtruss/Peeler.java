package io.kingpost.search.maxtruss;

import io.kingpost.graph.Pairs;

/**
 * Removes <i>weak</i> edges, those with too few triangles for the level, one at a time from a
 * subgraph whose supports are counted. This follows a long thin cascade at the cost of its own
 * triangles, where counting again would cost a pass for each step.
 *
 * <p>An edge is named by its ends, the lesser first, packed as {@link Pairs} does. Only its arc
 * from that end keeps its support current. Both arcs of a removed edge hold the negated level at
 * which it went: it is in no truss of that level.
 */
final class Peeler {
  /** Keeps the supports, and knows which edges have too few triangles for the level. */
  interface Supports extends AutoCloseable {
    /** Takes in an edge, before peeling starts. */
    void add(long edge, int support);

    /** Returns the level: an edge is weak if it has fewer than {@code level() - 2} triangles. */
    int level();

    /** Returns how many weak edges wait. */
    long waiting();

    /** Takes one of the weak edges that wait. */
    long take();

    /** Takes a triangle from a live edge, given also one of its two arcs and that arc's source. */
    void lower(long edge, int source, long arc);

    /**
     * Once no edge waits, may raise the level just so far that some are weak.
     *
     * @return false if none is, at the level that it stopped at
     */
    boolean climb();

    @Override
    void close();
  }

  /**
   * How far peeling got.
   *
   * @param reached the highest level at which edges were seen to remain, or 0
   * @param exhausted whether no edge is left, so that no truss above that level exists
   */
  record Outcome(int reached, boolean exhausted) {
    /** Tests by its support entry whether an edge is live, or in the truss that was reached. */
    boolean keeps(int entry) {
      return entry >= 0 || (reached > 0 && -entry > reached);
    }
  }

  private final PagedSubgraph graph;
  private final Supports supports;
  private final SearchContext context;

  Peeler(PagedSubgraph graph, Supports supports, SearchContext context) {
    this.graph = graph;
    this.supports = supports;
    this.context = context;
  }

  /** Returns the arc that keeps an edge's support, given one of its arcs and that arc's source. */
  static long supportArc(PagedSubgraph graph, long edge, int source, long arc) {
    return source == Pairs.first(edge) ? arc : supportArc(graph, edge);
  }

  static long supportArc(PagedSubgraph graph, long edge) {
    return graph.arc(Pairs.first(edge), Pairs.second(edge));
  }

  /**
   * Peels until no edge is weak, or until counting again is the cheaper way on.
   *
   * @param removalLimit how many removals cost as much as a count. Peeling stops when more edges
   *     wait, and does not climb once more have gone.
   */
  Outcome peel(long removalLimit) {
    graph.forEachEdge((u, v, arc) -> supports.add(Pairs.of(u, v), graph.supports.get(arc)));
    int reached = 0;
    for (long removed = 0; removed < graph.edgeCount(); removed++) {
      if (supports.waiting() == 0) {
        if (removed > removalLimit || !supports.climb()) {
          return new Outcome(supports.level(), false);
        }
        reached = supports.level() - 1;
      }
      if (supports.waiting() > removalLimit) {
        return new Outcome(reached, false);
      }
      long edge = supports.take();
      int u = Pairs.first(edge);
      int v = Pairs.second(edge);
      graph.supports.set(graph.arc(u, v), -supports.level());
      graph.supports.set(graph.arc(v, u), -supports.level());
      if (graph.degree(u) <= graph.degree(v)) {
        breakTriangles(u, v);
      } else {
        breakTriangles(v, u);
      }
    }
    return new Outcome(reached, true);
  }

  /** Scans the shorter list and searches the longer, so that a hub's list is never read whole. */
  private void breakTriangles(int lesser, int greater) {
    long start = graph.start(lesser);
    long end = graph.start(lesser + 1);
    long other = graph.start(greater);
    long otherEnd = graph.start(greater + 1);
    for (long arc = start; arc < end && other < otherEnd; arc++) {
      if (graph.supports.get(arc) >= 0) {
        int w = graph.targets.get(arc);
        other = graph.gallop(other, otherEnd, w);
        if (other < otherEnd && graph.targets.get(other) == w && graph.supports.get(other) >= 0) {
          supports.lower(edge(lesser, w), lesser, arc);
          supports.lower(edge(greater, w), greater, other);
        }
      }
    }
    context.worked(end - start);
  }

  static long edge(int u, int v) {
    return Pairs.of(Math.min(u, v), Math.max(u, v));
  }
}
