package io.kingpost.search.maxtruss;

import io.kingpost.graph.Intersection;
import io.kingpost.graph.Pairs;
import io.kingpost.index.read.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/**
 * The neighbourhood of some new edges in which others may have joined the k-truss.
 *
 * <p>Take the edges that joined, and link two that share a triangle of the new k-truss. Each linked
 * group has a new edge, or with the old k-truss it would have been a k-truss before. So a walk from
 * the new edges, over edges outside the old k-truss that have enough triangles, reaches them all.
 */
final class Region {
  /** An edge's entries in the set and in the list, as they grow. */
  private static final int BYTES_PER_EDGE = 64;

  private final Graph graph;
  private final int k;
  private final IntArrayList first = new IntArrayList();
  private final IntArrayList second = new IntArrayList();
  private final IntArrayList apexes = new IntArrayList();
  private final Intersection shared = new Intersection();
  private long arcsRead;

  Region(Graph graph, int k) {
    this.graph = graph;
    this.k = k;
  }

  /** Tests if an edge has enough triangles for level k. Puts their third vertices in apexes. */
  boolean mayJoin(long edge) {
    int u = Pairs.first(edge);
    int v = Pairs.second(edge);
    if (graph.degree(u) < k - 1 || graph.degree(v) < k - 1) {
      return false;
    }
    boolean uIsLesser = graph.degree(u) <= graph.degree(v);
    graph.read(uIsLesser ? u : v, Graph.Field.TARGET, first);
    graph.read(uIsLesser ? v : u, Graph.Field.TARGET, second);
    arcsRead += first.size() + second.size();
    apexes.clear();
    for (shared.of(first.elements(), 0, first.size(), second.elements(), 0, second.size());
        shared.next(); ) {
      int w = first.getInt(shared.left());
      if (graph.degree(w) >= k - 1) {
        apexes.add(w);
      }
    }
    return apexes.size() >= k - 2;
  }

  /**
   * Walks from some new edges, and adds to a set the ends of every edge that may have joined.
   *
   * @param inOldTruss tests an edge, packed as {@link Pairs} does
   * @return false if it gave up, having filled its memory or read as much as the graph holds
   */
  boolean grow(LongArrayList seeds, LongPredicate inOldTruss, long memory, Bits ends) {
    LongArrayList pending = new LongArrayList(seeds);
    LongOpenHashSet seen = new LongOpenHashSet(seeds);
    LongConsumer reach =
        edge -> {
          if (!inOldTruss.test(edge) && seen.add(edge)) {
            pending.add(edge);
          }
        };
    while (!pending.isEmpty()) {
      if (arcsRead > 2 * graph.edgeCount() || seen.size() > memory / BYTES_PER_EDGE) {
        return false;
      }
      long edge = pending.popLong();
      if (mayJoin(edge)) {
        ends.add(Pairs.first(edge));
        ends.add(Pairs.second(edge));
        for (int i = 0; i < apexes.size(); i++) {
          reach.accept(Peeler.edge(Pairs.first(edge), apexes.getInt(i)));
          reach.accept(Peeler.edge(Pairs.second(edge), apexes.getInt(i)));
        }
      }
    }
    return true;
  }
}
