package io.kingpost.search.subgraph;

import io.kingpost.Community;
import io.kingpost.KingpostException;
import java.util.Arrays;

/**
 * A community's edges in memory, arranged for {@link TriangleListing}. Vertices are numbered by
 * rising degree. Each edge points from its lower number to its higher, and the edges are numbered
 * in the order of their sources. Immutable.
 */
public final class RankedEdges {
  private static final int BYTES_PER_EDGE = 3 * Integer.BYTES;

  /** Three ints for each edge must fit in one array. */
  private static final int MOST_EDGES = Integer.MAX_VALUE / 3 - 8;

  private final int[] vertices;
  private final int[] sources;
  private final int[] targets;
  private final int[] trussness;
  private final long bytes;

  private RankedEdges(int[] vertices, int edgeCount, long bytes) {
    this.vertices = vertices;
    this.bytes = bytes;
    sources = new int[edgeCount];
    targets = new int[edgeCount];
    trussness = new int[edgeCount];
  }

  /**
   * Reads a community, or fails if it does not fit in the work space. It leaves out the vertices of
   * degree below {@code leastDegree}, and repeats that on the rest for as long as it is too large.
   *
   * @param perEdge the bytes that the caller will need for each edge
   * @param perVertex the same for each vertex
   */
  public static RankedEdges read(
      Community community,
      int leastDegree,
      int perEdge,
      int perVertex,
      VertexNumbering numbering,
      WorkSpace space) {
    numbering.clear();
    int[] degree = new int[community.vertexCount()];
    Arrays.fill(degree, leastDegree);
    for (long before = Long.MAX_VALUE; ; ) {
      degree = degreesAmong(community, degree, leastDegree, numbering);
      int[] ranked = byRisingDegree(degree, leastDegree);
      long arcs = 0;
      for (int vertex : ranked) {
        arcs += degree[vertex];
      }
      long bytes = arcs / 2 * (BYTES_PER_EDGE + perEdge) + (long) ranked.length * perVertex;
      // A pass that removes under a hundredth of the edges is the last.
      if (bytes <= space.memory().free() || arcs >= before - before / 100) {
        space.memory().require(bytes);
        if (arcs / 2 > MOST_EDGES) {
          throw KingpostException.limit(
              "A community of " + arcs / 2 + " edges passes the limit of " + MOST_EDGES + ".");
        }
        return arrange(community, ranked, numbering, bytes);
      }
      before = arcs;
    }
  }

  /** Counts the degrees among the vertices whose last count was high enough. */
  private static int[] degreesAmong(
      Community community, int[] last, int leastDegree, VertexNumbering numbering) {
    int[] degree = new int[last.length];
    community.forEachEdge(
        (source, target, trussness) -> {
          int one = numbering.numberOf(source);
          int other = numbering.numberOf(target);
          if (last[one] >= leastDegree && last[other] >= leastDegree) {
            degree[one]++;
            degree[other]++;
          }
        });
    return degree;
  }

  private static int[] byRisingDegree(int[] degree, int leastDegree) {
    int[] next = new int[degree.length + 1];
    for (int d : degree) {
      next[d + 1] += d >= leastDegree ? 1 : 0;
    }
    accumulate(next);
    int[] ranked = new int[next[degree.length]];
    for (int vertex = 0; vertex < degree.length; vertex++) {
      if (degree[vertex] >= leastDegree) {
        ranked[next[degree[vertex]]++] = vertex;
      }
    }
    return ranked;
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  private static RankedEdges arrange(
      Community community, int[] ranked, VertexNumbering numbering, long bytes) {
    Arrays.setAll(ranked, rank -> numbering.vertexOf(ranked[rank]));
    // Numbered anew in this order, a vertex's number is its rank, and those left out come last.
    numbering.clear();
    for (int vertex : ranked) {
      numbering.numberOf(vertex);
    }
    int[] next = new int[ranked.length + 1];
    community.forEachEdge(
        (source, target, trussness) -> {
          int one = numbering.numberOf(source);
          int other = numbering.numberOf(target);
          if (Math.max(one, other) < ranked.length) {
            next[Math.min(one, other) + 1]++;
          }
        });
    accumulate(next);
    RankedEdges graph = new RankedEdges(ranked, next[ranked.length], bytes);
    community.forEachEdge(
        (source, target, trussness) -> {
          int one = numbering.numberOf(source);
          int other = numbering.numberOf(target);
          if (Math.max(one, other) < ranked.length) {
            int edge = next[Math.min(one, other)]++;
            graph.sources[edge] = Math.min(one, other);
            graph.targets[edge] = Math.max(one, other);
            graph.trussness[edge] = trussness;
          }
        });
    return graph;
  }

  /** Returns the work space that it takes, with what its reader asked for. */
  public long bytes() {
    return bytes;
  }

  public int vertexCount() {
    return vertices.length;
  }

  public int edgeCount() {
    return sources.length;
  }

  /** Returns the numbers of all edges, in order. */
  public int[] allEdges() {
    int[] edges = new int[edgeCount()];
    Arrays.setAll(edges, edge -> edge);
    return edges;
  }

  /** Returns the index's number for a vertex. */
  public int inGraph(int vertex) {
    return vertices[vertex];
  }

  public int source(int edge) {
    return sources[edge];
  }

  public int target(int edge) {
    return targets[edge];
  }

  /** Returns an edge's trussness in the whole graph. */
  public int trussness(int edge) {
    return trussness[edge];
  }
}
