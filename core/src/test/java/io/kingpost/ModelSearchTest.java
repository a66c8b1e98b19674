package io.kingpost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.kingpost.CommunityQuery.Model;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.oracle.SmallTrusses;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The k-core and k-edge-connected models, against their definitions. */
class ModelSearchTest {
  private record Result(int k, SortedSet<Edge> edges) {}

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  /** Few enough edges to try every subset, so this assumes nothing about how to find the sets. */
  @ParameterizedTest
  @MethodSource("seeds")
  void findsTheMaximalOnesAmongAllEdgeSets(long seed) {
    SmallGraph dense = SmallTrusses.dense(seed, 6);
    Oracle oracle = new Oracle(SmallGraph.of(dense.pairs().stream().limit(11).toList()));
    List<Edge> all = List.copyOf(oracle.graph().edges());
    Model model = seed % 2 == 0 ? Model.CORE : Model.ECC;
    List<SortedSet<Edge>> valid = new ArrayList<>();
    for (int mask = 1; mask < 1 << all.size(); mask++) {
      SortedSet<Edge> edges = new TreeSet<>();
      for (int i = 0; i < all.size(); i++) {
        edges.addAll((mask >> i & 1) == 0 ? List.of() : List.of(all.get(i)));
      }
      if (weakEdges(model, edges, 3).isEmpty()
          && oracle.triangleConnectedParts(edges).size() == 1) {
        valid.add(edges);
      }
    }
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      assertThat(run(snapshot, CommunityQuery.atK(3).model(model)))
          .extracting(Result::edges)
          .containsExactlyInAnyOrderElementsOf(
              valid.stream()
                  .filter(
                      set -> valid.stream().filter(other -> other.containsAll(set)).count() == 1)
                  .toList());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithRemovingOneWeakSpotAtATime(long seed) {
    Oracle oracle = new Oracle(seed % 2 == 0 ? RandomGraphs.of(seed, 30) : linkedBlocks(seed));
    Random random = new Random(seed);
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (Model model : List.of(Model.CORE, Model.ECC)) {
        List<List<Result>> levels = new ArrayList<>();
        for (int k = 2; k == 2 || !levels.get(k - 3).isEmpty(); k++) {
          levels.add(naive(oracle, model, k));
        }
        for (int size = 0; size < 4; size++) {
          List<Integer> query =
              random.ints(size % 3, 0, oracle.graph().vertexCount()).boxed().toList();
          check(snapshot, oracle, model, levels, query, size == 3 ? 4 + random.nextInt(8) : 99);
        }
      }
    }
  }

  private static void check(
      Snapshot snapshot,
      Oracle oracle,
      Model model,
      List<List<Result>> levels,
      List<Integer> query,
      int maxSize) {
    List<String> ids = query.stream().map(oracle.graph().ids()::get).toList();
    List<Result> highest = List.of();
    for (int i = 0; i < levels.size(); i++) {
      List<Result> expected = new ArrayList<>(levels.get(i));
      expected.removeIf(result -> !Oracle.vertices(result.edges).containsAll(query));
      expected.removeIf(result -> Oracle.vertices(result.edges).size() > maxSize);
      assertThat(
              run(
                  snapshot,
                  CommunityQuery.atK(i + 2).model(model).containing(ids).maxSize(maxSize)))
          .isEqualTo(expected);
      highest = expected.isEmpty() ? highest : expected;
    }
    assertThat(run(snapshot, CommunityQuery.maxK().model(model).containing(ids).maxSize(maxSize)))
        .isEqualTo(highest);
  }

  /** Dense blocks that a few triangles join, so that degrees are high and yet cuts are small. */
  private static SmallGraph linkedBlocks(long seed) {
    Random random = new Random(seed);
    StringJoiner edges = new StringJoiner(" ");
    for (int i = 0; i < 28; i++) {
      for (int j = i / 7 * 7; j < i; j++) {
        edges.add(i + "-" + (random.nextInt(7) > 0 ? j : i));
      }
    }
    for (int link = 0; link < 4; link++) {
      int near = link * 7 + random.nextInt(6);
      int far = (link + 1) % 4 * 7 + random.nextInt(6);
      edges.add(near + "-" + (near + 1) + "-" + far);
      edges.add(near + "-" + (far + random.nextInt(2)) + "-" + far);
    }
    return SmallGraph.parse(edges.toString());
  }

  private static List<Result> naive(Oracle oracle, Model model, int k) {
    List<SortedSet<Edge>> found = new ArrayList<>();
    List<SortedSet<Edge>> open =
        new ArrayList<>(oracle.triangleConnectedParts(oracle.graph().edges()));
    while (!open.isEmpty()) {
      SortedSet<Edge> part = open.remove(0);
      if (part.removeAll(weakEdges(model, part, k))) {
        open.addAll(oracle.triangleConnectedParts(part));
      } else {
        found.add(part);
      }
    }
    List<Result> results = new ArrayList<>();
    for (SortedSet<Edge> edges : found.stream().sorted(Oracle.RESULT_ORDER).toList()) {
      int own = k;
      while (weakEdges(model, edges, own + 1).isEmpty()) {
        own++;
      }
      results.add(new Result(own, edges));
    }
    return results;
  }

