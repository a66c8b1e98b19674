package io.kingpost.search.maxtruss;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.spill.ScratchDisk;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The three methods against the oracle, with scratch pages so small and few that all spills. */
class SolverTest {
  /** Eager and lazy: peeling alone, peeling that breaks off, mostly counting, and the kernel. */
  private static final List<Tactics> TACTICS =
      List.of(
          new Tactics(false, 0, 0),
          new Tactics(true, 0, 0),
          new Tactics(false, 0, 1),
          new Tactics(true, 0, 1),
          Tactics.EAGER,
          new Tactics(true, 60, 1));

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 80);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyMethodAgreesWithTheOracleWhileSpilling(long seed) {
    check(RandomGraphs.of(seed, seed % 10 == 0 ? 120 : 40), seed);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void denseGraphsThatFallByLongCascades(int seed) {
    Random random = new Random(seed);
    List<List<String>> pairs = new ArrayList<>();
    for (int i = 0; i < 150 * seed; i++) {
      pairs.add(List.of("" + random.nextInt(36), "" + random.nextInt(36)));
    }
    check(SmallGraph.of(pairs), seed);
  }

  /** The paper's Lemma 1 claims that kmax is at least 3 * 124 / 86 + 2, which is 6.3. */
  @Test
  void theCounterexampleToLemmaOneHasKmaxFive() {
    SmallGraph graph = SmallGraph.parse(repeat(20, i -> "a-b-c-d-" + i));
    Oracle oracle = new Oracle(graph);
    assertThat(3.0 * oracle.triangles() / graph.edges().size() + 2).isGreaterThan(6);
    assertThat(oracle.kmax()).isEqualTo(5);
    check(graph, 0);
  }

  /** K(8,8) is the top core and has no triangle. The K5 beside it is only a 4-core. */
  @Test
  void theTrussMayLieOutsideTheTopCore() {
    SmallGraph graph =
        SmallGraph.parse(repeat(64, i -> "l" + i / 8 + "-r" + i % 8) + " a-b-c-d-e a-l0");
    assertThat(new Oracle(graph).truss(5)).hasSize(10);
    check(graph, 0);
  }

  /** Both K5 are answers, but only the one that hangs on K(8,8) is in the top core. */
  @Test
  void theTrussMayLieOnlyPartlyInTheTopCore() {
    check(
        SmallGraph.parse(repeat(64, i -> "l" + i / 8 + "-r" + i % 8) + " a-b-c-d-e l0-l1-l2-l3-r0"),
        0);
  }

  /** The stars' centres put the first floor of degrees above every core number. */
  @Test
  void theTopCoreMayLieBelowTheFirstFloor() {
    check(SmallGraph.parse(repeat(41 * 40, i -> "hub" + i % 41 + "-" + i) + " a-b-c-d"), 0);
  }

  /** Hubs in a large sparse graph have no row of bits, and are searched by galloping. */
  @Test
  void longListsWithoutRowsAreIntersectedExactly() {
    String paths = repeat(2500, i -> "p" + i + "-q" + i);
    check(SmallGraph.parse(paths + " " + repeat(70, i -> "hub-" + i + "-" + (i + 1))), 1);
  }

  private static String repeat(int count, IntFunction<String> cliques) {
    return IntStream.range(0, count).mapToObj(cliques).collect(Collectors.joining(" "));
  }

  private void check(SmallGraph graph, long seed) {
    Oracle oracle = new Oracle(graph);
    IndexFolder index = new IndexFolder(OracleIndex.writeGraphOnly(graph, folder), Stores.DEFAULT);
    try (IndexReader reader =
        new IndexReader(index, index.manifest(OptionalLong.empty()), 1 << 20)) {
      for (Tactics tactics : TACTICS) {
        // Blocks of a few lists and a dynamic heap of a few edges, or room for the kernel.
        long step = tactics.kernelTriangles() > 0 ? 1 << 20 : 300 << (seed % 4);
        int pageInts = Math.max(4, Integer.highestOneBit(graph.edges().size() / 4));
        MemoryPlan plan = new MemoryPlan(pageInts, 5 * (4L * pageInts + 112), 128, step);
        check(oracle, reader.graph(), tactics, plan, Solver::binary);
        check(oracle, reader.graph(), tactics, plan, Solver::byCores);
      }
    }
  }

  private static void check(
      Oracle oracle,
      Graph graph,
      Tactics tactics,
      MemoryPlan plan,
      Function<Solver, PagedSubgraph> method) {
    int kmax = oracle.kmax();
    Degrees degrees = Degrees.of(graph);
    ScratchDisk disk = new ScratchDisk();
    KmaxRange bounds =
        new KmaxRange(
            2, degrees.upperBound(), (lower, upper) -> assertThat(kmax).isBetween(lower, upper));
    try (SearchContext context = new SearchContext(plan, degrees, disk, Deadline.NEVER)) {
      PagedSubgraph truss = method.apply(new Solver(graph, degrees, bounds, tactics, context));
      KmaxTruss answer = KmaxTruss.computed(truss, bounds.lower(), context);
      List<Edge> edges = new ArrayList<>();
      answer.edges.forEach((source, target, k) -> edges.add(new Edge(source, target)));

      assertThat(List.of(bounds.lower(), bounds.upper())).as("%s", tactics).containsOnly(kmax);
      assertThat(edges).as("%s", tactics).isEqualTo(List.copyOf(oracle.truss(kmax)));
      assertThat(answer.counts)
          .isEqualTo(new Manifest.SavedTruss(kmax, Oracle.vertices(edges).size(), edges.size()));
      if (graph.edgeCount() >= 8) {
        assertThat(disk.bytesWritten()).isPositive();
        assertThat(disk.bytesRead()).isPositive();
      }
    }
  }
}
