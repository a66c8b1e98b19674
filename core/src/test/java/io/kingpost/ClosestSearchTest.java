package io.kingpost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.ClosestQuery.Method;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.oracle.SmallTrusses;
import io.kingpost.oracle.Trusses;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The methods against trying every vertex set, and against the paper's greedy loop. */
class ClosestSearchTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTryingEveryVertexSet(long seed) {
    Oracle oracle = new Oracle(RandomGraphs.of(seed, 10));
    Random random = new Random(seed);
    Map<Integer, Set<SortedSet<Edge>>> trusses = new HashMap<>();
    for (int k = 2; k <= oracle.kmax() + 1; k++) {
      trusses.put(k, new HashSet<>());
      for (Set<Integer> vertices : Trusses.vertexSets(oracle.graph())) {
        trusses.get(k).add(Trusses.among(oracle, vertices, k));
      }
    }
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (int trial = 0; trial < 8; trial++) {
        List<Integer> query = randomQuery(oracle, random, 1 + trial % 4);
        checkAllLevels(
            snapshot,
            oracle,
            query,
            k ->
                trusses.get(k).stream()
                    .mapToInt(edges -> Trusses.queryDistance(edges, query))
                    .min()
                    .orElseThrow());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithDeletingOneVertexAtATime(long seed) {
    Oracle oracle = new Oracle(seed % 2 == 0 ? RandomGraphs.of(seed) : ringOfCliques(seed));
    Random random = new Random(seed);
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (int size : new int[] {1, 2, 3, 11}) {
        List<Integer> query = randomQuery(oracle, random, size);
        checkAllLevels(
            snapshot,
            oracle,
            query,
            k -> {
              SortedSet<Edge> greedy = greedy(oracle, query, k);
              assertThat(snapshot.closest(around(oracle, query).atK(k).method(Method.BASIC)))
                  .matches(
                      found ->
                          found
                              .map(c -> Trusses.edgesOf(c, oracle))
                              .orElseGet(TreeSet::new)
                              .equals(greedy));
              return Trusses.queryDistance(greedy, query);
            });
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noProperSubsetOfTheSmallestHoldsSuchAnAnswer(long seed) {
    Oracle oracle =
        new Oracle(seed % 2 == 0 ? RandomGraphs.of(seed, 12) : SmallTrusses.dense(seed, 11));
    Random random = new Random(seed);
    List<Set<Integer>> sets = Trusses.vertexSets(oracle.graph());
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (int trial = 0; trial < 9; trial++) {
        List<Integer> query = randomQuery(oracle, random, 1 + trial % 4);
        ClosestQuery asked = around(oracle, query).method(Method.values()[trial % 3]);
        asked = trial < 6 ? asked : asked.atK(2 + random.nextInt(3));
        ClosestCommunity whole = snapshot.closest(asked).orElse(null);
        if (whole == null) {
          assertThat(snapshot.closest(asked.smallest())).isEmpty();
          continue;
        }
        ClosestCommunity pruned = valid(snapshot, oracle, asked.smallest(), query);
        // Only below a fixed level can part of an answer reach a higher k than the whole.
        assertThat(pruned.k()).isBetween(whole.k(), trial < 6 ? whole.k() : oracle.kmax());
        assertThat(pruned.queryDistance()).isLessThanOrEqualTo(whole.queryDistance());
        Set<Integer> kept = Oracle.vertices(Trusses.edgesOf(pruned, oracle));
        assertThat(sets)
            .filteredOn(set -> set.size() < kept.size() && kept.containsAll(set))
            .noneMatch(
                set ->
                    Trusses.queryDistance(Trusses.among(oracle, set, whole.k()), query)
                        <= whole.queryDistance());
      }
    }
  }

  /** Overlapping cliques around a circle, whose distances are long and have two ways round. */
  private static SmallGraph ringOfCliques(long seed) {
    Random random = new Random(seed);
    StringJoiner cliques = new StringJoiner(" ");
    for (int first = 0; first < 30; first += 1 + random.nextInt(2)) {
      cliques.add(
          IntStream.range(first, first + 2 + random.nextInt(4))
              .mapToObj(vertex -> Integer.toString(vertex % 30))
              .collect(Collectors.joining("-")));
    }
    return SmallGraph.parse(cliques.toString());
  }

  /** Returns the first state of least query distance, or no edges. */
  private static SortedSet<Edge> greedy(Oracle oracle, List<Integer> query, int k) {
    SortedSet<Edge> best = new TreeSet<>();
    for (SortedSet<Edge> left = oracle.truss(k); ; left = Trusses.peeled(oracle, left, k)) {
      Set<Integer> component = Trusses.hops(left, query.get(0)).keySet();
      left.removeIf(edge -> !component.contains(edge.src()));
      int distance = Trusses.queryDistance(left, query);
      if (distance == Trusses.APART) {
        return best;
      } else if (distance < Trusses.queryDistance(best, query)) {
        best = new TreeSet<>(left);
      }
      List<Integer> furthest = new ArrayList<>();
      for (int start : query) {
        Trusses.hops(left, start).entrySet().stream()
            .filter(hops -> hops.getValue() == distance)
            .forEach(hops -> furthest.add(hops.getKey()));
      }
      left.removeIf(edge -> furthest.get(0) == edge.src() || furthest.get(0) == edge.dst());
    }
  }

  private static void checkAllLevels(
      Snapshot snapshot, Oracle oracle, List<Integer> query, IntUnaryOperator leastDistance) {
    ClosestQuery asked = around(oracle, query);
    int largest = 0;
    int leastAtLargest = Trusses.APART;
    for (int k = 2; k <= oracle.kmax() + 1; k++) {
      int least = leastDistance.applyAsInt(k);
      check(snapshot, oracle, asked.atK(k), query, k, least);
      if (least != Trusses.APART) {
        largest = k;
        leastAtLargest = least;
        // However few vertices it may look at, a fixed level is reached.
        assertThat(valid(snapshot, oracle, asked.atK(k).eta(1), query).k())
            .isGreaterThanOrEqualTo(k);
      }
    }
    // With hops nearly free, and room for the whole graph, the local method is exact too.
    check(snapshot, oracle, asked.gamma(100), query, largest, leastAtLargest);
    if (largest > 0) {
      for (ClosestQuery hampered : List.of(asked, asked.gamma(0), asked.eta(1), asked.eta(6))) {
        assertThat(valid(snapshot, oracle, hampered, query).k()).isBetween(2, largest);
      }
    }
  }

  private static void check(
      Snapshot snapshot, Oracle oracle, ClosestQuery asked, List<Integer> query, int k, int least) {
    for (Method method : Method.values()) {
      if (least == Trusses.APART) {
        assertThat(snapshot.closest(asked.method(method))).isEmpty();
      } else if (method == Method.MAXIMAL) {
        SortedSet<Edge> whole = oracle.truss(k);
        Set<Integer> component = Trusses.hops(whole, query.get(0)).keySet();
        whole.removeIf(edge -> !component.contains(edge.src()));
        assertThat(Trusses.edgesOf(valid(snapshot, oracle, asked.method(method), query), oracle))
            .isEqualTo(whole);
      } else {
        ClosestCommunity found = valid(snapshot, oracle, asked.method(method), query);
        assertThat(found.k()).isGreaterThanOrEqualTo(k);
        assertThat(found.queryDistance()).isBetween(least, least + (method == Method.BULK ? 1 : 0));
      }
    }
  }

  /** Returns the answer, having checked that it is a connected truss that holds the query. */
  private static ClosestCommunity valid(
      Snapshot snapshot, Oracle oracle, ClosestQuery asked, List<Integer> query) {
    ClosestCommunity found = snapshot.closest(asked).orElseThrow();
    assertThat(found.queryDistance())
        .isEqualTo(Trusses.queryDistance(Trusses.edgesOf(found, oracle), query));
    return found;
  }

  private static List<Integer> randomQuery(Oracle oracle, Random random, int size) {
    return random.ints(size, 0, oracle.graph().vertexCount()).boxed().toList();
  }

  private static ClosestQuery around(Oracle oracle, List<Integer> query) {
    return ClosestQuery.around(query.stream().map(oracle.graph().ids()::get).toList());
  }

  private Snapshot open(String cliques, long memory) {
    Oracle oracle = new Oracle(SmallGraph.parse(cliques));
    return Snapshot.at(OracleIndex.write(oracle, folder)).memory(memory).open();
  }

  /** A chain of four 4-cliques from a to e, and one edge straight between those two. */
  @Test
  void gammaTradesHopsForLevels() {
    try (Snapshot snapshot = open("a-1-2-b b-3-4-c c-5-6-d d-7-8-e a-e", 1 << 20)) {
      ClosestQuery query = ClosestQuery.around("a", "e");
      assertThat(snapshot.closest(query.gamma(1.5)).map(c -> List.of(c.k(), c.queryDistance())))
          .contains(List.of(4, 4));
      assertThat(snapshot.closest(query.gamma(1.4)).map(c -> List.of(c.k(), c.queryDistance())))
          .contains(List.of(2, 1));
    }
  }

  /** The hub's first neighbours are pairs of a ring, of which no few make a truss. */
  @Test
  void localTakesTrianglesFirstWhereBreadthFirstWouldCutTheTruss() {
    String ring =
        IntStream.range(0, 20)
            .mapToObj(i -> "hub-" + i + "-" + (i + 1) % 20)
            .collect(Collectors.joining(" "));
    try (Snapshot snapshot = open(ring + " hub-a-b-c-d-e b-f-g-h", 1 << 20)) {
      ClosestCommunity found =
          snapshot.closest(ClosestQuery.around("hub", "f").eta(10)).orElseThrow();
      assertThat(found.vertexCount()).isLessThanOrEqualTo(10);
      assertThat(List.of(found.k(), found.queryDistance())).containsExactly(4, 2);
    }
  }

  @Test
  void namesTheMemoryThatWouldDo() {
    String star =
        IntStream.range(0, 2000).mapToObj(i -> "hub-" + i).collect(Collectors.joining(" "));
    String location = OracleIndex.write(new Oracle(SmallGraph.parse(star)), folder);
    ClosestQuery query = ClosestQuery.around("hub").method(Method.BULK);
    try (Snapshot snapshot = Snapshot.at(location).memory(256 << 10).open()) {
      assertThatThrownBy(() -> snapshot.closest(query))
          .hasMessageContaining("Raise memory() to at least 501k, or use method(LOCAL)");
      assertThat(snapshot.closest(query.method(Method.LOCAL))).isPresent();
    }
    try (Snapshot snapshot = Snapshot.at(location).memory(501 << 10).open()) {
      assertThat(snapshot.closest(query).map(Community::edgeCount)).contains(2000L);
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void stopsWhenTimeIsUp(Method method) {
    try (Snapshot snapshot = open("a-b-c", 1 << 20)) {
      assertThatThrownBy(
              () ->
                  snapshot.closest(ClosestQuery.around("a").method(method).timeout(Duration.ZERO)))
          .isInstanceOfSatisfying(
              KingpostException.class,
              e -> assertThat(e.kind()).isEqualTo(KingpostException.Kind.TIMEOUT));
    }
  }

  @Test
  void refusesBadQueries() {
    ClosestQuery query = ClosestQuery.around("a");
    assertThatThrownBy(ClosestQuery::around).hasMessageContaining("around()");
    assertThatThrownBy(() -> query.atK(1)).hasMessageContaining("at least 2");
    assertThatThrownBy(() -> query.eta(0)).hasMessageContaining("eta()");
    assertThatThrownBy(() -> query.gamma(-1)).hasMessageContaining("gamma()");
    assertThatThrownBy(() -> query.gamma(Double.NaN)).hasMessageContaining("gamma()");
    try (Snapshot snapshot = open("b-c", 1 << 20)) {
      assertThatThrownBy(() -> snapshot.closest(query)).hasMessageContaining("Unknown vertex 'a'");
    }
    String bare = OracleIndex.writeGraphOnly(SmallGraph.parse("a-b"), folder.resolve("bare"));
    try (Snapshot snapshot = Snapshot.open(bare)) {
      assertThatThrownBy(() -> snapshot.closest(query.atK(2))).hasMessageContaining("graph-only");
    }
  }
}
