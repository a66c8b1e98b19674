package io.kingpost.search.subgraph;

import io.kingpost.limit.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Lists the triangles within subsets of some {@link RankedEdges}, each once. It marks the targets
 * of one vertex's edges, and looks for them among the edges of each of those targets. For one
 * thread.
 */
public final class TriangleListing {
  /**
   * Takes the triangles that were found from one edge. Edges go by their position in the subset.
   */
  @FunctionalInterface
  public interface Visitor {
    /** The first {@code count} sides are the other two edges of each triangle. */
    void visit(int edge, int[] sides, int count);
  }

  private final RankedEdges graph;
  private final Deadline deadline;

  /** The range of positions of the edges from each vertex. It is empty between calls. */
  private final int[] start;

  private final int[] end;

  /** For each target of the current vertex, the position of its edge plus one. Otherwise 0. */
  private final int[] marks;

  private int[] sides = {};

  public TriangleListing(RankedEdges graph, Deadline deadline) {
    this.graph = graph;
    this.deadline = deadline;
    start = new int[graph.vertexCount()];
    end = new int[start.length];
    marks = new int[start.length];
  }

  /** Lists the triangles among some sorted edges. */
  public void forEach(int[] edges, Visitor visitor) {
    int[] targets = new int[edges.length];
    for (int i = 0; i < edges.length; i++) {
      int source = graph.source(edges[i]);
      start[source] = end[source] == 0 ? i : start[source];
      end[source] = i + 1;
      targets[i] = graph.target(edges[i]);
    }
    // Edges point to higher numbers, so a vertex's range is not needed after its own turn.
    for (int from = 0, turn = 0; from < edges.length; turn++) {
      if (turn % 16 == 0) {
        deadline.check();
      }
      int source = graph.source(edges[from]);
      int to = end[source];
      listAt(targets, from, to, visitor);
      end[source] = 0;
      from = to;
    }
  }

  private void listAt(int[] targets, int from, int to, Visitor visitor) {
    sides = IntArrays.grow(sides, 2 * (to - from), 0);
    for (int i = from; i < to; i++) {
      marks[targets[i]] = i + 1;
    }
    for (int i = from; i < to; i++) {
      int count = 0;
      for (int j = start[targets[i]], stop = end[targets[i]]; j < stop; j++) {
        if (marks[targets[j]] > 0) {
          sides[count++] = j;
          sides[count++] = marks[targets[j]] - 1;
        }
      }
      if (count > 0) {
        visitor.visit(i, sides, count);
      }
    }
    for (int i = from; i < to; i++) {
      marks[targets[i]] = 0;
    }
  }
}
