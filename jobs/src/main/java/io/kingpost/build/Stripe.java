package io.kingpost.build;

import io.kingpost.cluster.Scratch;
import io.kingpost.kernel.Adjacency;
import java.io.Serializable;

/**
 * A range of vertices with their stored lists. It may be empty.
 *
 * @param firstArc the number of arcs in the stripes before it
 */
record Stripe(int firstVertex, int vertexCount, long firstArc, int arcCount, Scratch.Ref stored)
    implements Serializable {
  int endVertex() {
    return firstVertex + vertexCount;
  }

  long endArc() {
    return firstArc + arcCount;
  }

  /** Reads some entries of the lists' offsets. */
  int[] offsets(int[] rows, Scratch scratch) {
    return scratch.select(stored, 0, rows);
  }

  /** Reads the targets of some arcs. */
  int[] targets(int[] arcs, Scratch scratch) {
    return scratch.select(stored, 1, arcs);
  }

  Adjacency lists(Scratch scratch) {
    return Packets.lists(firstVertex, scratch.getOften(stored));
  }
}
