package io.kingpost.export;

import io.kingpost.graph.Sorted;
import io.kingpost.index.read.Graph;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * The lists of a run of vertices, end to end. A scan in vertex order reads the graph through it a
 * run at a time, which costs far less than a look-up for each list. For one thread.
 */
public final class ArcWindow {
  private static final int MOST_VERTICES = 1 << 11;
  private static final int MOST_ARCS = 1 << 15;

  private final Graph graph;
  private final int mostArcs;
  private final Graph.Field[] fields;
  private final int[][] values = new int[Graph.Field.FOREST_WEIGHT.column + 1][0];

  /** Where the list of each vertex of the run ends. */
  private final int[] ends;

  private int first;
  private int size;

  /** Starts a window on some fields of the arcs. It grows only to hold a hub's list. */
  public ArcWindow(Graph graph, Graph.Field... fields) {
    this(graph, MOST_VERTICES, MOST_ARCS, fields);
  }

  private ArcWindow(Graph graph, int mostVertices, int mostArcs, Graph.Field... fields) {
    this.graph = graph;
    this.mostArcs = mostArcs;
    this.fields = fields;
    ends = new int[Math.min(mostVertices, graph.vertexCount())];
  }

  /** Returns the targets of a whole graph, which take an int for each arc and each vertex. */
  static ArcWindow whole(Graph graph) {
    ArcWindow all = new ArcWindow(graph, Integer.MAX_VALUE, Integer.MAX_VALUE, Graph.Field.TARGET);
    if (graph.vertexCount() > 0) {
      all.moveTo(0);
    }
    return all;
  }

  /** Makes the window hold a vertex, for the other methods to answer about it. */
  public void moveTo(int vertex) {
    if (vertex < first || vertex >= first + size) {
      readFrom(vertex);
    }
  }

  private void readFrom(int vertex) {
    int most = Math.min(ends.length, graph.vertexCount() - vertex);
    graph.degrees(vertex, vertex + most, ends);
    first = vertex;
    for (size = 1; size < most && ends[size] <= mostArcs - ends[size - 1]; size++) {
      ends[size] += ends[size - 1];
    }
    for (Graph.Field field : fields) {
      values[field.column] = IntArrays.grow(values[field.column], ends[size - 1], 0);
      graph.read(first, first + size, field, values[field.column]);
    }
  }

  /** Returns one field of the arcs. It lasts until the window moves. */
  public int[] values(Graph.Field field) {
    return values[field.column];
  }

  /** Returns the position of a vertex's first arc. */
  int start(int vertex) {
    return vertex == first ? 0 : ends[vertex - first - 1];
  }

  /** Returns where the arcs from a vertex to greater ones start. These name each edge once. */
  public int startAbove(int vertex) {
    return Sorted.lowerBound(values(Graph.Field.TARGET), start(vertex), end(vertex), vertex);
  }

  /** Returns the position after a vertex's last arc. */
  public int end(int vertex) {
    return ends[vertex - first];
  }
}
