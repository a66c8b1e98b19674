package io.kingpost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.CommunityQuery.Order;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @MethodSource("seeds")
  void conditionsAndOrdersAgreeWithTheOracle(long seed, @TempDir Path folder) {
    Oracle oracle = new Oracle(RandomGraphs.of(seed));
    Random random = new Random(seed);
    int n = oracle.graph().vertexCount();
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (Order order : Order.values()) {
        int minSize = random.nextInt(6);
        int maxSize = minSize + random.nextInt(20);
        List<Integer> listed = random.ints(8, 0, n).boxed().distinct().toList();
        int atLeast = 1 + random.nextInt(3);
        List<String> ids = new ArrayList<>(List.of("nobody"));
        listed.forEach(vertex -> ids.add(oracle.graph().ids().get(vertex)));
        ToLongFunction<Result> matched = r -> listed.stream().filter(r.vertices::contains).count();
        UnaryOperator<CommunityQuery> limited =
            query -> query.minSize(minSize).maxSize(maxSize).containingAtLeast(atLeast, ids);
        Function<List<SortedSet<Edge>>, List<Result>> accepted =
            all ->
                all.stream()
                    .map(edges -> new Result(oracle.k(edges), Oracle.vertices(edges), edges))
                    .filter(r -> r.vertices.size() >= minSize && r.vertices.size() <= maxSize)
                    .filter(r -> matched.applyAsLong(r) >= atLeast)
                    .toList();
        List<Result> highest = List.of();
        for (int k = 3; k <= oracle.kmax(); k++) {
          List<Result> atK = new ArrayList<>(accepted.apply(oracle.communities(k)));
          atK.sort(Comparator.comparingLong(matched).reversed());
          assertThat(run(snapshot, limited.apply(CommunityQuery.atK(k)))).isEqualTo(atK);
          highest = atK.isEmpty() ? highest : atK;
        }
        assertThat(run(snapshot, limited.apply(CommunityQuery.maxK()))).isEqualTo(highest);
        List<Result> any = new ArrayList<>(accepted.apply(oracle.distinctCommunities()));
        any.sort(Comparator.comparingDouble(result -> -score(result, order)));
        CommunityQuery ordered = limited.apply(CommunityQuery.anyK()).orderBy(order);
        assertThat(run(snapshot, ordered)).isEqualTo(any);
        assertThat(snapshot.communities(ordered))
            .map(community -> (long) community.matched().orElseThrow())
            .isEqualTo(any.stream().map(matched::applyAsLong).toList());
      }
    }
  }

  private static double score(Result result, Order order) {
    int size = result.vertices.size();
    return switch (order) {
      case EDGES -> result.edges.size();
      case VERTICES -> size;
      case K -> result.k;
      case DENSITY -> 2.0 * result.edges.size() / (size * (size - 1));
    };
  }

  /** After an update, a community's id is no longer its place in the tree. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void anIdNamesACommunityAndItsSubtree(long seed, @TempDir Path folder) {
    SmallGraph graph = RandomGraphs.of(seed);
    String location = OracleIndex.write(new Oracle(graph), folder);
    try (Snapshot first = Snapshot.open(location)) {
      Update update = first.update();
      graph.pairs().stream().limit(5).forEach(pair -> update.insert("new", pair.get(1)));
      update.insert("new", graph.ids().get(0));
      update.commit();
    }
    try (Snapshot snapshot = Snapshot.open(location)) {
      List<Result> all = run(snapshot, CommunityQuery.anyK());
      int position = 0;
      for (Community community : snapshot.communities(CommunityQuery.anyK())) {
        int id = community.node().orElseThrow().id();
        Result own = all.get(position++);
        assertThat(run(snapshot, CommunityQuery.withId(id))).containsExactly(own);
        assertThat(run(snapshot, CommunityQuery.atK(3).inside(id))).containsExactly(own);
        List<Result> below = all.stream().filter(r -> own.edges.containsAll(r.edges)).toList();
        assertThat(run(snapshot, CommunityQuery.anyK().inside(id))).isEqualTo(below);
        int vertex = own.vertices.last();
        assertThat(run(snapshot, CommunityQuery.anyK().inside(id).containing(snapshot.id(vertex))))
            .isEqualTo(below.stream().filter(r -> r.vertices.contains(vertex)).toList());
      }
      assertThatThrownBy(() -> snapshot.communities(CommunityQuery.withId(9999)))
          .hasMessageContaining("No community has the id 9999 in snapshot 2");
    }
  }

  /** A hub's 600 communities are more than the least memory holds, so they are sorted on disk. */
  @Test
  void theOrderIsTheSameWithLittleMemory(@TempDir Path folder) {
    String cliques =
        IntStream.range(0, 600)
            .mapToObj(i -> "hub-a" + i + "-b" + i + (i % 7 == 0 ? "-c" + i : ""))
            .collect(Collectors.joining(" "));
    String location = OracleIndex.write(new Oracle(SmallGraph.parse(cliques)), folder);
    CommunityQuery all = CommunityQuery.atK(3).containing("hub");
    try (Snapshot little = Snapshot.at(location).memory(256 << 10).open();
        Snapshot plenty = Snapshot.open(location)) {
      for (CommunityQuery query :
          List.of(
              all,
              all.ego().limit(560),
              all.method(CommunityQuery.Method.FOREST).orderBy(Order.DENSITY))) {
        assertThat(run(little, query)).hasSizeGreaterThan(550).isEqualTo(run(plenty, query));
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
