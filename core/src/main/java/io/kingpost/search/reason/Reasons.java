package io.kingpost.search.reason;

import io.kingpost.Community;
import io.kingpost.CommunityQuery.Model;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import io.kingpost.search.bounded.BoundedSearch;
import io.kingpost.search.closest.ClosestSearch;
import io.kingpost.search.community.CommunitySearch;
import io.kingpost.search.community.CommunitySearch.Conditions;
import io.kingpost.search.community.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Says why a search had no answer: the first obstacle that a few look-ups show, or else what the
 * search proved. Each method assumes that its request found nothing.
 */
public final class Reasons {
  private static final int TRIANGLE = 3;

  private final IndexReader index;
  private final Graph graph;
  private final List<String> ids;
  private final int[] query;

  private Reasons(IndexReader index, List<String> ids) {
    this.index = index;
    this.ids = ids;
    graph = index.graph();
    query = index.vertices(ids);
  }

  /** Explains a community search, given the k that it fixed or else 0. */
  public static String of(IndexReader index, CommunitySearch.Request request, int k) {
    Reasons reasons = new Reasons(index, request.ids());
    boolean truss = request.model() == Model.TRUSS;
    return reasons
        .noCommunityAt(truss ? Math.max(k, TRIANGLE) : TRIANGLE)
        .or(() -> truss ? Optional.empty() : reasons.degreeBelow(k))
        .orElseGet(() -> unmet(request, k));
  }

  public static String of(IndexReader index, ClosestSearch.Request request) {
    int k = request.k().orElse(2);
    return new Reasons(index, request.ids())
        .trussnessBelow(k)
        .orElse(
            "The query vertices lie in different components of the "
                + (k == 2 ? "graph." : k + "-truss. Lower atK(), or leave it out."));
  }

  public static String of(IndexReader index, BoundedSearch.Request request) {
    Reasons reasons = new Reasons(index, request.ids());
    int k = Math.max(request.k(), TRIANGLE);
    String tooSmall =
        request.maxSize() < k
            ? "A " + k + "-truss has at least " + k + " vertices."
            : "Every triangle-connected "
                + k
                + "-truss that holds the query has more than "
                + request.maxSize()
                + " vertices.";
    return reasons.noCommunityAt(k).orElse(tooSmall + " Raise maxSize(), or use smallest() alone.");
  }

  private Optional<String> noCommunityAt(int k) {
    return trussnessBelow(k).or(() -> sharedOnlyBelow(k));
  }

  private Optional<String> trussnessBelow(int k) {
    if (query.length == 0) {
      return shortfall("The graph", "has no triangle", index.truss().kmax(), k);
    }
    StringJoiner sentences = new StringJoiner(" ");
    for (int vertex : query) {
      int highest = Arrays.stream(graph.read(vertex, Graph.Field.TRUSSNESS)).max().orElse(0);
      shortfall(quoted(vertex), "is in no triangle", highest, k).ifPresent(sentences::add);
    }
    return Optional.of(sentences.toString()).filter(text -> !text.isEmpty());
  }

  private static Optional<String> shortfall(String subject, String atTwo, int highest, int k) {
    if (highest >= k) {
      return Optional.empty();
    }
    return Optional.of(
        subject + " " + (highest < TRIANGLE ? atTwo : "reaches only k = " + highest) + ".");
  }

  private Optional<String> sharedOnlyBelow(int k) {
    if (query.length < 2) {
      return Optional.empty();
    }
    CommunitySearch.Request highest =
        new CommunitySearch.Request(Level.HIGHEST, ids, false, false, 1);
    for (Community shared : CommunitySearch.run(index, highest, Deadline.NEVER)) {
      return shared.k() >= k
          ? Optional.empty()
          : Optional.of("The query vertices share a community only up to k = " + shared.k() + ".");
    }
    return Optional.of(
        "The query vertices share no community at any k. The closest search needs only a path.");
  }

  private Optional<String> degreeBelow(int k) {
    return Arrays.stream(query)
        .filter(vertex -> graph.degree(vertex) < k)
        .mapToObj(vertex -> quoted(vertex) + " has only " + graph.degree(vertex) + " neighbours.")
        .findFirst();
  }

  private String quoted(int vertex) {
    return "'" + graph.id(vertex) + "'";
  }

  /** Restates the request, whose conditions no community met. */
  private static String unmet(CommunitySearch.Request request, int k) {
    Conditions conditions = request.conditions();
    StringJoiner unmet = new StringJoiner(" and ", " ", ".").setEmptyValue(" exists.");
    if (!request.ids().isEmpty()) {
      unmet.add("holds the query");
    }
    if (conditions.atLeast() > 0) {
      unmet.add("holds at least " + conditions.atLeast() + " of the listed vertices");
    }
    if (conditions.minSize() > 0) {
      unmet.add("has at least " + conditions.minSize() + " vertices");
    }
    if (conditions.maxSize() < Integer.MAX_VALUE) {
      unmet.add("has at most " + conditions.maxSize() + " vertices");
    }
    if (conditions.inside() != null) {
      unmet.add("lies inside community " + conditions.inside());
    }
    String model =
        switch (request.model()) {
          case TRUSS -> "";
          case CORE -> "k-core ";
          case ECC -> "k-edge-connected ";
        };
    return "No " + model + "community " + (k > 0 ? "at k = " + k : "of those asked for") + unmet;
  }
}
