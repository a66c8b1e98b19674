package io.kingpost.output.picture;

import io.kingpost.Community;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;

/**
 * Ranks the vertices of a result by their distance from some of them, and then by the total
 * trussness of their edges to nearer vertices. Each step outwards is one pass over the edges.
 */
final class Nearest {
  /** Passes stop once they have read this many edges, but never before the third. */
  private static final long EDGES_TO_READ = 50_000_000;

  private static final int LEAST_PASSES = 3;

  private final Community result;
  private final IntArrayList ranking = new IntArrayList();
  private final IntOpenHashSet ranked = new IntOpenHashSet();

  private Nearest(Community result) {
    this.result = result;
  }

  /** Ranks as many as a cut-down sketch holds. Given no start, it takes the strongest edge. */
  static IntArrayList of(Community result, IntArrayList start) {
    Nearest nearest = new Nearest(result);
    start.forEach(nearest::add);
    long passes = Math.max(LEAST_PASSES, EDGES_TO_READ / result.edgeCount());
    int wanted = Math.min(Sketch.CUT_VERTICES, result.vertexCount());
    for (long pass = 0; pass < passes && nearest.ranking.size() < wanted; pass++) {
      if (!nearest.stepOutwards()) {
        nearest.startAtStrongestEdge();
      }
    }
    return nearest.ranking;
  }

  private void add(int vertex) {
    if (ranking.size() < Sketch.CUT_VERTICES && ranked.add(vertex)) {
      ranking.add(vertex);
    }
  }

  private boolean stepOutwards() {
    if (ranked.isEmpty()) {
      return false;
    }
    Int2LongOpenHashMap ties = new Int2LongOpenHashMap();
    result.forEachEdge(
        (source, target, trussness) -> {
          boolean fromSource = ranked.contains(source);
          if (fromSource != ranked.contains(target)) {
            ties.addTo(fromSource ? target : source, trussness);
          }
        });
    int[] layer = ties.keySet().toIntArray();
    IntArrays.quickSort(
        layer,
        (a, b) ->
            ties.get(a) == ties.get(b)
                ? Integer.compare(a, b)
                : Long.compare(ties.get(b), ties.get(a)));
    for (int vertex : layer) {
      add(vertex);
    }
    return layer.length > 0;
  }

  /** Starts in a part of the result that has not been reached. */
  private void startAtStrongestEdge() {
    int[] best = {0, 0};
    result.forEachEdge(
        (source, target, trussness) -> {
          boolean better = trussness > best[1] || (trussness == best[1] && source < best[0]);
          if (better && !ranked.contains(source)) {
            best[0] = source;
            best[1] = trussness;
          }
        });
    add(best[0]);
  }
}
