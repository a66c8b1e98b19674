package io.kingpost.search.closest;

import io.kingpost.ClosestCommunity;
import io.kingpost.ClosestQuery;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.WorkSpace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A search for the closest truss community, by any method. */
public final class ClosestSearch {
  /**
   * What is asked; see {@link ClosestQuery}.
   *
   * @param k the level, if it is fixed
   */
  public record Request(
      List<String> ids,
      ClosestQuery.Method method,
      OptionalInt k,
      int eta,
      double gamma,
      boolean smallest) {}

  private ClosestSearch() {}

  public static Optional<ClosestCommunity> run(
      IndexReader index, Request request, Deadline deadline) {
    Graph graph = index.graph();
    int kmax = index.truss().kmax();
    int highest = request.k().orElse(kmax);
    int lowest = request.k().orElse(2);
    int[] query = index.vertices(request.ids());
    for (int vertex : query) {
      deadline.check();
      int[] trussness = graph.read(vertex, Graph.Field.TRUSSNESS);
      highest = Math.min(highest, Arrays.stream(trussness).max().orElse(0));
    }
    if (highest < lowest) {
      return Optional.empty();
    }
    boolean local = request.method() == ClosestQuery.Method.LOCAL;
    String wayOut =
        local ? "lower eta()" + (request.k().isPresent() ? " or atK()" : "") : "use method(LOCAL)";
    WorkSpace space = new WorkSpace(index.workSpace(), deadline, wayOut);
    Optional<ClosestCommunity> found =
        local
            ? new LocalSearch(graph, query, request, space).run(lowest, highest)
            : searchGlobally(graph, query, request.method(), lowest, highest, space);
    if (found.isEmpty() || !request.smallest()) {
      return found;
    }
    StoredTruss stored = StoredTruss.at(graph, found.get().k(), deadline);
    return Optional.of(MinimalAnswer.of(found.get(), stored, query, space));
  }

  private static Optional<ClosestCommunity> searchGlobally(
      Graph graph,
      int[] query,
      ClosestQuery.Method method,
      int lowest,
      int highest,
      WorkSpace space) {
    GlobalSearch search = new GlobalSearch(graph, query, space);
    int k = search.level(lowest, highest);
    if (k == 0) {
      return Optional.empty();
    } else if (method == ClosestQuery.Method.MAXIMAL) {
      return Optional.of(new MaximalTruss(graph, k, query, space.deadline()));
    }
    return Optional.of(search.run(k, method == ClosestQuery.Method.BULK ? 1 : 0));
  }
}
