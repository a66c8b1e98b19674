package io.kingpost.update;

import io.kingpost.BoundedQuery;
import io.kingpost.ClosestQuery;
import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.Snapshot;
import io.kingpost.graph.Pairs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** What every kind of search says of a snapshot, as lines of text with no community ids. */
public final class SearchAnswers {
  private static final int QUERIES = 6;

  /** A size-bounded search can take long on a larger graph. */
  private static final int FEW_VERTICES = 200;

  private SearchAnswers() {}

  public static List<String> of(String location) {
    return of(Snapshot.at(location));
  }

  public static List<String> of(Snapshot.Opener opener) {
    List<String> lines = new ArrayList<>();
    try (Snapshot snapshot = opener.open()) {
      Consumer<Community> note = community -> lines.add(describe(snapshot, community));
      snapshot.communities(CommunityQuery.anyK()).forEach(note);
      snapshot.communities(CommunityQuery.mostDiverse()).forEach(note);
      for (MaxTrussQuery.Method method :
          List.of(MaxTrussQuery.Method.INDEX, MaxTrussQuery.Method.LAZY)) {
        try (MaxTruss truss = snapshot.maxTruss(MaxTrussQuery.create().method(method))) {
          note.accept(truss);
        }
      }
      Random random = new Random(1);
      for (int i = 0; i < QUERIES; i++) {
        List<String> ids =
            random.ints(1 + i % 2, 0, snapshot.vertexCount()).mapToObj(snapshot::id).toList();
        for (CommunityQuery.Method method : CommunityQuery.Method.values()) {
          CommunityQuery query = CommunityQuery.atK(3 + i % 3).containing(ids).method(method);
          snapshot.communities(query).forEach(note);
          snapshot.communities(query.ego()).forEach(note);
          snapshot.communities(CommunityQuery.maxK().containing(ids).method(method)).forEach(note);
        }
        snapshot.closest(ClosestQuery.around(ids)).ifPresent(note);
        if (snapshot.vertexCount() <= FEW_VERTICES) {
          snapshot.bounded(BoundedQuery.of(3 + i % 2, 6).containing(ids).limit(3)).forEach(note);
        }
      }
    }
    return lines;
  }

  private static String describe(Snapshot snapshot, Community community) {
    List<String> ids = new ArrayList<>();
    community.forEachVertex(vertex -> ids.add(snapshot.id(vertex)));
    long[] edges = {0};
    community.forEachEdge(
        (a, b, k) -> edges[0] += new SplittableRandom(Pairs.of(a, b)).nextLong() * k);
    return List.of(
            community.k(),
            community.vertexCount(),
            community.edgeCount(),
            community.node().map(Community.Node::fingerprint),
            ids,
            edges[0])
        .toString();
  }
}
