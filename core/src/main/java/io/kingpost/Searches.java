package io.kingpost;

import io.kingpost.index.IndexReader;
import io.kingpost.limit.Deadline;
import io.kingpost.search.bounded.BoundedSearch;
import io.kingpost.search.closest.ClosestSearch;
import io.kingpost.search.community.CommunitySearch;
import io.kingpost.search.community.Level;
import io.kingpost.search.community.TrussEdges;
import io.kingpost.search.maxtruss.MaxTrussSearch;
import io.kingpost.spill.ScratchDisk;
import java.util.Optional;

/** Hands each query of a {@link Snapshot} to the search that answers it. */
final class Searches {
  private Searches() {}

  static Iterable<Community> communities(IndexReader index, CommunityQuery query) {
    CommunityQuery.Settings asked = query.settings;
    Level level =
        switch (asked.rule()) {
          case GIVEN -> Level.at(asked.k());
          case HIGHEST -> Level.HIGHEST;
          case ANY -> Level.ANY;
          case MOST_DIVERSE -> Level.MOST_DIVERSE;
        };
    return CommunitySearch.run(
        index,
        new CommunitySearch.Request(
            level, asked.ids(), asked.byForest(), asked.ego(), asked.limit()),
        Deadline.after(query.timeout));
  }

  static Optional<ClosestCommunity> closest(IndexReader index, ClosestQuery query) {
    ClosestQuery.Settings asked = query.settings;
    return ClosestSearch.run(
        index,
        new ClosestSearch.Request(
            asked.ids(), asked.method(), asked.k(), asked.eta(), asked.gamma()),
        Deadline.after(query.timeout));
  }

  static Iterable<Community> bounded(IndexReader index, BoundedQuery query) {
    BoundedQuery.Settings asked = query.settings;
    if (asked.ids().isEmpty()) {
      throw KingpostException.badInput("bounded needs a query vertex. Give one with containing().");
    }
    return BoundedSearch.run(
        index,
        new BoundedSearch.Request(
            asked.ids(), asked.k(), asked.maxSize(), asked.strategy(), asked.limit()),
        Deadline.after(query.timeout));
  }

  static MaxTruss maxTruss(IndexReader index, MaxTrussQuery query) {
    MaxTrussSearch search =
        new MaxTrussSearch(
            index, query.method, query.progress, Deadline.after(query.timeout), new ScratchDisk());
    return query.save ? search.save(query.runId) : search.run();
  }

  static void forEachEdge(IndexReader index, int k, EdgeVisitor visitor) {
    TrussEdges.forEach(index, Arguments.k(k), visitor);
  }
}