  /** Returns the edges at one vertex of degree below k, or of one cut that is smaller than k. */
  private static List<Edge> weakEdges(Model model, Set<Edge> edges, int k) {
    SortedSet<Integer> vertices = Oracle.vertices(edges);
    for (int vertex : vertices) {
      Set<Integer> side =
          model == Model.CORE ? Set.of(vertex) : sideOfCut(edges, vertices.first(), vertex, k);
      List<Edge> cut =
          edges.stream().filter(e -> side.contains(e.src()) != side.contains(e.dst())).toList();
      if (!cut.isEmpty() && cut.size() < k) {
        return cut;
      }
    }
    return List.of();
  }

  /**
   * Sends k units of flow. Returns what the source reaches once no more can be sent, or nothing.
   */
  private static Set<Integer> sideOfCut(Set<Edge> edges, int source, int sink, int k) {
    int[][] room = new int[32][32];
    edges.forEach(edge -> room[edge.src()][edge.dst()] = 1);
    edges.forEach(edge -> room[edge.dst()][edge.src()] = 1);
    for (int flow = 0; flow < k; flow++) {
      Set<Integer> reached = new HashSet<>();
      if (!augment(room, source, sink, reached)) {
        return reached;
      }
    }
    return Set.of();
  }

  private static boolean augment(int[][] room, int from, int sink, Set<Integer> reached) {
    reached.add(from);
    for (int to = 0; from != sink && to < room.length; to++) {
      if (room[from][to] > 0 && !reached.contains(to) && augment(room, to, sink, reached)) {
        room[from][to]--;
        room[to][from]++;
        return true;
      }
    }
    return from == sink;
  }

  private static List<Result> run(Snapshot snapshot, CommunityQuery query) {
    List<Result> results = new ArrayList<>();
    for (Community community : snapshot.communities(query)) {
      SortedSet<Edge> edges = new TreeSet<>();
      List<Integer> vertices = new ArrayList<>();
      community.forEachEdge((source, target, trussness) -> edges.add(new Edge(source, target)));
      community.forEachVertex(vertices::add);
      assertThat(edges).hasSize((int) community.edgeCount());
      assertThat(vertices)
          .isEqualTo(List.copyOf(Oracle.vertices(edges)))
          .hasSize(community.vertexCount());
      results.add(new Result(community.k(), edges));
    }
    return results;
  }

  private Snapshot open(String cliques, long memory) {
    Oracle oracle = new Oracle(SmallGraph.parse(cliques));
    return Snapshot.at(OracleIndex.write(oracle, folder)).memory(memory).open();
  }

  @Test
  void aPrismIsACoreButHoldsNoCoreCommunity() {
    try (Snapshot snapshot = open("a-b-c x-y-z a-x b-y c-z", 1 << 20)) {
      assertThat(snapshot.communities(CommunityQuery.atK(3).model(Model.CORE))).isEmpty();
      assertThat(snapshot.communities(CommunityQuery.atK(2).model(Model.CORE))).hasSize(2);
    }
  }

  /** Two triangles join two 5-cliques by three edges. */
  @Test
  void aSmallCutSplitsACoreCommunity() {
    try (Snapshot snapshot = open("a-b-c-d-e v-w-x-y-z a-b-v a-v-w", 1 << 20)) {
      assertThat(snapshot.communities(CommunityQuery.atK(4).model(Model.CORE)))
          .extracting(Community::k, Community::edgeCount)
          .containsExactly(tuple(4, 23L));
      assertThat(snapshot.communities(CommunityQuery.atK(4).model(Model.ECC)))
          .extracting(Community::k, Community::edgeCount)
          .containsExactly(tuple(4, 10L), tuple(4, 10L));
    }
  }

  /**
   * A ring of triangles has ten more on each step. Without those, whose tips have degree 2, it
   * fits.
   */
  @Test
  void keepsWithinItsMemoryAndTime() {
    StringJoiner ring = new StringJoiner(" ");
    for (int i = 0; i < 150; i++) {
      String step = i + "-" + (i + 1) % 150 + "-";
      ring.add(step + (i + 2) % 150);
      for (int tip = 0; tip < 10; tip++) {
        ring.add(step + "tip" + (10 * i + tip));
      }
    }
    try (Snapshot snapshot = open(ring.toString(), 256 << 10)) {
      assertThat(snapshot.communities(CommunityQuery.atK(3).model(Model.ECC)))
          .extracting(Community::edgeCount)
          .containsExactly(300L);
      assertThatThrownBy(() -> snapshot.communities(CommunityQuery.atK(2).model(Model.CORE)))
          .hasMessageContaining("Raise memory() to at least");
      assertThatThrownBy(
              () ->
                  snapshot.communities(
                      CommunityQuery.maxK().model(Model.ECC).timeout(Duration.ZERO)))
          .hasMessageContaining("Raise timeout(), or raise k()");
    }
  }
}
