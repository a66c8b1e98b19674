package io.kingpost.pipeline.stripe;

import java.io.Serializable;
import java.util.List;

/** The whole graph, as slices in the order of their vertices. */
public record Slices(List<Slice> all) implements Serializable {
  public int count() {
    return all.size();
  }

  public Slice get(int slice) {
    return all.get(slice);
  }

  public int vertexCount() {
    return get(count() - 1).endVertex();
  }

  public long arcCount() {
    return get(count() - 1).endArc();
  }

  /**
   * Returns, ascending, the last vertex of each slice. That of an empty one is its predecessor's.
   */
  public int[] lastVertices() {
    return all.stream().mapToInt(slice -> slice.endVertex() - 1).toArray();
  }
}
