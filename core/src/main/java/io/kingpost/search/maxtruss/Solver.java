package io.kingpost.search.maxtruss;

import io.kingpost.index.read.Graph;

/** The three ways to find the kmax-truss from adjacency alone. */
final class Solver {
  /**
   * Core numbers are first found only among the vertices whose degree is at least this share of the
   * bound on them. Those of the top core nearly always are, and they are few.
   */
  private static final int FIRST_CORE_DIVISOR = 8;

  private final Graph graph;
  private final Degrees degrees;
  private final KmaxRange bounds;
  private final Tactics tactics;
  private final SearchContext context;

  /** Takes bounds that hold for the graph's kmax, and narrows them until they meet. */
  Solver(Graph graph, Degrees degrees, KmaxRange bounds, Tactics tactics, SearchContext context) {
    this.graph = graph;
    this.degrees = degrees;
    this.bounds = bounds;
    this.tactics = tactics;
    this.context = context;
  }

  /** The paper's SemiBinary: counts the triangles of the whole graph, and searches. */
  PagedSubgraph binary() {
    return new BinarySearch(withDegree(1), bounds, tactics, context).run(false);
  }

  /**
   * The paper's SemiGreedyCore, and with lazy tactics SemiLazyUpdate. The highest truss of the top
   * core gives a lower bound k, and the kmax-truss then lies in the (k - 1)-core.
   *
   * <p>The top core of a web graph can be nearly bipartite, and that core then most of the graph.
   * So the search goes down in steps, each of which may raise k and end the descent.
   */
  PagedSubgraph byCores() {
    int minCore = Math.max(bounds.lower() - 1, degrees.coreBound() / FIRST_CORE_DIVISOR);
    PagedSubgraph cored = withDegree(minCore);
    int core = Cores.setVertexBounds(cored, minCore, degrees.coreBound(), context);
    while (core < minCore && minCore > 1) {
      bounds.atMost(minCore);
      minCore = Math.max(bounds.lower() - 1, minCore / 2);
      cored.close();
      cored = withDegree(minCore);
      core = Cores.setVertexBounds(cored, minCore, degrees.coreBound(), context);
    }
    bounds.atMost(Math.max(2, core + 1));
    int searched = cored.reaching(core + 1).size();
    PagedSubgraph truss = search(cored, core, 2);

    while (bounds.lower() - 1 < core) {
      int needed = bounds.lower() - 1;
      int step = core > minCore ? minCore : core / 2;
      core = needed >= step / 2 ? needed : step;
      if (core < minCore) {
        minCore = core;
        cored.close();
        cored = withDegree(minCore);
        Cores.setVertexBounds(cored, minCore, minCore, context);
      }
      int vertices = cored.reaching(core + 1).size();
      if (vertices > searched) {
        searched = vertices;
        truss.close();
        truss = search(cored, core, bounds.lower());
      }
    }
    cored.close();
    bounds.atMost(bounds.lower());
    return truss;
  }

  /**
   * Returns the highest truss of the c-core, which is known to reach level {@code found}. A higher
   * truss elsewhere has a vertex outside that core, and so a level of at most c.
   */
  private PagedSubgraph search(PagedSubgraph cored, int c, int found) {
    KmaxRange local =
        new KmaxRange(
            found, bounds.upper(), (lower, upper) -> bounds.narrow(lower, Math.max(upper, c)));
    return new BinarySearch(cored.induced(c + 1), local, tactics, context).run(found == c + 1);
  }

  private PagedSubgraph withDegree(int least) {
    Bits vertices = Bits.of(graph.vertexCount(), v -> graph.degree(v) >= least);
    return PagedSubgraph.of(graph, vertices, context);
  }
}
