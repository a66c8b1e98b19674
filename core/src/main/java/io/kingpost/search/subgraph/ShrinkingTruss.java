package io.kingpost.search.subgraph;

import io.kingpost.graph.Adjacency;
import io.kingpost.limit.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The k-truss of a subgraph, maintained while vertices and edges are removed, with undo.
 *
 * <p>An edge whose support (its number of triangles) falls below k - 2 is appended to a log. The
 * log is both the queue of the peeling and the record for {@link #undoTo}. Support is counted only
 * once it may have fallen, so the parts that no removal reaches cost nothing.
 */
public final class ShrinkingTruss {
  /** Takes an edge at a vertex, and its other end. */
  @FunctionalInterface
  public interface ArcVisitor {
    void visit(int edge, int other);
  }

  private static final int UNCOUNTED = -1;

  private final Subgraph graph;
  private final Adjacency adjacency;
  private final int k;
  private final Deadline deadline;
  private final Triangles triangles;
  private final int[] sides;

  /** Each edge's support, ignoring the edges processed so far, or {@link #UNCOUNTED}. */
  private final int[] support;

  private final boolean[] removed;

  /** The number of each vertex's edges that are not removed. */
  private final int[] degree;

  private final boolean[] pinned;
  private final boolean[] pinnedEdges;
  private final int[] log;
  private int logged;
  private int processed;
  private int vertexCount;
  private boolean pinLost;
  private long work;
  private final long bytes;

  /** Starts with the whole subgraph, which was read from a truss of at least this k. */
  public ShrinkingTruss(Subgraph graph, int k, WorkSpace space) {
    this.graph = graph;
    this.k = k;
    adjacency = graph.adjacency();
    deadline = space.deadline();
    degree = new int[graph.vertexCount()];
    int maxDegree = 0;
    for (int vertex = 0; vertex < degree.length; vertex++) {
      degree[vertex] = adjacency.degree(vertex);
      maxDegree = Math.max(maxDegree, degree[vertex]);
      vertexCount += Integer.signum(degree[vertex]);
    }
    boolean byBits = BitTriangles.suits(graph, (space.memory().free() - graph.bytes()) / 2);
    triangles = byBits ? new BitTriangles(graph) : new ListTriangles(graph, maxDegree);
    bytes = graph.bytes() + (byBits ? BitTriangles.bytes(graph) : 0);
    sides = new int[2 * maxDegree];
    support = new int[graph.edgeCount()];
    Arrays.fill(support, UNCOUNTED);
    removed = new boolean[support.length];
    log = new int[support.length];
    pinned = new boolean[degree.length];
    pinnedEdges = new boolean[support.length];
    peel();
  }

  private void peel() {
    for (int edge = 0; k > 2 && edge < support.length; edge++) {
      if (graph.mayLackTriangles(edge) && support(edge) < k - 2) {
        enqueue(edge);
      }
    }
    cascade();
  }

  public Subgraph graph() {
    return graph;
  }

  public int k() {
    return k;
  }

  /** Returns the work space that it takes, its subgraph included. */
  public long bytes() {
    return bytes;
  }

  /** Returns the number of vertices that have edges left. */
  public int vertexCount() {
    return vertexCount;
  }

  public int degree(int vertex) {
    return degree[vertex];
  }

  public boolean hasEdge(int edge) {
    return !removed[edge];
  }

  /** Lists the edges left at a vertex. The visitor may remove edges if it brings them back. */
  public void forEachEdgeAt(int vertex, ArcVisitor visitor) {
    for (int arc = adjacency.start(vertex), end = adjacency.end(vertex); arc < end; arc++) {
      if (hasEdge(graph.edgeOf(arc))) {
        visitor.visit(graph.edgeOf(arc), adjacency.targets()[arc]);
      }
    }
  }

  /** Returns whether all of these vertices have edges left. */
  public boolean holds(int[] vertices) {
    return Arrays.stream(vertices).allMatch(vertex -> degree[vertex] > 0);
  }

  /** Returns a measure of the work done so far that, unlike time, is the same in every run. */
  public long work() {
    return work;
  }

  /** Returns the number of triangles on an edge that is left. */
  public int support(int edge) {
    if (support[edge] == UNCOUNTED) {
      step();
      support[edge] = triangles.count(edge);
    }
    return support[edge];
  }

  /** Pins or unpins a vertex. A removal fails if peeling would then take a pinned vertex. */
  public void setPinned(int vertex, boolean pin) {
    pinned[vertex] = pin;
  }

  /** As {@link #setPinned}, for an edge. */
  public void setEdgePinned(int edge, boolean pin) {
    pinnedEdges[edge] = pin;
  }

  public boolean isPinned(int vertex) {
    return pinned[vertex];
  }

  public boolean isEdgePinned(int edge) {
    return pinnedEdges[edge];
  }

  /** Writes the other two edges of each triangle on an edge, and returns how many it wrote. */
  public int triangles(int edge, int[] into) {
    step();
    return triangles.list(edge, into);
  }

  /** Returns the present state, for {@link #undoTo}. */
  public int mark() {
    return logged;
  }

  /**
   * Removes vertices, and then every edge that lacks triangles. Returns false, with nothing
   * changed, if a pinned vertex or edge would go.
   */
  public boolean remove(int... vertices) {
    int mark = mark();
    for (int vertex : vertices) {
      for (int arc = adjacency.start(vertex); degree[vertex] > 0; arc++) {
        if (!removed[graph.edgeOf(arc)]) {
          enqueue(graph.edgeOf(arc));
        }
      }
    }
    return settle(mark);
  }

  /** As {@link #remove}, for an edge that is left. */
  public boolean removeEdge(int edge) {
    int mark = mark();
    enqueue(edge);
    return settle(mark);
  }

  private boolean settle(int mark) {
    cascade();
    if (pinLost) {
      undoTo(mark);
      pinLost = false;
      return false;
    }
    return true;
  }

  private void enqueue(int edge) {
    removed[edge] = true;
    log[logged++] = edge;
    pinLost |= pinnedEdges[edge];
    lowerDegree(graph.source(edge));
    lowerDegree(graph.target(edge));
  }

  private void lowerDegree(int vertex) {
    if (--degree[vertex] == 0) {
      vertexCount--;
    }
    pinLost |= pinned[vertex] && degree[vertex] < k - 1;
  }

  private void cascade() {
    while (processed < logged && !pinLost) {
      for (int i = 0, count = toggle(log[processed++]); i < count; i++) {
        int side = sides[i];
        if (support[side] != UNCOUNTED) {
          support[side]--;
        }
        if (!removed[side] && support(side) < k - 2) {
          enqueue(side);
        }
      }
    }
  }

  /** Restores all that was removed since a mark. */
  public void undoTo(int mark) {
    while (processed > mark) {
      for (int i = 0, count = toggle(log[--processed]); i < count; i++) {
        if (support[sides[i]] != UNCOUNTED) {
          support[sides[i]]++;
        }
      }
    }
    while (logged > mark) {
      int edge = log[--logged];
      removed[edge] = false;
      vertexCount += degree[graph.source(edge)]++ == 0 ? 1 : 0;
      vertexCount += degree[graph.target(edge)]++ == 0 ? 1 : 0;
    }
  }

  /** Removes or restores an edge, and lists its triangles. A 2-truss needs no triangles. */
  private int toggle(int edge) {
    step();
    triangles.toggle(edge);
    return k == 2 ? 0 : triangles.list(edge, sides);
  }

  private void step() {
    if (++work % 64 == 0) {
      deadline.check();
    }
  }

  /**
   * Walks breadth first from a vertex, and returns how many it reaches.
   *
   * @param hops takes each vertex's hops from the start, or -1
   * @param reached takes the vertices in the order of the walk
   */
  public int walk(int start, int[] hops, int[] reached) {
    int[] targets = adjacency.targets();
    Arrays.fill(hops, -1);
    hops[start] = 0;
    reached[0] = start;
    int size = 1;
    for (int next = 0; next < size; next++) {
      step();
      int vertex = reached[next];
      for (int arc = adjacency.start(vertex), end = adjacency.end(vertex); arc < end; arc++) {
        if (hops[targets[arc]] < 0 && hasEdge(graph.edgeOf(arc))) {
          hops[targets[arc]] = hops[vertex] + 1;
          reached[size++] = targets[arc];
        }
      }
    }
    return size;
  }

  /** Returns, ascending, the edges that are left. */
  public int[] edges() {
    return IntStream.range(0, removed.length).filter(this::hasEdge).toArray();
  }

  /** Returns, sorted, the triangle-connected component of an edge, and marks it as seen. */
  public int[] triangleConnected(int start, BitSet seen) {
    IntArrayList part = IntArrayList.of(start);
    seen.set(start);
    for (int next = 0; next < part.size(); next++) {
      step();
      for (int i = 0, count = triangles.list(part.getInt(next), sides); i < count; i++) {
        if (!seen.get(sides[i])) {
          seen.set(sides[i]);
          part.add(sides[i]);
        }
      }
    }
    part.unstableSort(null);
    return part.toIntArray();
  }
}
