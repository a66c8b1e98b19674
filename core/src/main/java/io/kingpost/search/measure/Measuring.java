package io.kingpost.search.measure;

import io.kingpost.Community;
import io.kingpost.Measures;
import io.kingpost.graph.Adjacency;
import io.kingpost.index.IndexReader;
import io.kingpost.limit.Deadline;
import io.kingpost.search.subgraph.RankedEdges;
import io.kingpost.search.subgraph.TriangleListing;
import io.kingpost.search.subgraph.VertexNumbering;
import io.kingpost.search.subgraph.WorkSpace;

/** Reads a result into the work space, and measures it. */
public final class Measuring {
  /** The triangle listing and then the adjacency lists take this much beside the edges. */
  private static final int BYTES_PER_EDGE = 8;

  private static final int BYTES_PER_VERTEX = 40;

  /** The arcs that the searches for the diameter may visit, which is about a second's work. */
  private static final long DIAMETER_STEPS = 200_000_000;

  private Measuring() {}

  public static Measures of(IndexReader index, Community result) {
    return of(index, result, DIAMETER_STEPS);
  }

  static Measures of(IndexReader index, Community result, long diameterSteps) {
    Deadline deadline = result instanceof Deadline.Holder held ? held.deadline() : Deadline.NEVER;
    if (result.edgeCount() == result.vertexCount() * (result.vertexCount() - 1L) / 2) {
      int diameter = result.edgeCount() > 0 ? 1 : 0;
      return new Measures(diameter, diameter, result.vertexCount() > 2 ? 1 : 0);
    }
    WorkSpace space = new WorkSpace(index.workSpace(), deadline, "leave out measures()");
    VertexNumbering numbering = new VertexNumbering(index.graph().vertexCount());
    RankedEdges edges =
        RankedEdges.read(result, 1, BYTES_PER_EDGE, BYTES_PER_VERTEX, numbering, space);
    long[] triangles = {0};
    new TriangleListing(edges, deadline)
        .forEach(edges.allEdges(), (edge, sides, count) -> triangles[0] += count / 2);
    Adjacency graph = adjacency(edges);
    double triples = 0;
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      triples += graph.degree(vertex) * (graph.degree(vertex) - 1.0) / 2;
    }
    Diameter diameter = new Diameter(graph, diameterSteps, deadline);
    return new Measures(
        diameter.lower(), diameter.upper(), triples == 0 ? 0 : 3 * triangles[0] / triples);
  }

  /** The lists are in no set order, which is all that a breadth-first search needs. */
  private static Adjacency adjacency(RankedEdges edges) {
    int[] offsets = new int[edges.vertexCount() + 1];
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      offsets[edges.source(edge)]++;
      offsets[edges.target(edge)]++;
    }
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] += offsets[i - 1];
    }
    int[] targets = new int[2 * edges.edgeCount()];
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      targets[--offsets[edges.source(edge)]] = edges.target(edge);
      targets[--offsets[edges.target(edge)]] = edges.source(edge);
    }
    return new Adjacency(0, offsets, targets);
  }
}
