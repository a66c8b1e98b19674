package io.kingpost.search.community;

import io.kingpost.graph.Pairs;
import io.kingpost.index.read.Graph;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;

/**
 * Loads neighbourhoods and keeps the large ones, since a walk may come back to a hub once for each
 * of its many communities. Safe to share among threads.
 */
final class Neighbourhoods {
  private static final int WORTH_KEEPING = 1024;

  private final Graph graph;
  private final long budget;
  private final Long2ObjectLinkedOpenHashMap<Neighbourhood> kept =
      new Long2ObjectLinkedOpenHashMap<>();
  private long bytes;

  Neighbourhoods(Graph graph, long budget) {
    this.graph = graph;
    this.budget = budget;
  }

  Neighbourhood of(int vertex, int k) {
    return graph.degree(vertex) < WORTH_KEEPING
        ? new Neighbourhood(graph, vertex, k)
        : hub(vertex, k);
  }

  private synchronized Neighbourhood hub(int vertex, int k) {
    long key = Pairs.of(vertex, k);
    if (!kept.containsKey(key)) {
      Neighbourhood loaded = new Neighbourhood(graph, vertex, k);
      bytes += loaded.bytes();
      while (bytes > budget && !kept.isEmpty()) {
        bytes -= kept.removeFirst().bytes();
      }
      kept.put(key, loaded);
    }
    return kept.getAndMoveToLast(key);
  }
}
