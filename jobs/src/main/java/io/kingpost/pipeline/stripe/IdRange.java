package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.StageStore;
import java.io.Serializable;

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
}
