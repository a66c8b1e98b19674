package io.kingpost.search.subgraph;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import io.kingpost.graph.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Part of a k-truss, in memory. Its vertices are numbered from 0 in the order of the graph's, and
 * its edges in the order of their ends. Immutable.
 */
public final class Subgraph {
  /** These estimates include a {@link ShrinkingTruss}, a search's arrays and its result. */
  private static final int BYTES_PER_EDGE = 64;

  private static final int BYTES_PER_VERTEX = 64;

  private final int[] vertices;
  private final boolean[] lostNeighbours;
  private final int[] ends;
  private final int[] trussness;
  private final Adjacency adjacency;
  private final int[] edgeOfArc;

  private Subgraph(int[] vertices, boolean[] lostNeighbours, int[] ends, int[] trussness) {
    this.vertices = vertices;
    this.lostNeighbours = lostNeighbours;
    this.ends = ends;
    this.trussness = trussness;
    int[] offsets = new int[vertices.length + 1];
    for (int end : ends) {
      offsets[end]++;
    }
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] += offsets[i - 1];
    }
    // The edges are in order, so filling from the back leaves every list sorted.
    int[] targets = new int[ends.length];
    edgeOfArc = new int[ends.length];
    for (int i = ends.length - 1; i >= 0; i--) {
      int arc = --offsets[ends[i]];
      targets[arc] = ends[i ^ 1];
      edgeOfArc[arc] = i / 2;
    }
    adjacency = new Adjacency(0, offsets, targets);
  }

  /** Reads the subgraph of a truss that some sorted vertices induce, or fails if it is too big. */
  public static Subgraph induced(StoredTruss truss, int[] vertices, WorkSpace space) {
    VertexSet members = truss.newSet();
    for (int vertex : vertices) {
      members.add(vertex);
    }
    boolean[] lostNeighbours = new boolean[vertices.length];
    IntArrayList ends = new IntArrayList();
    IntArrayList trussness = new IntArrayList();
    // Past the budget it only counts, so that the refusal can name the size needed.
    long room = (space.memory().free() - bytes(vertices.length, 0)) / BYTES_PER_EDGE;
    long edges = 0;
    for (int source = 0; source < vertices.length; source++) {
      for (int arc = 0, at = source, degree = truss.read(vertices[source]); arc < degree; arc++) {
        int target = truss.target(arc);
        if (!members.contains(target)) {
          lostNeighbours[source] = true;
        } else if (target > vertices[source] && ++edges <= room) {
          at = Sorted.gallop(vertices, at, vertices.length, target);
          ends.add(source);
          ends.add(at);
          trussness.add(truss.trussness(arc));
        }
      }
    }
    space.memory().require(bytes(vertices.length, edges));
    return new Subgraph(vertices, lostNeighbours, ends.toIntArray(), trussness.toIntArray());
  }

  /** Returns the subgraph of some edges, which are sorted and form a k-truss by themselves. */
  public Subgraph ofTruss(int[] edges) {
    int[] renumbered = new int[vertices.length];
    int[] kept = endsOf(edges);
    for (int i = 0; i < kept.length; i++) {
      renumbered[kept[i]] = i;
      kept[i] = vertices[kept[i]];
    }
    int[] keptEnds = new int[2 * edges.length];
    Arrays.setAll(keptEnds, i -> renumbered[ends[2 * edges[i / 2] + i % 2]]);
    int[] keptTrussness = new int[edges.length];
    Arrays.setAll(keptTrussness, i -> trussness[edges[i]]);
    return new Subgraph(kept, new boolean[kept.length], keptEnds, keptTrussness);
  }

  /** Returns the sorted endpoints of some edges. */
  public int[] endsOf(int[] edges) {
    BitSet touched = new BitSet(vertices.length);
    for (int edge : edges) {
      touched.set(source(edge));
      touched.set(target(edge));
    }
    return touched.stream().toArray();
  }

  private static long bytes(long vertices, long edges) {
    return BYTES_PER_VERTEX * vertices + BYTES_PER_EDGE * edges;
  }

  /** Returns the work space that it and a search over it take. */
  public long bytes() {
    return bytes(vertexCount(), edgeCount());
  }

  public int vertexCount() {
    return vertices.length;
  }

  public int edgeCount() {
    return trussness.length;
  }

  /** Returns the graph's number for a vertex. */
  public int inGraph(int vertex) {
    return vertices[vertex];
  }

  /** Returns this subgraph's numbers for vertices of the graph, or null if it lacks one. */
  public int @Nullable [] find(int[] graphVertices) {
    int[] found = new int[graphVertices.length];
    for (int i = 0; i < found.length; i++) {
      found[i] = Arrays.binarySearch(vertices, graphVertices[i]);
      if (found[i] < 0) {
        return null;
      }
    }
    return found;
  }

  public Adjacency adjacency() {
    return adjacency;
  }

  public int edgeOf(int arc) {
    return edgeOfArc[arc];
  }

  /** Returns an edge's lesser end. */
  public int source(int edge) {
    return ends[2 * edge];
  }

  public int target(int edge) {
    return ends[2 * edge + 1];
  }

  /** Returns the vertex opposite an edge in the triangle that it forms with a second edge. */
  public int apex(int edge, int side) {
    int end = source(side);
    return end == source(edge) || end == target(edge) ? target(side) : end;
  }

  /** Returns an edge's trussness in the whole graph. */
  public int trussness(int edge) {
    return trussness[edge];
  }

  /** An edge keeps all the triangles that it had in the truss unless both ends lost neighbours. */
  boolean mayLackTriangles(int edge) {
    return lostNeighbours[source(edge)] && lostNeighbours[target(edge)];
  }
}
