package io.kingpost.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * How searches read a graph. Vertices are numbered from 0 in id order, and a vertex's <i>arcs</i>
 * are its edges in order of their other ends. Safe to share among threads.
 */
public interface Graph {
  /** What is stored for each arc. A graph-only index has targets alone. */
  enum Field {
    /** The other end. */
    TARGET(1),
    TRUSSNESS(2),
    /** The smallest community that holds the edge, or {@link Tables#NONE}. */
    COMMUNITY(3),
    /** The position, in the same list, of the arc's parent in the vertex's forest. */
    FOREST_PARENT(4),
    /** The highest k at which the arc is joined to that parent, or 0 if it has none. */
    FOREST_WEIGHT(5);

    final int column;

    Field(int column) {
      this.column = column;
    }
  }

  int vertexCount();

  long edgeCount();

  /** Returns the vertex of an id, or -1. */
  int vertex(String id);

  String id(int vertex);

  int degree(int vertex);

  /** Returns the number of a vertex's first arc among all {@code 2 * edgeCount()}. */
  long firstArc(int vertex);

  /** Replaces a list's contents by one field of a vertex's arcs. */
  void read(int vertex, Field field, IntArrayList into);

  /** Returns one field of a vertex's arcs in a new array. */
  default int[] read(int vertex, Field field) {
    IntArrayList values = IntArrayList.wrap(new int[degree(vertex)]);
    read(vertex, field, values);
    return values.elements();
  }
}
