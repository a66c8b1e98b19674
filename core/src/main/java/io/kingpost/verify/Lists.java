package io.kingpost.verify;

import io.kingpost.graph.Intersection;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.Graph;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.Arrays;

/** Reads a snapshot's adjacency lists through an LRU cache, and lists an edge's triangles. */
final class Lists {
  private static final int BYTES_PER_LIST = 128;

  /** A vertex's arcs. A graph-only index has no trussness or communities. */
  record Arcs(int vertex, long firstArc, int[] targets, int[] trussness, int[] communities) {
    int size() {
      return targets.length;
    }

    /** Returns the arc to a target, or a negative number. */
    int to(int target) {
      return Arrays.binarySearch(targets, target);
    }

    private long bytes() {
      return BYTES_PER_LIST + 3L * Integer.BYTES * size();
    }
  }

  /** Takes the arcs from the two ends of an edge to the third vertex of a triangle. */
  interface TriangleVisitor {
    void visit(int leftArc, int rightArc);
  }

  final Graph graph;
  final boolean graphOnly;
  private final Int2ObjectLinkedOpenHashMap<Arcs> kept = new Int2ObjectLinkedOpenHashMap<>();
  private long room;

  Lists(IndexReader index, long budget) {
    graph = index.graph();
    graphOnly = index.manifest().truss() == null;
    room = budget;
  }

  Arcs of(int vertex) {
    Arcs arcs = kept.getAndMoveToLast(vertex);
    if (arcs == null) {
      arcs =
          new Arcs(
              vertex,
              graph.firstArc(vertex),
              graph.read(vertex, Graph.Field.TARGET),
              graphOnly ? new int[0] : graph.read(vertex, Graph.Field.TRUSSNESS),
              graphOnly ? new int[0] : graph.read(vertex, Graph.Field.COMMUNITY));
      for (room -= arcs.bytes(); room < 0 && !kept.isEmpty(); ) {
        room += kept.removeFirst().bytes();
      }
      kept.put(vertex, arcs);
    }
    return arcs;
  }

  /** Numbers an edge by its arc from the lower end. */
  long edgeNumber(Arcs from, int arc) {
    if (from.vertex < from.targets[arc]) {
      return from.firstArc + arc;
    }
    Arcs other = of(from.targets[arc]);
    return other.firstArc + other.to(from.vertex);
  }

  String nameOfEdge(Arcs from, int arc) {
    return "edge " + name(from.vertex) + " - " + name(from.targets[arc]);
  }

  String name(int vertex) {
    return "'" + graph.id(vertex) + "'";
  }

  static void forEachTriangle(Arcs left, Arcs right, TriangleVisitor visitor) {
    for (Intersection apexes = new Intersection().of(left.targets, right.targets);
        apexes.next(); ) {
      visitor.visit(apexes.left(), apexes.right());
    }
  }
}
