package io.kingpost.search.closest;

import static java.util.Objects.requireNonNull;

import io.kingpost.ClosestCommunity;
import io.kingpost.index.read.Graph;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.TrussPaths;
import io.kingpost.search.subgraph.WorkSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Local closest truss community search (LCTC): joins the query by a Steiner tree under truss
 * distance, expands that to eta vertices, and shrinks the best truss among them.
 *
 * <p>Two steps go past the paper. The tree gains shortest paths between query vertices, without
 * which the distance is often several hops too high. And where expanding breadth first cuts through
 * the truss that holds the tree, a second expansion takes the tree's triangles first.
 */
final class LocalSearch {

  private final Graph graph;
  private final int[] query;
  private final ClosestSearch.Request request;
  private final WorkSpace space;
  private final TrussPaths paths;

  /** The paths of the Steiner tree, and then the shortcuts. */
  private final List<int[]> skeleton = new ArrayList<>();

  private final IntLinkedOpenHashSet joined = new IntLinkedOpenHashSet();

  /** No truss at the tree's level has a query distance below this. */
  private int leastDistance = 1;

  LocalSearch(Graph graph, int[] query, ClosestSearch.Request request, WorkSpace space) {
    this.graph = graph;
    this.query = query;
    this.request = request;
    this.space = space;
    paths = new TrussPaths(StoredTruss.at(graph, 2, space.deadline()));
  }

  /** Searches at a level in a range. Finds nothing only if none of them connects the query. */
  Optional<ClosestCommunity> run(int lowest, int highest) {
    int k = growTree(lowest, highest);
    if (k == 0) {
      return Optional.empty();
    }
    addShortcuts(k);
    StoredTruss stored = StoredTruss.at(graph, k, space.deadline());
    if (query.length == 1) {
      // Where its neighbours alone make a truss, no wider expansion can do better.
      int[] neighbours = stored.ball(query, 1);
      ClosestCommunity found =
          neighbours.length <= request.eta() ? shrink(stored, neighbours, k) : null;
      if (found != null) {
        return Optional.of(found);
      }
      joinStrongestNeighbour(stored);
    }
    ClosestCommunity plain = shrink(stored, expansion(stored).fill(), k);
    if (plain != null && plain.queryDistance() <= leastDistance + 1) {
      return Optional.of(plain);
    }
    Expansion second = expansion(stored);
    // Under a fixed k the answer must be found however many vertices it takes.
    second.close(skeleton, request.k().isPresent() ? Integer.MAX_VALUE : request.eta());
    ClosestCommunity closed = shrink(stored, second.fill(), plain == null ? lowest : k);
    boolean better =
        plain == null || (closed != null && closed.queryDistance() < plain.queryDistance());
    return Optional.of(requireNonNull(better ? closed : plain));
  }

  /**
   * Joins each query vertex to the tree so far. Returns the tree's level, or 0 if one cannot be.
   */
  private int growTree(int lowest, int highest) {
    int k = highest;
    joined.add(query[0]);
    for (int vertex : query) {
      if (!joined.contains(vertex)) {
        TrussPaths.Route route =
            paths.cheapest(vertex, joined.toIntArray(), lowest, k, request.gamma());
        if (route == null) {
          return 0;
        }
        k = Math.min(k, route.level());
        join(route.vertices());
      }
    }
    return k;
  }

  private void addShortcuts(int k) {
    for (int i = 0; i < StoredTruss.landmarks(query).length; i++) {
      for (int j = i + 1; j < query.length && joined.size() < request.eta() / 2; j++) {
        TrussPaths.Route route = requireNonNull(paths.shortest(query[i], new int[] {query[j]}, k));
        leastDistance = Math.max(leastDistance, route.hops());
        if (joined.size() + route.hops() <= request.eta()) {
          join(route.vertices());
        }
      }
    }
  }

  private void joinStrongestNeighbour(StoredTruss stored) {
    int strongest = 0;
    for (int arc = 0, degree = stored.read(query[0]); arc < degree; arc++) {
      strongest = stored.trussness(arc) > stored.trussness(strongest) ? arc : strongest;
    }
    join(new int[] {query[0], stored.target(strongest)});
  }

  private void join(int[] path) {
    skeleton.add(path);
    joined.addAll(IntArrayList.wrap(path));
  }

  private Expansion expansion(StoredTruss stored) {
    return new Expansion(stored, joined.toIntArray(), request.eta(), space);
  }

  /** Shrinks the best k-truss among some vertices, or returns null if k would be too low. */
  private @Nullable ClosestCommunity shrink(StoredTruss stored, int[] vertices, int lowest) {
    Subgraph expanded = Subgraph.induced(stored, vertices, space);
    int[] inside = requireNonNull(expanded.find(query));
    Shrinking best = null;
    int low = lowest;
    int high = stored.k();
    for (int k = high; low <= high; k = (low + high + 1) / 2) {
      ShrinkingTruss truss = new ShrinkingTruss(expanded, k, space);
      Shrinking shrinking = new Shrinking(truss, inside, space.deadline());
      if (shrinking.shrink(k == stored.k() ? leastDistance : 1, vertices.length, 0)) {
        best = shrinking;
        low = k + 1;
      } else {
        high = k - 1;
      }
    }
    if (best == null) {
      return null;
    }
    best.trim();
    return best.result();
  }
}
