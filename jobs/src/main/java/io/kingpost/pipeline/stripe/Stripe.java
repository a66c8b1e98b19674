package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import java.io.Serializable;

/**
 * A range of vertices with their stored lists. It may be empty.
 *
 * @param firstArc the number of arcs in the stripes before it
 */
public record Stripe(
    int firstVertex, int vertexCount, long firstArc, int arcCount, StageStore.Ref stored)
    implements Serializable {
  public int endVertex() {
    return firstVertex + vertexCount;
  }

  long endArc() {
    return firstArc + arcCount;
  }

  /** Reads some entries of the lists' offsets. */
  public int[] offsets(int[] rows, StageStore scratch) {
    return scratch.select(stored, 0, rows);
  }

  /** Reads the targets of some arcs. */
  public int[] targets(int[] arcs, StageStore scratch) {
    return scratch.select(stored, 1, arcs);
  }

  public Adjacency lists(StageStore scratch) {
    return Packets.lists(firstVertex, scratch.getOften(stored));
  }
}
