package io.kingpost.build;

import io.kingpost.cluster.Scratch;
import java.io.Serializable;

/**
 * The ids of a range of vertices.
 *
 * @param hashes by vertex, for fingerprints
 */
record IdRange(int firstVertex, int vertexCount, Scratch.Ref ids, Scratch.Ref hashes)
    implements Serializable {
  int endVertex() {
    return firstVertex + vertexCount;
  }
}
