package io.kingpost.update.repair;

import io.kingpost.update.repair.WorkingTree.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A community after insertions, as {@link TreeMerge} works it out. It is made of whole old
 * communities and of risen edges. The largest of those communities is its <i>base</i>.
 */
final class MergedCommunity {
  final int k;
  @Nullable MergedCommunity parent;
  @Nullable Node base;

  /** The old communities of exactly this k that it takes in. */
  final List<Node> olds = new ArrayList<>(1);

  long edgeCount;
  long fingerprint;

  /** Its ends are in id order. Negative until an edge is known. */
  long leastEdge = -1;

  /** How many of its vertices its base lacks. */
  int verticesGained;

  /** The last vertex that was found to be in it. */
  int lastVertex = -1;

  long largestChild;

  /** Its node in the repaired tree; or if it is only its child over again, its parent's node. */
  @Nullable Node node;

  MergedCommunity(int k) {
    this.k = k;
  }

  /** Adds counts, which may be negative, and an edge that it holds. */
  void add(long edges, long hash, long edge, WorkingGraph graph) {
    edgeCount += edges;
    fingerprint += hash;
    leastEdge = leastEdge < 0 ? edge : graph.lesser(leastEdge, edge);
  }

  /**
   * Makes an old community the base if it is the largest so far.
   *
   * @return the smaller of it and the former base, unless that lies inside one of the {@link #olds}
   */
  @Nullable Node offer(Node old) {
    Node smaller = old;
    if (base == null || old.edgeCount > base.edgeCount) {
      smaller = base;
      base = old;
    }
    return smaller == null || smaller.at(k) != smaller ? null : smaller;
  }
}
