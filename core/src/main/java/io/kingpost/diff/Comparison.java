package io.kingpost.diff;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * What a pass over the edges of two snapshots finds.
 *
 * @param joined the ends of the edges that lie in a new community and in no old one
 * @param left the ends of the edges that lie in an old community and in no new one
 */
record Comparison(Overlaps overlaps, Marked joined, Marked left) {
  /**
   * Some vertices of one snapshot.
   *
   * @param inOther gives a vertex's number in the other snapshot, or a negative one if it has none
   */
  record Marked(BitSet vertices, IntUnaryOperator inOther) {
    Marked(int vertexCount, IntUnaryOperator inOther) {
      this(new BitSet(vertexCount), inOther);
    }

    void add(int source, int target) {
      vertices.set(source);
      vertices.set(target);
    }
  }
}
