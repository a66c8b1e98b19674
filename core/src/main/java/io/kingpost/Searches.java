package io.kingpost;

import io.kingpost.index.IndexReader;
import io.kingpost.limit.Deadline;
import io.kingpost.search.bounded.BoundedSearch;
import io.kingpost.search.closest.ClosestSearch;
import io.kingpost.search.community.CommunitySearch;
import io.kingpost.search.community.Level;
import io.kingpost.search.community.TrussEdges;
import io.kingpost.search.maxtruss.MaxTrussSearch;
import io.kingpost.search.measure.Measuring;
import io.kingpost.search.reason.Reasons;
import io.kingpost.spill.ScratchDisk;
import java.util.Optional;

/** Hands each query of a {@link Snapshot} to the search that answers it. */
final class Searches {
  private Searches() {}

  static Iterable<Community> communities(IndexReader index, CommunityQuery query) {
    CommunityQuery.Settings asked = query.settings;
    String wayOut;
    if (asked.model != CommunityQuery.Model.TRUSS) {
      wayOut = "raise k(), or use model(TRUSS)";
    } else if (asked.method == CommunityQuery.Method.FOREST) {
      wayOut = "use method(TREE)";
    } else {
      wayOut = "ask for less with a higher k(), limit() or maxSize()";
    }
    return CommunitySearch.run(index, request(query), Deadline.after(asked.timeout, wayOut));
  }

  static String whyNone(IndexReader index, CommunityQuery query) {
    boolean given = query.settings.rule == CommunityQuery.LevelRule.GIVEN;
    return Reasons.of(index, request(query), given ? query.settings.number : 0);
  }

  private static CommunitySearch.Request request(CommunityQuery query) {
    CommunityQuery.Settings asked = query.settings;
    Level level =
        switch (asked.rule) {
          case GIVEN -> Level.at(asked.number);
          case HIGHEST -> Level.HIGHEST;
          case ANY -> Level.ANY;
          case MOST_DIVERSE -> Level.MOST_DIVERSE;
          case BY_ID -> Level.ofId(asked.number);
        };
    return new CommunitySearch.Request(
        level,
        asked.ids,
        asked.method == CommunityQuery.Method.FOREST,
        asked.ego,
        asked.limit,
        asked.model,
        new CommunitySearch.Conditions(
            asked.listed, asked.atLeast, asked.minSize, asked.maxSize, asked.inside),
        asked.order);
  }

  static Optional<ClosestCommunity> closest(IndexReader index, ClosestQuery query) {
    String wayOut =
        query.settings.method() == ClosestQuery.Method.LOCAL ? "lower eta()" : "use method(LOCAL)";
    return ClosestSearch.run(index, request(query), Deadline.after(query.timeout, wayOut));
  }

  static String whyNone(IndexReader index, ClosestQuery query) {
    return Reasons.of(index, request(query));
  }

  private static ClosestSearch.Request request(ClosestQuery query) {
    ClosestQuery.Settings asked = query.settings;
    return new ClosestSearch.Request(
        asked.ids(), asked.method(), asked.k(), asked.eta(), asked.gamma(), asked.smallest());
  }

  static Iterable<Community> bounded(IndexReader index, BoundedQuery query) {
    String wayOut;
    if (query.settings.smallest()) {
      wayOut = "take the best answer so far, which may not be the smallest";
    } else if (query.settings.limit() > 1) {
      wayOut = "lower limit()";
    } else {
      wayOut = "raise maxSize() or lower k(); a search is hardest near the smallest size that fits";
    }
    return BoundedSearch.run(index, request(query), Deadline.after(query.timeout, wayOut));
  }

  static String whyNone(IndexReader index, BoundedQuery query) {
    return Reasons.of(index, request(query));
  }

  private static BoundedSearch.Request request(BoundedQuery query) {
    BoundedQuery.Settings asked = query.settings;
    if (asked.ids().isEmpty()) {
      throw KingpostException.badInput("bounded needs a query vertex. Give one with containing().");
    }
    return new BoundedSearch.Request(
        asked.ids(), asked.k(), asked.maxSize(), asked.strategy(), asked.limit(), asked.smallest());
  }

  static Measures measures(IndexReader index, Community result) {
    return Measuring.of(index, result);
  }

  static MaxTruss maxTruss(IndexReader index, MaxTrussQuery query) {
    MaxTrussSearch search =
        new MaxTrussSearch(
            index,
            query.method,
            query.progress,
            Deadline.after(query.timeout, "raise memory(), or search a full index"),
            new ScratchDisk());
    return query.save ? search.save(query.runId) : search.run();
  }

  static void forEachEdge(IndexReader index, int k, EdgeVisitor visitor) {
    TrussEdges.forEach(index, Arguments.k(k), visitor);
  }
}
