package io.kingpost.truss.bounds;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Prefetch;
import io.kingpost.graph.Sorted;
import io.kingpost.truss.block.Stripe;

/**
 * One thread's share in giving a whole graph its first bounds. An edge takes its bound from the
 * {@link EgoNetwork} of its end of lower degree, and is due for a check unless that is exact. Where
 * the network is too large, the bound is {@link Stripe#MAX_LEVEL}, which stands for unknown.
 *
 * <p>The neighbours' lists lie all over memory, so vertices go in batches whose misses overlap.
 */
final class EgoBounds {
  private static final int ARCS_PER_BATCH = 256;

  private final Adjacency graph;
  private final char[] bounds;
  private final byte[] flags;
  private final EgoNetwork ego;

  /** For each arc of the batch, its target's list. */
  private final int[] starts = new int[ARCS_PER_BATCH];

  private final int[] ends = new int[ARCS_PER_BATCH];

  /** For each arc that has got its bound: itself, its source, and where to seek its reverse. */
  private final int[] arcs = new int[ARCS_PER_BATCH];

  private final int[] sources = new int[ARCS_PER_BATCH];
  private final int[] reverses = new int[ARCS_PER_BATCH];
  private final int[] listEnds = new int[ARCS_PER_BATCH];
  private int bounded;

  /** The triangles of the edges whose bound is known, added up. */
  long supportSum;

  /** Prepares to fill in bounds and flags that are all 0. */
  EgoBounds(Doubts whole) {
    graph = whole.stripe().lists();
    bounds = whole.stripe().levels();
    flags = whole.flags();
    ego = new EgoNetwork(graph.targets());
  }

  /** Bounds both arcs of each edge whose end of lower degree lies in a range. */
  void run(int fromVertex, int toVertex) {
    int[] offsets = graph.offsets();
    for (int vertex = fromVertex, arc = offsets[vertex]; arc < offsets[toVertex]; ) {
      int batchEnd = arc + Math.min(ARCS_PER_BATCH, offsets[toVertex] - arc);
      fetchLists(arc, batchEnd - arc);
      int first = arc;
      while (arc < batchEnd) {
        while (offsets[vertex + 1] <= arc) {
          vertex++;
        }
        int end = Math.min(offsets[vertex + 1], arc + Long.SIZE);
        if (end > batchEnd) {
          break;
        }
        bound(vertex, arc, end - arc, arc - first);
        arc = end;
      }
      copyToReverses();
    }
  }

  private void fetchLists(int firstArc, int count) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    for (int i = 0; i < count; i++) {
      starts[i] = offsets[targets[firstArc + i]];
      ends[i] = offsets[targets[firstArc + i] + 1];
    }
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += targets[starts[i]] + targets[(starts[i] + ends[i]) >>> 1];
    }
    Prefetch.keep(sum);
  }

  /**
   * Takes a vertex's whole list, or up to 64 arcs of a long one.
   *
   * @param at the first arc's index in {@link #starts} and {@link #ends}
   */
  private void bound(int vertex, int firstArc, int count, int at) {
    long own = toHigherDegrees(vertex, firstArc, count, at);
    if (own == 0) {
      return;
    }
    boolean known =
        graph.degree(vertex) <= EgoNetwork.MOST_NEIGHBOURS
            && ego.read(firstArc, count, starts, ends, at);
    long due = known ? ~ego.peel(own) : own;
    for (long bits = own; bits != 0; bits &= bits - 1) {
      int i = Long.numberOfTrailingZeros(bits);
      bounds[firstArc + i] = (char) (known ? ego.bound(i) : Stripe.MAX_LEVEL);
      flags[firstArc + i] = (byte) ((due >>> i & 1) * Doubts.DUE);
      supportSum += known ? ego.support(i) : 0;
      arcs[bounded] = firstArc + i;
      sources[bounded] = vertex;
      reverses[bounded] = starts[at + i];
      listEnds[bounded++] = ends[at + i];
    }
  }

  /** Returns a bit for each arc whose target has the higher degree, or else the lesser number. */
  private long toHigherDegrees(int vertex, int firstArc, int count, int at) {
    int degree = graph.degree(vertex);
    long set = 0;
    for (int i = 0; i < count; i++) {
      int later = (vertex - graph.targets()[firstArc + i]) >>> 31;
      set |= (long) (~(ends[at + i] - starts[at + i] - degree - later) >>> 31) << i;
    }
    return set;
  }

  private void copyToReverses() {
    Sorted.findAll(graph.targets(), sources, reverses, listEnds, bounded);
    for (int i = 0; i < bounded; i++) {
      bounds[reverses[i]] = bounds[arcs[i]];
      if (flags[arcs[i]] != 0) {
        flags[reverses[i]] = Doubts.DUE;
      }
    }
    bounded = 0;
  }
}
