package io.kingpost;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every level option, by both methods, against the oracle. */
class CommunitySearchTest {
  private record Result(int k, SortedSet<Integer> vertices, SortedSet<Edge> edges) {}

  static LongStream seeds() {
    return LongStream.range(0, 80);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyLevelOptionAgreesWithTheOracle(long seed, @TempDir Path folder) {
    Oracle oracle = new Oracle(RandomGraphs.of(seed));
    Random random = new Random(seed);
    long memory = seed % 2 == 0 ? 256 << 10 : 64 << 20;
    try (Snapshot snapshot = Snapshot.at(OracleIndex.write(oracle, folder)).memory(memory).open()) {
      for (int trial = 0; trial < 12; trial++) {
        List<Integer> query =
            random.ints(trial % 4, 0, oracle.graph().vertexCount()).boxed().toList();
        List<SortedSet<Edge>> highest = List.of();
        List<SortedSet<Edge>> mostDiverse = List.of();
        for (int k = 2; k <= oracle.kmax() + 1; k++) {
          List<SortedSet<Edge>> atK = holding(query, oracle.communities(k));
          check(snapshot, oracle, CommunityQuery.atK(k), query, atK);
          if (!atK.isEmpty()) {
            highest = atK;
            mostDiverse = entropy(atK) >= entropy(mostDiverse) - 1e-9 ? atK : mostDiverse;
          }
        }
        check(snapshot, oracle, CommunityQuery.maxK(), query, highest);
        check(snapshot, oracle, CommunityQuery.mostDiverse(), query, mostDiverse);
        check(
            snapshot,
            oracle,
            CommunityQuery.anyK(),
            query,
            holding(query, oracle.distinctCommunities()));
      }
    }
  }

  private static List<SortedSet<Edge>> holding(List<Integer> query, List<SortedSet<Edge>> all) {
    return all.stream().filter(edges -> Oracle.vertices(edges).containsAll(query)).toList();
  }

  private static double entropy(List<SortedSet<Edge>> communities) {
    double total = communities.stream().mapToInt(edges -> Oracle.vertices(edges).size()).sum();
    return communities.stream()
        .mapToDouble(edges -> Oracle.vertices(edges).size() / total)
        .map(share -> -share * Math.log(share))
        .sum();
  }

  private static void check(
      Snapshot snapshot,
      Oracle oracle,
      CommunityQuery level,
      List<Integer> query,
      List<SortedSet<Edge>> answer) {
    CommunityQuery asked = level.containing(query.stream().map(oracle.graph().ids()::get).toList());
    List<Result> whole =
        answer.stream().map(e -> new Result(oracle.k(e), Oracle.vertices(e), e)).toList();
    assertThat(run(snapshot, asked)).isEqualTo(whole);
    assertThat(run(snapshot, asked.limit(2))).isEqualTo(whole.stream().limit(2).toList());
    if (!query.isEmpty()) {
      List<Result> egos =
          whole.stream()
              .map(result -> ego(result, query))
              .sorted(
                  Comparator.comparing(Result::edges, Oracle.RESULT_ORDER).thenComparing(Result::k))
              .toList();
      CommunityQuery walked = asked.method(CommunityQuery.Method.FOREST);
      assertThat(run(snapshot, walked)).isEqualTo(whole);
      assertThat(run(snapshot, asked.ego())).isEqualTo(egos);
      assertThat(run(snapshot, walked.ego())).isEqualTo(egos);
    }
  }

  private static Result ego(Result whole, List<Integer> query) {
    SortedSet<Integer> kept =
        Oracle.vertices(
            whole.edges().stream()
                .filter(e -> query.contains(e.src()) || query.contains(e.dst()))
                .toList());
    SortedSet<Edge> edges = new TreeSet<>(whole.edges());
    edges.removeIf(edge -> !kept.contains(edge.src()) || !kept.contains(edge.dst()));
    return new Result(whole.k(), kept, edges);
  }

  private static List<Result> run(Snapshot snapshot, CommunityQuery query) {
    List<Result> results = new ArrayList<>();
    for (Community community : snapshot.communities(query)) {
      List<Integer> vertices = new ArrayList<>();
      List<Edge> edges = new ArrayList<>();
      community.forEachVertex(vertices::add);
      community.forEachEdge((source, target, trussness) -> edges.add(new Edge(source, target)));
      assertThat(vertices).isSorted().hasSize(community.vertexCount());
      assertThat(edges).doesNotHaveDuplicates().hasSize((int) community.edgeCount());
      results.add(new Result(community.k(), new TreeSet<>(vertices), new TreeSet<>(edges)));
    }
    return results;
  }
}
