package io.kingpost.search.bounded;

import static java.util.Objects.requireNonNull;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.WorkSpace;
import java.util.stream.IntStream;

/**
 * A search within one community that holds the query.
 *
 * @param query ascending, in the graph's numbers
 */
record Problem(StoredTruss community, int[] query, WorkSpace space, Answers answers) {
  int k() {
    return community.k();
  }

  /** Returns the most vertices that the next answer may have. It may fall during the search. */
  int maxSize() {
    return answers.maxSize();
  }

  /** Reads the k-truss among some ascending vertices. */
  ShrinkingTruss trussAmong(int[] vertices) {
    return new ShrinkingTruss(Subgraph.induced(community, vertices, space), k(), space);
  }

  /**
   * Offers the parts of the truss among some vertices, which include the query. False if no part
   * holds the query.
   */
  boolean offer(IntStream vertices) {
    ShrinkingTruss among = trussAmong(vertices.sorted().toArray());
    return answers.offerParts(among, requireNonNull(among.graph().find(query)));
  }
}
