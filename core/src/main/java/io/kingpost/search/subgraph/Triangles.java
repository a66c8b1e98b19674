package io.kingpost.search.subgraph;

/** Finds the triangles of a subgraph from which edges go and to which they come back. */
sealed interface Triangles permits BitTriangles, ListTriangles {
  /** Returns the number of triangles that an edge closes with edges that are present. */
  int count(int edge);

  /** Writes the other two edges of each of those triangles, and returns how many it wrote. */
  int list(int edge, int[] sides);

  /** Takes an edge that is present away, or brings back one that is not. */
  void toggle(int edge);
}
