package io.kingpost.search.community;

import io.kingpost.graph.VertexSet;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.limit.Deadline;
import io.kingpost.search.community.CommunitySearch.Conditions;
import io.kingpost.search.subgraph.WorkSpace;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Turns communities into results: it cuts each down to the ego network if that was asked for, and
 * then applies the conditions on its vertices. Safe to share among threads.
 */
final class Filter {
  private static final int BYTES_PER_COUNT = 24;

  private final Conditions conditions;
  private final boolean ego;
  private final int[] query;
  private final VertexSet listed;

  /** The number of listed vertices in each node of the tree that holds any. */
  private final Int2IntOpenHashMap listedInNode = new Int2IntOpenHashMap();

  Filter(IndexReader index, CommunitySearch.Request request, int[] query, Deadline deadline) {
    conditions = request.conditions();
    ego = request.ego();
    this.query = query;
    listed = new VertexSet(conditions.listed().isEmpty() ? 0 : index.graph().vertexCount());
    if (!conditions.listed().isEmpty()) {
      WorkSpace space = new WorkSpace(index.workSpace(), deadline, "list fewer vertices");
      for (int vertex : index.knownVertices(conditions.listed())) {
        deadline.check();
        listed.add(vertex);
        countInAncestors(index.tree(), vertex);
        space.memory().require((long) BYTES_PER_COUNT * listedInNode.size());
      }
    }
  }

  private void countInAncestors(CommunityTree tree, int vertex) {
    tree.forEachHolding(tree.leaves(vertex), node -> listedInNode.addTo(node, 1));
  }

  /** Returns whether there are no conditions. */
  boolean acceptsAll() {
    return !conditions.countsVertices();
  }

  boolean accepts(Found whole) {
    return acceptsAll() || meets(resultOf(whole));
  }

  /** Passes a community's result on, if it meets the conditions. */
  void pass(Found whole, Consumer<Found> out) {
    Found result = resultOf(whole);
    if (acceptsAll() || meets(result)) {
      out.accept(result);
    }
  }

  Found resultOf(Found whole) {
    Found result = ego ? new Ego(whole, query) : whole;
    if (conditions.atLeast() > 0) {
      result.setMatched(countListed(result));
    }
    return result;
  }

  private int countListed(Found result) {
    if (result instanceof TreeCommunity stored) {
      return listedInNode.get(stored.treeNode());
    }
    int[] count = {0};
    result.forEachVertex(vertex -> count[0] += listed.contains(vertex) ? 1 : 0);
    return count[0];
  }

  private boolean meets(Found result) {
    return result.matched().orElse(0) >= conditions.atLeast()
        && result.vertexCount() >= conditions.minSize()
        && result.vertexCount() <= conditions.maxSize();
  }

  /**
   * Returns whether some subset of these distinct vertices could hold the query and be accepted.
   */
  boolean mayLieWithin(int[] vertices) {
    int asked = 0;
    int matched = 0;
    for (int vertex : vertices) {
      asked += Arrays.binarySearch(query, vertex) >= 0 ? 1 : 0;
      matched += conditions.atLeast() > 0 && listed.contains(vertex) ? 1 : 0;
    }
    return asked == query.length
        && matched >= conditions.atLeast()
        && vertices.length >= conditions.minSize();
  }
}
