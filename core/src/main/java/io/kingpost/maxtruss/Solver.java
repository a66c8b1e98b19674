package io.kingpost.maxtruss;

import io.kingpost.index.Graph;

/** The three ways to find the kmax-truss from adjacency alone. */
final class Solver {
  /**
   * Core numbers are first found only among the vertices whose degree is at least this share of the
   * bound on them. Those of the top core nearly always are, and they are few.
   */
  private static final int FIRST_FLOOR_DIVISOR = 8;

  private final Graph graph;
  private final Degrees degrees;
  private final Bounds bounds;
  private final Tactics tactics;
  private final Scratch scratch;

  /** Takes bounds that hold for the graph's kmax, and narrows them until they meet. */
  Solver(Graph graph, Degrees degrees, Bounds bounds, Tactics tactics, Scratch scratch) {
    this.graph = graph;
    this.degrees = degrees;
    this.bounds = bounds;
    this.tactics = tactics;
    this.scratch = scratch;
  }

  /** SemiBinary: counts the triangles of the whole graph, and searches. */
  Subgraph binary() {
    return new BinarySearch(withDegree(1), bounds, tactics, scratch).run(false);
  }

  /**
   * SemiGreedyCore, and with lazy tactics SemiLazyUpdate. The highest truss of the top core gives a
   * lower bound k, and the kmax-truss then lies in the (k - 1)-core.
   */
  Subgraph byCores() {
    Cored cored =
        coresFrom(Math.max(bounds.lower() - 1, degrees.coreBound() / FIRST_FLOOR_DIVISOR));
    if (cored.highest < cored.floor) {
      bounds.atMost(Math.max(2, cored.floor));
      cored.graph.close();
      cored = coresFrom(cored.highest);
    }
    bounds.atMost(Math.max(2, cored.highest + 1));

    Subgraph topCore = cored.graph.induced(cored.highest + 1);
    int topVertices = topCore.vertexCount();
    Bounds local = new Bounds(2, bounds.upper(), (lower, upper) -> bounds.atLeast(lower));
    Subgraph localTruss = new BinarySearch(topCore, local, tactics, scratch).run(false);

    int k = bounds.lower();
    if (k - 1 < cored.floor) {
      cored.graph.close();
      cored = coresFrom(k - 1);
    }
    if (cored.graph.reaching(k).size() == topVertices) {
      cored.graph.close();
      bounds.atMost(k);
      return localTruss;
    }
    localTruss.close();
    Subgraph candidates = cored.graph.induced(k);
    cored.graph.close();
    return new BinarySearch(candidates, bounds, tactics, scratch).run(true);
  }

  /** A subgraph whose core numbers are those of the whole graph, from the floor up. */
  private record Cored(Subgraph graph, int floor, int highest) {}

  private Cored coresFrom(int floor) {
    Subgraph dense = withDegree(floor);
    return new Cored(dense, floor, Cores.setCeilings(dense, degrees.coreBound(), scratch));
  }

  private Subgraph withDegree(int least) {
    Bits vertices = Bits.of(graph.vertexCount(), v -> graph.degree(v) >= least);
    return Subgraph.of(graph, vertices, scratch);
  }
}
