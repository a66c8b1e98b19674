package io.kingpost.update;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.MaxTrussQuery.Method;
import io.kingpost.Snapshot;
import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.search.maxtruss.Maintenance;
import io.kingpost.search.maxtruss.Resaving;
import io.kingpost.store.Stores;
import it.unimi.dsi.fastutil.longs.LongList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A kmax-truss that was saved in a graph-only index, as updates go by. */
class SavedMaxTrussTest {
  /** A path that makes the graph large, so that a walk among a few cliques counts as local. */
  private static final String FAR =
      IntStream.range(0, 400)
          .mapToObj(i -> " p" + i + "-p" + (i + 1))
          .collect(Collectors.joining());

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("kingpost.seeds", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itEqualsTheOraclesAfterEveryUpdate(long seed) {
    Random random = new Random(seed);
    List<List<String>> pairs = new ArrayList<>(RandomGraphs.of(seed, 16).pairs());
    List<String> ids = new ArrayList<>(SmallGraph.of(pairs).ids());
    ids.addAll(List.of("-9", "1", "007", "a", "é"));
    List<List<String>> far = seed % 3 == 0 ? List.of() : SmallGraph.parse(FAR).pairs();
    pairs.addAll(far);
    try (Mirror mirror = saved(SmallGraph.of(pairs))) {
      for (int step = 0; step < 25; step++) {
        for (int left = random.nextBoolean() ? 1 : random.nextInt(12); left > 0; left--) {
          List<List<String>> near =
              mirror.edges().stream().filter(edge -> ids.contains(edge.get(0))).toList();
          RandomUpdatesTest.change(mirror, near, ids, random);
        }
        commit(mirror);
      }
    }
  }

  @Test
  void changesAwayFromItShareItsFiles() {
    try (Mirror mirror = saved("a-b-c-d-e x-y-z")) {
      Object before = manifest(mirror).tables().get("max_truss");
      assertThat(commit(mirror.delete("x", "y").insert("0", "a"))).isEqualTo("kmax 5, none");
      assertThat(manifest(mirror).tables().get("max_truss")).isEqualTo(before);
    }
  }

  @Test
  void aNewEdgeLiftsOldEdgesFarFromItIntoTheTruss() {
    // An octahedron less one edge has trussness 3 throughout, and whole it has 4.
    try (Mirror mirror = saved("a-b-c-d n-1-2 n-2-3 n-3-4 n-4 s-1-2 s-2-3 s-3-4")) {
      assertThat(commit(mirror.insert("1", "4"))).isEqualTo("kmax 4, local");
      assertThat(manifest(mirror).maxTruss()).isEqualTo(new Manifest.SavedTruss(4, 10, 18));
    }
  }

  @Test
  void aBatchRaisesKmaxBySeveralLevelsElsewhere() {
    try (Mirror mirror = saved("a-b-c-d x-y")) {
      assertThat(commit(mirror.insert("0-1-2-x-y-z-zz"))).isEqualTo("kmax 7, local");
    }
  }

  @Test
  void partOfItFalls() {
    try (Mirror mirror = saved("a-b-c-d-e v-w-x-y-z")) {
      assertThat(commit(mirror.deleteVertex("a"))).isEqualTo("kmax 5, local");
    }
  }

  @Test
  void theWholeKmaxTrussFallsAndOthersJoinIt() {
    try (Mirror mirror = saved("a-b-c-d-e w-x-y-z")) {
      assertThat(commit(mirror.delete("a", "b"))).isEqualTo("kmax 4, global");
      assertThat(manifest(mirror).maxTruss()).isEqualTo(new Manifest.SavedTruss(4, 9, 15));
    }
  }

  @Test
  void kmaxFallsToTwoAndRisesAgain() {
    try (Mirror mirror = saved("a-b-c-d")) {
      assertThat(commit(mirror.delete("a", "b").delete("c", "d"))).isEqualTo("kmax 2, global");
      assertThat(commit(mirror.insert("d", "e"))).isEqualTo("kmax 2, none");
      assertThat(commit(mirror.insert("a", "e"))).isEqualTo("kmax 3, local");
    }
  }

  @Test
  void aRegionAsLargeAsTheGraphIsLeftToTheGlobalSearch() {
    try (Mirror mirror = saved(SmallGraph.parse("a-b-c"))) {
      assertThat(commit(mirror.insert("s-t-u-v-w-x-y-z"))).isEqualTo("kmax 8, global");
    }
  }

  @Test
  void everyEdgeIsDeleted() {
    try (Mirror mirror = saved(SmallGraph.parse("a-b-c"))) {
      commit(mirror.deleteVertex("a").deleteVertex("b"));
      assertThat(manifest(mirror).maxTruss()).isEqualTo(new Manifest.SavedTruss(2, 0, 0));
    }
  }

  @Test
  void aSearchOfTheNewGraphReadsThroughTheParentsCache() {
    try (Mirror mirror = saved("a-b-c-d-e w-x-y-z");
        IndexReader parent =
            new IndexReader(
                new IndexFolder(mirror.location, Stores.DEFAULT), manifest(mirror), 1 << 20)) {
      Manifest same = parent.manifest();
      DataFolder data = new DataFolder(folder.toString(), "next", Stores.DEFAULT);
      Resaving.afterRebuild(parent, same, data);
      long read = parent.cache().bytesRead();
      assertThat(read).isPositive();
      Maintenance.carry(parent, same, LongList.of(Pairs.of(0, 5)), LongList.of(), data);
      assertThat(parent.cache().bytesRead()).isGreaterThan(read);
    }
  }

  private Mirror saved(String cliques) {
    return saved(SmallGraph.parse(cliques + FAR));
  }

  private Mirror saved(SmallGraph graph) {
    Mirror mirror = new Mirror(graph, true, folder);
    mirror.saveMaxTruss();
    return mirror;
  }

  /** Publishes, checks the saved answer, and says how it was found. */
  private static String commit(Mirror mirror) {
    Snapshot snapshot = mirror.commit();
    Oracle oracle = new Oracle(mirror.graph());
    SortedSet<Edge> expected = oracle.truss(oracle.kmax());
    try (MaxTruss truss = snapshot.maxTruss(MaxTrussQuery.create().method(Method.INDEX))) {
      List<Edge> edges = new ArrayList<>();
      truss.forEachEdge((source, target, k) -> edges.add(new Edge(source, target)));
      assertThat(edges).isEqualTo(List.copyOf(expected));
      assertThat(truss.k()).isEqualTo(oracle.kmax());
      assertThat(truss.edgeCount()).isEqualTo(expected.size());
      assertThat(truss.vertexCount()).isEqualTo(Oracle.vertices(expected).size());
      return "kmax " + truss.k() + ", " + manifest(mirror).build().get("max_truss_search");
    }
  }

  private static Manifest manifest(Mirror mirror) {
    return new IndexFolder(mirror.location, Stores.DEFAULT).manifest(OptionalLong.empty());
  }
}
