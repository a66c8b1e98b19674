package io.kingpost.search.bounded;

import io.kingpost.Community;
import io.kingpost.graph.Pairs;
import io.kingpost.search.subgraph.HeldCommunity;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.WorkSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The answers so far. No two have the same vertices. */
final class Answers {
  private static final int BYTES_PER_ANSWER = 256;
  private static final int BYTES_PER_VERTEX = 8;
  private static final int BYTES_PER_EDGE = 12;

  /** An answer with its least edge, packed as {@link Pairs} does. */
  private record Answer(Community community, long leastEdge) {}

  /** In a search for the smallest answer, a size that none can be below. Otherwise 0. */
  private int leastSize;

  private int maxSize;
  private final long limit;
  private final WorkSpace space;
  private final Map<IntArrayList, Answer> byVertices = new LinkedHashMap<>();
  private long bytes;

  Answers(int maxSize, long limit, WorkSpace space) {
    this.maxSize = maxSize;
    this.limit = limit;
    this.space = space;
  }

  /** Keeps only the smallest answer, and lowers {@link #maxSize} below each one that it takes. */
  static Answers smallest(int leastSize, int maxSize, WorkSpace space) {
    Answers answers = new Answers(maxSize, 1, space);
    answers.leastSize = leastSize;
    return answers;
  }

  int maxSize() {
    return maxSize;
  }

  /** Returns the size at which making an answer smaller gains nothing. */
  int goodSize() {
    return leastSize > 0 ? leastSize : maxSize;
  }

  boolean enough() {
    return leastSize > 0 ? maxSize < leastSize : byVertices.size() >= limit;
  }

  boolean wantsSeveral() {
    return limit > 1;
  }

  int count() {
    return byVertices.size();
  }

  boolean isEmpty() {
    return byVertices.isEmpty();
  }

  /** Offers each triangle-connected component that holds the query. False if there is none. */
  boolean offerParts(ShrinkingTruss truss, int[] query) {
    List<int[]> parts = Parts.holding(truss, query);
    for (int[] part : parts) {
      space.deadline().check();
      offer(new HeldCommunity(truss, part, space.deadline()));
    }
    return !parts.isEmpty();
  }

  /** Takes a triangle-connected k-truss that holds the query, if it fits and is new. */
  void offer(Community community) {
    if (enough() || community.vertexCount() > maxSize) {
      return;
    }
    if (limit == 1) {
      // A single answer is neither compared nor sorted, so its vertices need not be read.
      byVertices.put(new IntArrayList(), new Answer(community, 0));
      maxSize = leastSize > 0 ? community.vertexCount() - 1 : maxSize;
      return;
    }
    IntArrayList vertices = new IntArrayList(community.vertexCount());
    community.forEachVertex(vertices::add);
    if (!byVertices.containsKey(vertices)) {
      bytes += BYTES_PER_ANSWER + (long) BYTES_PER_VERTEX * vertices.size();
      bytes += community.node().isPresent() ? 0 : BYTES_PER_EDGE * community.edgeCount();
      space.memory().require(bytes);
      long[] least = {Long.MAX_VALUE};
      community.forEachEdge((from, to, level) -> least[0] = Math.min(least[0], Pairs.of(from, to)));
      byVertices.put(vertices, new Answer(community, least[0]));
    }
  }

  /** Returns them largest first, then by their least edge. */
  List<Community> inOrder() {
    return byVertices.values().stream()
        .sorted(
            Comparator.<Answer>comparingLong(answer -> -answer.community.edgeCount())
                .thenComparingLong(Answer::leastEdge))
        .map(Answer::community)
        .toList();
  }
}
