package io.kingpost.search.bounded;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.WorkSpace;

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
}
