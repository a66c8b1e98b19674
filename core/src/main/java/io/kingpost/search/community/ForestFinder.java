package io.kingpost.search.community;

import io.kingpost.EdgeVisitor;
import io.kingpost.graph.Pairs;
import io.kingpost.graph.VertexSet;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds communities by walking the forests from one query vertex, a level at a time. */
final class ForestFinder implements Finder.OfTrusses {
  private final IndexReader index;
  private final Graph graph;
  private final int[] query;
  private final Deadline deadline;
  private final int start;

  /** No community above this level holds every query vertex. */
  private final int maxK;

  private final Neighbourhoods neighbourhoods;

  ForestFinder(IndexReader index, int[] query, Deadline deadline) {
    this.index = index;
    this.graph = index.graph();
    this.query = query;
    this.deadline = deadline;
    int smallest = query[0];
    int lowest = Integer.MAX_VALUE;
    for (int vertex : query) {
      smallest = graph.degree(vertex) < graph.degree(smallest) ? vertex : smallest;
      int highest = Arrays.stream(graph.read(vertex, Graph.Field.TRUSSNESS)).max().orElse(0);
      lowest = Math.min(lowest, highest);
    }
    start = smallest;
    maxK = lowest;
    neighbourhoods = new Neighbourhoods(graph, index.workSpace() / 4);
  }

  @Override
  public Source at(int k) {
    return walkAll(Math.max(k, LOWEST_K))::forEach;
  }

  @Override
  public Found restore(long handle) {
    Walked community = new Walked(Pairs.first(handle), Pairs.second(handle));
    try (ForestWalk walk = newWalk(community.level)) {
      community.measure(walk);
    }
    return community;
  }

  /** A community at k lies inside one at each lower level, so the levels can be bisected. */
  @Override
  public int highestK() {
    int low = LOWEST_K;
    int high = maxK;
    for (int guess = high; low < high; guess = (low + high + 1) / 2) {
      if (query.length == 1 || !walkAll(guess).isEmpty()) {
        low = guess;
      } else {
        high = guess - 1;
      }
    }
    return low;
  }

  /** Skips levels: the communities stay the same until k passes the least of their own k. */
  @Override
  public void forEachDistinct(Visitor visitor) {
    Set<Walked.Identity> seen = new HashSet<>();
    for (int k = LOWEST_K; k <= maxK; ) {
      int unchangedUpTo = maxK;
      for (Walked community : walkAll(k)) {
        unchangedUpTo = Math.min(unchangedUpTo, community.k());
        if (seen.add(new Walked.Identity(community.k(), community.leastEdge()))) {
          visitor.visit(community, k);
        }
      }
      k = unchangedUpTo + 1;
    }
  }

  private List<Walked> walkAll(int k) {
    List<Walked> found = new ArrayList<>();
    if (k > maxK) {
      return found;
    }
    try (ForestWalk walk = newWalk(k)) {
      Neighbourhood around = neighbourhoods.of(start, k);
      for (int i = 0; i < around.degree(); i++) {
        if (around.trussness(i) >= k && !walk.hasVisited(around.firstArc() + i)) {
          Walked community = new Walked(k, around.target(i));
          if (community.measure(walk)) {
            found.add(community);
          }
        }
      }
    }
    return found;
  }

  private ForestWalk newWalk(int k) {
    return new ForestWalk(graph, neighbourhoods, k, index.workSpace() / 4 * 3, deadline);
  }

  /** A community stored as one of its edges. Listing it repeats the walk from that edge. */
  private final class Walked extends Found {
    private record Identity(int k, long leastEdge) {}

    private final int level;
    private final int seed;
    private int leastTrussness = Integer.MAX_VALUE;
    private int vertexCount;
    private long edgeCount;
    private long leastEdge = Long.MAX_VALUE;

    Walked(int level, int seed) {
      super(ForestFinder.this.graph, ForestFinder.this.deadline);
      this.level = level;
      this.seed = seed;
    }

    /** Takes the counts, and returns whether the community holds the whole query. */
    boolean measure(ForestWalk walk) {
      VertexSet vertices = new VertexSet(index.graph().vertexCount());
      walk.from(
          start,
          seed,
          (source, target, trussness) -> {
            vertices.add(source);
            vertices.add(target);
            edgeCount++;
            leastTrussness = Math.min(leastTrussness, trussness);
            leastEdge = Math.min(leastEdge, Pairs.of(source, target));
          });
      vertexCount = vertices.size();
      return Arrays.stream(query).allMatch(vertices::contains);
    }

    @Override
    public int k() {
      return leastTrussness;
    }

    @Override
    public int vertexCount() {
      return vertexCount;
    }

    @Override
    public long edgeCount() {
      return edgeCount;
    }

    @Override
    long leastEdge() {
      return leastEdge;
    }

    @Override
    long handle() {
      return Pairs.of(level, seed);
    }

    @Override
    public void forEachEdge(EdgeVisitor visitor) {
      try (ForestWalk walk = newWalk(level)) {
        walk.from(start, seed, visitor);
      }
    }
  }
}
