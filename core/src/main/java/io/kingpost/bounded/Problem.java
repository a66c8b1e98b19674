package io.kingpost.bounded;

import io.kingpost.subgraph.ShrinkingTruss;
import io.kingpost.subgraph.StoredTruss;
import io.kingpost.subgraph.Subgraph;
import io.kingpost.subgraph.WorkSpace;

/**
 * A search within one community that holds the query.
 *
 * @param query ascending, in the graph's numbers
 */
record Problem(StoredTruss community, int[] query, int maxSize, WorkSpace space, Answers answers) {
  int k() {
    return community.k();
  }

  /** Reads the k-truss among some ascending vertices. */
  ShrinkingTruss trussAmong(int[] vertices) {
    return new ShrinkingTruss(Subgraph.induced(community, vertices, space), k(), space);
  }
}
