package io.kingpost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.kingpost.BoundedQuery.Strategy;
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
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The three strategies against trying every vertex set, and the limits of a search. */
class BoundedSearchTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTryingEveryVertexSet(long seed) {
    Oracle oracle =
        new Oracle(seed % 2 == 0 ? RandomGraphs.of(seed, 10) : SmallTrusses.dense(seed, 9));
    Random random = new Random(seed);
    int n = oracle.graph().vertexCount();
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (int k = 2; k <= oracle.kmax() + 1; k++) {
        SmallTrusses all = new SmallTrusses(oracle.graph(), Math.max(k, 3));
        for (int trial = 0; trial < 4; trial++) {
          List<Integer> query = random.ints(1 + trial % 3, 0, n).boxed().toList();
          int size = k - 1 + random.nextInt(5);
          List<Set<Integer>> expected = all.holding(query, size);
          List<String> ids = query.stream().map(oracle.graph().ids()::get).toList();
          assertSmallest(
              snapshot, oracle, BoundedQuery.smallest(k).containing(ids), k, all.holding(query, n));
          for (Strategy strategy : Strategy.values()) {
            BoundedQuery asked = BoundedQuery.of(k, size).containing(ids).strategy(strategy);
            assertSmallest(snapshot, oracle, asked.smallest(), k, expected);
            for (int limit : new int[] {1, 3, Integer.MAX_VALUE}) {
              assertThat(valid(snapshot.bounded(asked.limit(limit)), oracle, k))
                  .doesNotHaveDuplicates()
                  .hasSize(Math.min(limit, expected.size()))
                  .allMatch(expected::contains);
            }
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsTheSmallestForQueriesThatAreSpreadOut(long seed) {
    Oracle oracle = new Oracle(seed % 3 == 0 ? SmallTrusses.dense(seed, 14) : wornRing(seed, 15));
    Random random = new Random(seed);
    int n = oracle.graph().vertexCount();
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (int k = 3; k <= oracle.kmax(); k++) {
        SmallTrusses all = new SmallTrusses(oracle.graph(), k);
        for (int size = 2; size <= 5; size++) {
          List<Integer> query = random.ints(size, 0, n).boxed().toList();
          List<String> ids = query.stream().map(oracle.graph().ids()::get).toList();
          assertSmallest(
              snapshot, oracle, BoundedQuery.smallest(k).containing(ids), k, all.holding(query, n));
        }
      }
    }
  }

  /** Overlapping cliques around a circle, some of them with a hub, and a few chords. */
  private static SmallGraph wornRing(long seed, int length) {
    Random random = new Random(seed);
    StringJoiner cliques = new StringJoiner(" ");
    for (int first = 0; first < length; first += 1 + random.nextInt(2)) {
      cliques.add(
          IntStream.range(first, first + 3 + random.nextInt(2))
              .mapToObj(vertex -> Integer.toString(vertex % length))
              .collect(Collectors.joining("-", "", random.nextInt(3) <= seed % 3 ? "-hub" : "")));
    }
    return SmallGraph.parse(cliques + " 0-7 3-9 5-12");
  }

  private static void assertSmallest(
      Snapshot snapshot, Oracle oracle, BoundedQuery query, int k, List<Set<Integer>> answers) {
    int least = answers.stream().mapToInt(Set::size).min().orElse(0);
    assertThat(valid(snapshot.bounded(query), oracle, k))
        .hasSize(answers.isEmpty() ? 0 : 1)
        .allMatch(found -> found.size() == least && answers.contains(found));
  }

  /** Returns each answer's vertices, having checked that it is a triangle-connected k-truss. */
  private static List<Set<Integer>> valid(Iterable<Community> answers, Oracle oracle, int k) {
    List<SortedSet<Edge>> found = new ArrayList<>();
    for (Community answer : answers) {
      SortedSet<Edge> edges = Trusses.edgesOf(answer, oracle);
      assertThat(answer.k()).isGreaterThanOrEqualTo(k);
      assertThat(oracle.triangleConnectedParts(edges)).hasSize(1);
      found.add(edges);
    }
    assertThat(found).isSortedAccordingTo(Oracle.RESULT_ORDER);
    return found.stream().<Set<Integer>>map(Oracle::vertices).toList();
  }

  private Snapshot open(String cliques) {
    return Snapshot.open(OracleIndex.write(new Oracle(SmallGraph.parse(cliques)), folder));
  }

  private static String cliques(int count, IntFunction<String> clique) {
    return IntStream.range(0, count).mapToObj(clique).collect(Collectors.joining(" "));
  }

  /** Returns a strip of triangles whose ends are joined. */
  private static String ring(int length) {
    return cliques(length, i -> i + "-" + (i + 1) % length + "-" + (i + 2) % length);
  }

  /**
   * Among 0 to 10 lie a strip of triangles and, as a part of its own, the triangle 0-5-10. The
   * paper's test rejects that vertex set, though the strip is an answer, and the only one.
   */
  @Test
  void acceptsOnePartOfAVertexSetThatHasSeveral() {
    try (Snapshot snapshot =
        open(cliques(10, i -> i + "-" + (i + 1) + "-" + (i + 2)) + " 0-5-10")) {
      for (Strategy strategy : Strategy.values()) {
        BoundedQuery query = BoundedQuery.of(3, 11).containing("0", "1", "10").strategy(strategy);
        assertThat(snapshot.bounded(query.limit(5)))
            .extracting(Community::vertexCount, Community::edgeCount)
            .containsExactly(tuple(11, 19L));
      }
    }
  }

  @Test
  void answersFromTheTreeWhereACommunityFits() {
    try (Snapshot snapshot = open("a-b-c-d d-c-e e-d-f")) {
      assertThat(snapshot.bounded(BoundedQuery.of(3, 5).containing("a")))
          .singleElement()
          .matches(found -> found.node().isPresent() && found.k() == 4);
    }
  }

  @Test
  void answersNoneWithoutSearchingWhereTheSizeIsBelowK() {
    try (Snapshot snapshot = open("a-b-c-d")) {
      assertThat(snapshot.bounded(BoundedQuery.of(4, 3).containing("a").timeout(Duration.ZERO)))
          .isEmpty();
    }
  }

  /** Either way round the ring takes 300 triangles, and the search keeps them one by one. */
  @ParameterizedTest
  @EnumSource(Strategy.class)
  void searchesDeepOnASmallStack(Strategy strategy) throws Exception {
    try (Snapshot snapshot = open(ring(600))) {
      BoundedQuery fits =
          BoundedQuery.of(3, 301).containing("0", "300").strategy(strategy).limit(3);
      BoundedQuery tooSmall = BoundedQuery.of(3, 300).containing("0", "300").strategy(strategy);
      FutureTask<Iterable<Community>> task = new FutureTask<>(() -> snapshot.bounded(fits));
      new Thread(null, task, "small stack", 128 << 10).start();
      assertThat(task.get()).extracting(Community::vertexCount).containsExactly(301, 301);
      assertThat(snapshot.bounded(tooSmall)).isEmpty();
    }
  }

  /** A clique of 24 holds more small cliques than any search could list. */
  @Test
  void givesWhatItFoundAndThenFailsWhenTimeRunsOut() {
    String clique =
        IntStream.range(0, 24).mapToObj(Integer::toString).collect(Collectors.joining("-"));
    try (Snapshot snapshot = open(clique)) {
      BoundedQuery query = BoundedQuery.of(8, 15).containing("0");
      assertThat(snapshot.bounded(query.limit(2))).hasSize(2);
      assertThatThrownBy(() -> snapshot.bounded(query.timeout(Duration.ZERO)))
          .hasMessageContaining("time limit");
      List<Community> found = new ArrayList<>();
      BoundedQuery endless = query.limit(Long.MAX_VALUE).timeout(Duration.ofSeconds(1));
      assertThatThrownBy(() -> snapshot.bounded(endless).forEach(found::add))
          .isInstanceOfSatisfying(
              KingpostException.class,
              e -> assertThat(e.kind()).isEqualTo(KingpostException.Kind.TIMEOUT));
      assertThat(found).isNotEmpty();
    }
  }

  @Test
  void listsManyAnswersWhereTheyAbound() {
    String clique =
        IntStream.range(0, 26).mapToObj(Integer::toString).collect(Collectors.joining("-"));
    try (Snapshot snapshot = open(clique)) {
      BoundedQuery triangles = BoundedQuery.of(3, 3).containing("0").limit(2000);
      assertThat(snapshot.bounded(triangles)).hasSize(25 * 24 / 2);
    }
  }

  /**
   * Through the hub, the two ends are two hops apart, but a chain must pass all that lies between.
   */
  @Test
  void joinsVerticesThatAreCloseOnlyThroughAHub() {
    try (Snapshot snapshot =
        open(cliques(40, i -> "hub-" + i + "-" + (i + 1) + " " + i + "-" + (i + 1) + "-x" + i))) {
      BoundedQuery ends = BoundedQuery.smallest(3).containing("0", "40");
      assertThat(snapshot.bounded(ends)).extracting(Community::vertexCount).containsExactly(42);
    }
  }

  @Test
  void refusesToPassTheWorkSpace() {
    Oracle oracle = new Oracle(SmallGraph.parse(ring(1000) + " a-b-c-d-e-f-g-h-i-j-k-l-m"));
    String location = OracleIndex.write(oracle, folder);
    try (Snapshot snapshot = Snapshot.at(location).memory(256 << 10).open()) {
      BoundedQuery few = BoundedQuery.of(3, 6).containing("a");
      assertThat(snapshot.bounded(few)).hasSize(1);
      BoundedQuery wide = BoundedQuery.of(3, 500).containing("0", "500");
      for (BoundedQuery query : List.of(few.limit(1000), wide)) {
        assertThatThrownBy(() -> snapshot.bounded(query))
            .hasMessageContaining("Raise memory() to at least");
      }
    }
  }

  @Test
  void refusesBadQueries() {
    assertThatThrownBy(() -> BoundedQuery.of(1, 5)).hasMessageContaining("at least 2");
    assertThatThrownBy(() -> BoundedQuery.of(3, -1)).hasMessageContaining("maxSize()");
    BoundedQuery query = BoundedQuery.of(3, 2);
    assertThatThrownBy(() -> query.limit(0)).hasMessageContaining("limit()");
    try (Snapshot snapshot = open("a-b-c")) {
      assertThatThrownBy(() -> snapshot.bounded(query)).hasMessageContaining("containing()");
      assertThatThrownBy(() -> snapshot.bounded(query.containing("z")))
          .hasMessageContaining("Unknown vertex 'z'");
    }
    String bare = OracleIndex.writeGraphOnly(SmallGraph.parse("a-b"), folder.resolve("bare"));
    try (Snapshot snapshot = Snapshot.open(bare)) {
      assertThatThrownBy(() -> snapshot.bounded(query.containing("a")))
          .hasMessageContaining("graph-only");
    }
  }
}
