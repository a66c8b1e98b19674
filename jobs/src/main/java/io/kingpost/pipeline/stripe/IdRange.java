package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.StageStore;
import java.io.Serializable;
import java.util.List;

/**
 * The ids of a range of vertices.
 *
 * @param hashes by vertex, for fingerprints
 */
public record IdRange(int firstVertex, int vertexCount, StageStore.Ref ids, StageStore.Ref hashes)
    implements Serializable {
  public int endVertex() {
    return firstVertex + vertexCount;
  }

  /** Returns the hash of each of a slice's vertices. */
  public static long[] hashes(List<IdRange> ranges, Slice slice, StageStore scratch) {
    long[] hashes = new long[slice.vertexCount()];
    for (IdRange range : ranges) {
      int from = Math.max(range.firstVertex, slice.firstVertex());
      int count = Math.min(range.endVertex(), slice.endVertex()) - from;
      if (count > 0) {
        System.arraycopy(
            scratch.get(range.hashes).longs(0),
            from - range.firstVertex,
            hashes,
            from - slice.firstVertex(),
            count);
      }
    }
    return hashes;
  }
}
