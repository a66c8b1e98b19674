package io.kingpost.search.closest;

import io.kingpost.ClosestCommunity;
import io.kingpost.ClosestQuery;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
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
      List<String> ids, ClosestQuery.Method method, OptionalInt k, int eta, double gamma) {}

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
    if (request.method() == ClosestQuery.Method.LOCAL) {
      String wayOut = "lower eta()" + (request.k().isPresent() ? " or atK()" : "");
      WorkSpace space = new WorkSpace(index.workSpace(), deadline, wayOut);
      return new LocalSearch(graph, query, request, space).run(lowest, highest);
    }
    WorkSpace space = new WorkSpace(index.workSpace(), deadline, "use method(LOCAL)");
    int slack = request.method() == ClosestQuery.Method.BULK ? 1 : 0;
    return new GlobalSearch(graph, query, space).run(lowest, highest, slack);
  }
}
