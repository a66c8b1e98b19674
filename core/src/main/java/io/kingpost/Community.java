package io.kingpost;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;

/**
 * One result of a search. Its counts are at hand; its vertices and edges are read from the index
 * each time they are listed, so a result of any size takes little memory. Listing needs the
 * snapshot to be open, and counts against the search's time limit. Safe to share among threads.
 *
 * <p>Kingpost implements this interface, and may add methods to it.
 */
public interface Community {
  /**
   * A community's place in the tree.
   *
   * @param id names it within one snapshot
   * @param parent the id of the next larger community, if there is one
   * @param fingerprint the same for this edge set in every index
   */
  record Node(int id, OptionalInt parent, long fingerprint) {}

  /**
   * Returns the highest k at which it meets its model, which can be above the k asked for. For a
   * community of the tree that is the least trussness among its edges.
   */
  int k();

  /** Returns the number of its vertices. */
  int vertexCount();

  /** Returns the number of its edges. */
  long edgeCount();

  /** Returns the share of its pairs of vertices that are edges. */
  default double density() {
    return 2.0 * edgeCount() / ((double) vertexCount() * (vertexCount() - 1));
  }

  /** Returns its place in the tree, if it came from there. */
  default Optional<Node> node() {
    return Optional.empty();
  }

  /** Returns how many vertices of {@link CommunityQuery#containingAtLeast} it holds, if asked. */
  default OptionalInt matched() {
    return OptionalInt.empty();
  }

  /** Lists its edges, each once, in no set order. */
  void forEachEdge(EdgeVisitor visitor);

  /** Lists its vertices in id order. Costs a pass over its edges and a bit for each vertex. */
  void forEachVertex(IntConsumer visitor);
}
