package io.kingpost.search.community;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.KingpostException;
import io.kingpost.index.IndexReader;
import io.kingpost.limit.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** Runs a community search: chooses the level, finds its communities, and orders them. */
public final class CommunitySearch {
  /** What is asked; see {@link CommunityQuery}. */
  public record Request(Level level, List<String> ids, boolean byForest, boolean ego, long limit) {}

  private CommunitySearch() {}

  public static Iterable<Community> run(IndexReader index, Request request, Deadline deadline) {
    int kmax = index.truss().kmax();
    int[] query = index.vertices(request.ids());
    if (query.length == 0 && (request.byForest() || request.ego())) {
      throw KingpostException.badInput(
          (request.ego() ? "ego()" : "method(FOREST)")
              + " needs a query vertex. Give one with containing().");
    }
    deadline.check();
    Finder finder =
        request.byForest()
            ? new ForestFinder(index, query, deadline)
            : new TreeFinder(index, query, deadline);
    Finder.Source chosen = request.level().select(finder, kmax);
    Finder.Source cut =
        request.ego() ? out -> chosen.forEach(whole -> out.accept(new Ego(whole, query))) : chosen;
    return new LargestFirst(cut, request.limit(), index.workSpace());
  }

  /**
   * Returns the tree's nodes of the communities at k that hold the query, in the results' order.
   */
  public static int[] nodesAt(IndexReader index, int[] query, int k, Deadline deadline) {
    Finder.Source found = new TreeFinder(index, query, deadline).at(k);
    IntArrayList nodes = new IntArrayList();
    for (Community community : new LargestFirst(found, Long.MAX_VALUE, index.workSpace())) {
      nodes.add(((TreeCommunity) community).treeNode());
    }
    return nodes.toIntArray();
  }
}
