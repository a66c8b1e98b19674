package io.kingpost.search.subgraph;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.VertexSet;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A k-truss as it lies in the index: all edges of trussness at least k, or one community. It is a
 * cursor that holds the arcs of the vertex last read, and each read checks the deadline.
 */
public final class StoredTruss {
  private static final int MOST_LANDMARKS = 8;

  private final Graph graph;
  private final int k;
  private final Deadline deadline;
  private final @Nullable IntPredicate inCommunity;
  private final IntArrayList targets = new IntArrayList();
  private final IntArrayList trussness = new IntArrayList();
  private final IntArrayList communities = new IntArrayList();

  private StoredTruss(Graph graph, int k, Deadline deadline, @Nullable IntPredicate inCommunity) {
    this.graph = graph;
    this.k = k;
    this.deadline = deadline;
    this.inCommunity = inCommunity;
  }

  /** Returns the k-truss of the whole graph. */
  public static StoredTruss at(Graph graph, int k, Deadline deadline) {
    return new StoredTruss(graph, k, deadline, null);
  }

  /** Returns one of this truss's communities, given its node in the tree. */
  public StoredTruss within(CommunityTree tree, int node) {
    int last = tree.lastDescendant(node);
    return new StoredTruss(graph, k, deadline, other -> other >= node && other <= last);
  }

  /** Returns its edges of at least a level, which is not below its own. */
  StoredTruss atLevel(int level) {
    return new StoredTruss(graph, level, deadline, inCommunity);
  }

  public int k() {
    return k;
  }

  /** Reads a vertex's arcs in this truss, in order of their targets, and returns their number. */
  public int read(int vertex) {
    deadline.check();
    graph.read(vertex, Graph.Field.TARGET, targets);
    graph.read(vertex, Graph.Field.TRUSSNESS, trussness);
    if (inCommunity != null) {
      graph.read(vertex, Graph.Field.COMMUNITY, communities);
    }
    int[] ends = targets.elements();
    int[] levels = trussness.elements();
    int kept = 0;
    for (int arc = 0, degree = targets.size(); arc < degree; arc++) {
      if (levels[arc] >= k && (inCommunity == null || inCommunity.test(communities.getInt(arc)))) {
        ends[kept] = ends[arc];
        levels[kept++] = levels[arc];
      }
    }
    return kept;
  }

  public int target(int arc) {
    return targets.elements()[arc];
  }

  public int trussness(int arc) {
    return trussness.elements()[arc];
  }

  /** Returns an empty set that can hold any vertex of the graph. */
  public VertexSet newSet() {
    return new VertexSet(graph.vertexCount());
  }

  /** Returns the <i>landmarks</i>: the first few query vertices, which bounds are measured from. */
  public static int[] landmarks(int[] query) {
    return Arrays.copyOf(query, Math.min(query.length, MOST_LANDMARKS));
  }

  /**
   * Returns, sorted, the vertices within {@code radius} hops of every landmark. The search from
   * each landmark stays within what the one before it reached. The result still includes every
   * connected subgraph of this truss whose vertices are all that close to the whole query.
   */
  public int[] ball(int[] query, int radius) {
    VertexSet allowed = null;
    IntArrayList reached = new IntArrayList();
    for (int landmark : landmarks(query)) {
      VertexSet seen = newSet();
      seen.add(landmark);
      reached.clear();
      reached.add(landmark);
      for (int hop = 0, from = 0; hop < radius && from < reached.size(); hop++) {
        for (int to = reached.size(); from < to; from++) {
          reach(reached.getInt(from), allowed, seen, reached);
        }
      }
      allowed = seen;
    }
    reached.clear();
    requireNonNull(allowed).forEach(reached::add);
    return reached.toIntArray();
  }

  private void reach(int from, @Nullable VertexSet allowed, VertexSet seen, IntArrayList reached) {
    for (int arc = 0, degree = read(from); arc < degree; arc++) {
      int to = target(arc);
      if (!seen.contains(to) && (allowed == null || allowed.contains(to))) {
        seen.add(to);
        reached.add(to);
      }
    }
  }
}
