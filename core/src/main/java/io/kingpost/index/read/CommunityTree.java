package io.kingpost.index.read;

import io.kingpost.EdgeVisitor;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Tables;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The tree of all distinct communities. A <i>node</i> is a position in preorder, from 0 with no
 * gaps, so a community's descendants are a range of nodes. Safe to share among threads.
 *
 * <p><b>This also holds after updates</b>, whose overlays the reader renumbers. Two things then
 * differ from a fresh build. Siblings come in no set order, so break ties by {@link #leastEdge} and
 * never by node. And a node differs from its {@link #id}, which is what users and the tables see.
 */
public interface CommunityTree {
  int size();

  /** Returns the id by which the tables and the results name a community. */
  int id(int node);

  /** Returns the node of an id, or {@link Tables#NONE}. After updates this scans the tree. */
  default int node(int id) {
    if (id >= 0 && id < size() && id(id) == id) {
      return id;
    }
    return IntStream.range(0, size()).filter(node -> id(node) == id).findAny().orElse(Tables.NONE);
  }

  /** Returns the next larger community, or {@link Tables#NONE}. */
  int parent(int node);

  /** Returns the last node of the range that holds a community and all those inside it. */
  int lastDescendant(int node);

  /** Returns whether a community is or contains another. False for {@link Tables#NONE}. */
  default boolean holds(int node, int other) {
    return other >= node && other <= lastDescendant(node);
  }

  int k(int node);

  int vertexCount(int node);

  long edgeCount(int node);

  long fingerprint(int node);

  /** Returns a community's least edge, packed as {@link Pairs} does. */
  long leastEdge(int node);

  /** Returns, ascending, the communities that hold a vertex and have no child that does. */
  int[] leaves(int vertex);

  /** Lists the communities that hold a vertex, each once, given its {@link #leaves}. */
  default void forEachHolding(int[] leaves, IntConsumer visitor) {
    // In preorder, an ancestor that is not past the previous leaf is that leaf's ancestor too.
    int previous = Tables.NONE;
    for (int leaf : leaves) {
      for (int node = leaf; node > previous; node = parent(node)) {
        visitor.accept(node);
      }
      previous = leaf;
    }
  }

  /**
   * Scans a community's edges, in no set order, and calls {@code betweenPages} before each page of
   * them.
   */
  void forEachEdge(int node, EdgeVisitor visitor, Runnable betweenPages);
}
