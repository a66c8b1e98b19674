package io.kingpost.search.model;

import io.kingpost.Community;
import io.kingpost.search.subgraph.HeldCommunity;
import io.kingpost.search.subgraph.RankedEdges;
import io.kingpost.search.subgraph.VertexNumbering;
import io.kingpost.search.subgraph.WorkSpace;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Splits a triangle-connected set of edges into the maximal triangle-connected subsets that are
 * k-cores, or k-edge-connected. For one thread.
 *
 * <p>Core numbers alone do not tell: a triangular prism is a 3-core, but its triangle-connected
 * parts are two triangles. So this alternates two steps, neither of which breaks up an answer. It
 * removes the edges at vertices of degree below k, or across cuts of fewer than k edges, and then
 * splits the rest into triangle-connected parts. A part that loses nothing is an answer.
 */
public final class Refinement {
  /** A part in the queue, its triangle components and a cut search take this much beside it. */
  private static final int BYTES_PER_EDGE = 20;

  private static final int CUT_BYTES_PER_EDGE = 24;
  private static final int BYTES_PER_VERTEX = 48;

  private final VertexNumbering numbering;
  private final boolean byCuts;
  private final Predicate<int[]> wanted;
  private final WorkSpace space;

  /**
   * Prepares for any number of splits.
   *
   * @param byCuts whether the model is edge connectivity
   * @param wanted tells from a part's vertices whether any subset of it could be of interest
   */
  public Refinement(int graphVertices, boolean byCuts, Predicate<int[]> wanted, WorkSpace space) {
    numbering = new VertexNumbering(graphVertices);
    this.byCuts = byCuts;
    this.wanted = wanted;
    this.space = space;
  }

  /** Adds the answers within a community to a list, and counts them as held in the work space. */
  public void split(Community community, int k, List<HeldCommunity> answers) {
    if (community.vertexCount() <= k) {
      return;
    }
    int perEdge = BYTES_PER_EDGE + (byCuts ? CUT_BYTES_PER_EDGE : 0);
    RankedEdges graph = RankedEdges.read(community, k, perEdge, BYTES_PER_VERTEX, numbering, space);
    space.memory().hold(graph.bytes());
    TriangleComponents components = new TriangleComponents(graph, space.deadline());
    CorePeeling cores = new CorePeeling(graph);
    SmallCuts cuts = new SmallCuts(graph, space.deadline());
    ArrayDeque<int[]> parts = new ArrayDeque<>();
    if (graph.edgeCount() == community.edgeCount()) {
      parts.push(graph.allEdges());
    } else {
      components.split(cores.peel(graph.allEdges(), k), k, parts::push);
    }
    while (!parts.isEmpty()) {
      space.deadline().check();
      int[] part = parts.pop();
      int[] vertices = cores.graphVertices(part);
      if (wanted.test(vertices)) {
        int[] kept = cores.peel(part, k);
        kept = byCuts && kept.length == part.length ? cuts.remove(part, k) : kept;
        if (kept.length < part.length) {
          components.split(cores.peel(kept, k), k, parts::push);
        } else {
          int least = cores.leastDegree(part);
          int ownK = byCuts ? cuts.connectivity(part, k, least) : least;
          answers.add(copy(graph, part, vertices, ownK));
        }
      }
    }
    space.memory().hold(-graph.bytes());
  }

  private HeldCommunity copy(RankedEdges graph, int[] part, int[] vertices, int k) {
    space.memory().hold(HeldCommunity.bytes(vertices.length, part.length));
    Arrays.sort(vertices);
    int[] edges = new int[3 * part.length];
    for (int i = 0; i < part.length; i++) {
      int one = graph.inGraph(graph.source(part[i]));
      int other = graph.inGraph(graph.target(part[i]));
      edges[3 * i] = Math.min(one, other);
      edges[3 * i + 1] = Math.max(one, other);
      edges[3 * i + 2] = graph.trussness(part[i]);
    }
    return new HeldCommunity(k, vertices, edges, space.deadline());
  }
}
