package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import java.io.Serializable;

/**
 * A range of vertices with their stored lists. It may be empty.
 *
 * @param firstArc the number of arcs in the slices before it
 */
public record Slice(
    int firstVertex, int vertexCount, long firstArc, int arcCount, StageStore.Ref stored)
    implements Serializable {

  public int endVertex() {
    return firstVertex + vertexCount;
  }

  /** Returns the bytes of its offsets, and of so many for each arc. */
  public long bytes(int bytesPerArc) {
    return (long) bytesPerArc * arcCount + (long) Integer.BYTES * vertexCount;
  }

  long endArc() {
    return firstArc + arcCount;
  }

  public Adjacency lists(StageStore scratch) {
    return arcCount == 0
        ? new Adjacency(firstVertex, new int[vertexCount + 1], new int[0])
        : Packets.lists(firstVertex, scratch.getOften(stored));
  }
}
