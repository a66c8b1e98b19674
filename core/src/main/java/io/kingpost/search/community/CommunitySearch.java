package io.kingpost.search.community;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.CommunityQuery.Model;
import io.kingpost.CommunityQuery.Order;
import io.kingpost.KingpostException;
import io.kingpost.index.IndexReader;
import io.kingpost.limit.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a community search: finds the communities, filters them, chooses the level, and sorts. */
public final class CommunitySearch {
  /** What is asked; see {@link CommunityQuery}. */
  public record Request(
      Level level,
      List<String> ids,
      boolean byForest,
      boolean ego,
      long limit,
      Model model,
      Conditions conditions,
      @Nullable Order order) {
    /** Asks for truss communities in the default order, with no further conditions. */
    public Request(Level level, List<String> ids, boolean byForest, boolean ego, long limit) {
      this(level, ids, byForest, ego, limit, Model.TRUSS, Conditions.NONE, null);
    }
  }

  /**
   * What a result must meet besides holding the query.
   *
   * @param atLeast how many of the listed ids it must hold
   * @param inside the id of a community that it must be or lie in
   */
  public record Conditions(
      List<String> listed, int atLeast, int minSize, int maxSize, @Nullable Integer inside) {
    public static final Conditions NONE = new Conditions(List.of(), 0, 0, Integer.MAX_VALUE, null);

    /** Returns whether there is a condition on the vertices. */
    public boolean countsVertices() {
      return atLeast > 0 || minSize > 0 || maxSize < Integer.MAX_VALUE;
    }
  }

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
    Filter filter = new Filter(index, request, query, deadline);
    Finder finder;
    if (request.model() != Model.TRUSS) {
      finder = new ModelFinder(index, request.model(), query, filter, deadline);
    } else if (request.byForest()) {
      finder = new ForestFinder(index, query, deadline);
    } else {
      finder = new TreeFinder(index, query, request.conditions().inside(), deadline);
    }
    Finder.Source chosen = request.level().select(finder, filter, kmax);
    return new SortedResults(
        out -> chosen.forEach(whole -> filter.pass(whole, out)),
        handle -> filter.resultOf(finder.restore(handle)),
        request.order(),
        request.limit(),
        index.workSpace());
  }

  /**
   * Returns the tree's nodes of the communities at k that hold the query, in the results' order.
   */
  public static int[] nodesAt(IndexReader index, int[] query, int k, Deadline deadline) {
    TreeFinder finder = new TreeFinder(index, query, null, deadline);
    IntArrayList nodes = new IntArrayList();
    for (Community community :
        new SortedResults(finder.at(k), finder::restore, null, Long.MAX_VALUE, index.workSpace())) {
      nodes.add(((TreeCommunity) community).treeNode());
    }
    return nodes.toIntArray();
  }
}
