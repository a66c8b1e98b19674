package io.kingpost.graph;

import io.kingpost.parallel.Workers;

/**
 * The sorted neighbour lists of a range of vertices: a stripe of a graph, or all of it. An
 * <i>arc</i> is a position in {@code targets}; values for arcs live in arrays beside it.
 *
 * @param firstVertex the least vertex of the range
 * @param offsets where each vertex's list starts, and last the number of arcs
 * @param targets the neighbours, which may lie outside the range
 */
public record Adjacency(int firstVertex, int[] offsets, int[] targets) {
  /** Takes an edge between two stripes, with its arc in each. */
  @FunctionalInterface
  public interface EdgeVisitor {
    void visit(int source, int arc, int target, int reverseArc);
  }

  /**
   * Builds the graph of distinct edges between vertices below {@code vertexCount}.
   *
   * @param ends two vertices for each edge, with no loops; repeats are merged
   */
  public static Adjacency ofEdges(int vertexCount, int[] ends, Workers workers) {
    AdjacencyBuilder builder = new AdjacencyBuilder(0, vertexCount);
    builder.addEdges(ends);
    return builder.build(workers);
  }

  public int vertexCount() {
    return offsets.length - 1;
  }

  /** Returns the first vertex past the range. */
  public int endVertex() {
    return firstVertex + vertexCount();
  }

  public int arcCount() {
    return offsets[vertexCount()];
  }

  public boolean holds(int vertex) {
    return vertex >= firstVertex && vertex < endVertex();
  }

  /** Returns a vertex's first arc. */
  public int start(int vertex) {
    return offsets[vertex - firstVertex];
  }

  /** Returns the first arc past a vertex's list. */
  public int end(int vertex) {
    return offsets[vertex - firstVertex + 1];
  }

  public int degree(int vertex) {
    return end(vertex) - start(vertex);
  }

  /** Returns the first arc of {@code vertex} whose target is at least {@code target}. */
  public int seek(int vertex, int target) {
    int start = start(vertex);
    int end = end(vertex);
    if (target == 0 || start == end) {
      return start;
    }
    return targets[end - 1] < target ? end : Sorted.lowerBound(targets, start, end, target);
  }

  /**
   * Finds the arcs of many edges at once, which is quicker than one by one.
   *
   * @param records each starts with a vertex of the range and one of its neighbours
   * @param width the ints in a record
   */
  public int[] arcsOf(int[] records, int width) {
    int[] arcs = new int[records.length / width];
    int[] ends = new int[arcs.length];
    int[] keys = new int[arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      arcs[i] = start(records[width * i]);
      ends[i] = end(records[width * i]);
      keys[i] = records[width * i + 1];
    }
    Sorted.findAll(targets, keys, arcs, ends, arcs.length);
    return arcs;
  }

  /** Returns the vertex whose list holds an arc, given a vertex that is not past it. */
  public int sourceOf(int arc, int notPast) {
    return firstVertex + Sorted.gallop(offsets, notPast - firstVertex, offsets.length, arc + 1) - 1;
  }

  /**
   * Visits each edge between this stripe and another once, in order of this stripe's arcs. Where
   * the two are the same, the source is the lesser end.
   */
  public void forEachEdgeTo(Adjacency other, EdgeVisitor visitor) {
    boolean same = other.firstVertex == firstVertex;
    // Sources rise, so each target meets its reverse arcs in the order of its own list.
    int[] nextReverse = new int[other.vertexCount()];
    for (int i = 0; i < nextReverse.length; i++) {
      nextReverse[i] = other.seek(other.firstVertex + i, firstVertex);
    }
    for (int source = firstVertex; source < endVertex(); source++) {
      visitEdgesOf(source, same ? source : other.firstVertex, other, nextReverse, visitor);
    }
  }

  private void visitEdgesOf(
      int source, int leastTarget, Adjacency other, int[] nextReverse, EdgeVisitor visitor) {
    int end = end(source);
    int endTarget = other.endVertex();
    for (int arc = seek(source, leastTarget); arc < end && targets[arc] < endTarget; arc++) {
      visitor.visit(source, arc, targets[arc], nextReverse[targets[arc] - other.firstVertex]++);
    }
  }
}
