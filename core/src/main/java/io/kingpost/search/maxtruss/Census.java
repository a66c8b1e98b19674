package io.kingpost.search.maxtruss;

/**
 * What counting a subgraph's triangles found.
 *
 * @param edges its edges
 * @param unsupported those of them in no triangle
 * @param weak those of them with too few triangles for the level that was asked about
 * @param level the subgraph as a whole is a truss of this level and of no higher one
 * @param upperBound no edge has a higher trussness
 */
record Census(long edges, long unsupported, long weak, long triangles, int level, int upperBound) {
  /**
   * Returns a level that some truss inside reaches. Peeling removes every triangle, and each edge
   * takes at most kmax - 2 with it. The paper's Lemma 1 has three times the triangles here, which
   * is no bound: K4 joined to 20 further vertices has kmax 5, not 6.3.
   */
  int lowerBound() {
    return triangles == 0
        ? 2
        : Math.max(level, (int) ((triangles - 1) / (edges - unsupported)) + 3);
  }
}
