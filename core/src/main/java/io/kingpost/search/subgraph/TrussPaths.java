package io.kingpost.search.subgraph;

import io.kingpost.graph.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** Shortest paths among the edges of at least some trussness, by bidirectional search. */
public final class TrussPaths {
  /**
   * A path.
   *
   * @param level the least trussness among its edges
   */
  public record Route(int[] vertices, int level) {
    public int hops() {
      return vertices.length - 1;
    }
  }

  private final StoredTruss whole;

  public TrussPaths(StoredTruss whole) {
    this.whole = whole;
  }

  /** Returns a shortest path at level k from a vertex to any of some others, if there is one. */
  public @Nullable Route shortest(int from, int[] to, int k) {
    return shortest(from, to, k, Integer.MAX_VALUE);
  }

  /** As {@link #shortest(int, int[], int)}, for a path of at most so many hops. */
  public @Nullable Route shortest(int from, int[] to, int k, double maxHops) {
    StoredTruss truss = whole.atLevel(k);
    Side near = new Side(truss, new int[] {from});
    Side far = new Side(truss, to);
    if (far.seen.contains(from)) {
      return new Route(new int[] {from}, Integer.MAX_VALUE);
    }
    for (int hops = 1; hops <= maxHops && near.frontier() > 0 && far.frontier() > 0; hops++) {
      int met = near.frontier() <= far.frontier() ? near.advance(far) : far.advance(near);
      if (met >= 0) {
        IntArrayList vertices = new IntArrayList();
        int level = near.traceBack(met, vertices);
        IntArrays.reverse(vertices.elements(), 0, vertices.size());
        vertices.popInt();
        level = Math.min(level, far.traceBack(met, vertices));
        return new Route(vertices.toIntArray(), level);
      }
    }
    return null;
  }

  /**
   * Returns the path of least <i>truss distance</i>: its hops, plus gamma for each level by which
   * its weakest edge falls short of {@code highest}. Only edges of at least {@code lowest} count.
   *
   * <p>That path is a shortest one at its own level. So this climbs from each shortest path to the
   * level just above it, until no path is left that is short enough to win.
   */
  public @Nullable Route cheapest(int from, int[] to, int lowest, int highest, double gamma) {
    Route best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int k = lowest; k <= highest; ) {
      Route route = shortest(from, to, k, least);
      if (route == null) {
        break;
      }
      int level = Math.min(route.level, highest);
      double cost = route.hops() + gamma * (highest - level);
      if (cost <= least) {
        best = route;
        least = cost;
      }
      k = level + 1;
    }
    return best;
  }

  /** Returns the highest level in a range at which two vertices are connected, or else 0. */
  public int highestJoining(int from, int to, int lowest, int highest) {
    int found = 0;
    int above = highest + 1;
    // The lowest goes first, to settle vertices in different components by one search.
    for (int k = lowest; k < above && k > found; k = (found + above + 1) / 2) {
      Route route = shortest(from, new int[] {to}, k);
      if (route != null) {
        found = Math.min(route.level, highest);
      } else if (found == 0) {
        break;
      } else {
        above = k;
      }
    }
    return found;
  }

  /** One end's breadth-first search. */
  private static final class Side {
    private final StoredTruss truss;
    private final VertexSet seen;
    private final IntArrayList reached = new IntArrayList();

    /** The predecessor of each vertex of {@link #reached}, as a position there, or -1. */
    private final IntArrayList before = new IntArrayList();

    /** The least trussness on the path to each vertex of {@link #reached}. */
    private final IntArrayList levels = new IntArrayList();

    private int expanded;

    Side(StoredTruss truss, int[] starts) {
      this.truss = truss;
      seen = truss.newSet();
      for (int start : starts) {
        reach(start, -1, Integer.MAX_VALUE);
      }
    }

    private void reach(int vertex, int from, int level) {
      seen.add(vertex);
      reached.add(vertex);
      before.add(from);
      levels.add(level);
    }

    int frontier() {
      return reached.size() - expanded;
    }

    /** Goes one hop further, and returns a vertex that the other side has seen, or -1. */
    int advance(Side other) {
      for (int end = reached.size(); expanded < end; expanded++) {
        for (int arc = 0, degree = truss.read(reached.getInt(expanded)); arc < degree; arc++) {
          int target = truss.target(arc);
          if (!seen.contains(target)) {
            reach(target, expanded, Math.min(levels.getInt(expanded), truss.trussness(arc)));
            if (other.seen.contains(target)) {
              return target;
            }
          }
        }
      }
      return -1;
    }

    /** Adds the path from a vertex back to this side's start, and returns its level. */
    int traceBack(int vertex, IntArrayList path) {
      int last = reached.lastIndexOf(vertex);
      for (int at = last; at >= 0; at = before.getInt(at)) {
        path.add(reached.getInt(at));
      }
      return levels.getInt(last);
    }
  }
}
