package io.kingpost.search.maxtruss;

import io.kingpost.EdgeVisitor;
import io.kingpost.MaxTruss;
import io.kingpost.limit.Deadline;
import java.util.OptionalLong;
import java.util.function.IntConsumer;

/** An answer as the API gives it, with what it cost. */
record Result(
    KmaxTruss answer,
    int graphVertices,
    long bytesRead,
    long bytesWritten,
    OptionalLong savedIn,
    Deadline deadline)
    implements MaxTruss, Deadline.Holder {
  @Override
  public int k() {
    return answer.counts.k();
  }

  @Override
  public int vertexCount() {
    return answer.counts.vertices();
  }

  @Override
  public long edgeCount() {
    return answer.counts.edges();
  }

  @Override
  public void forEachEdge(EdgeVisitor visitor) {
    answer.edges.forEach(visitor);
  }

  @Override
  public void forEachVertex(IntConsumer visitor) {
    answer.edges.ends(graphVertices).forEach(visitor);
  }

  @Override
  public void close() {
    answer.close();
  }
}
