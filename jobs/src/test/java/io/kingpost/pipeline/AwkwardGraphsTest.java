package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.SmallGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shapes and ids that break careless builds. The benchmark times the shapes at full size. */
class AwkwardGraphsTest {
  @TempDir Path folder;
  private final StringBuilder lines = new StringBuilder();

  private void edge(int a, int b) {
    lines.append(a).append('\t').append(b).append('\n');
  }

  private void clique(int first, int size) {
    for (int a = first; a < first + size; a++) {
      for (int b = first; b < a; b++) {
        edge(a, b);
      }
    }
  }

  private Manifest build() throws IOException {
    Path input = Files.writeString(folder.resolve("edges.tsv"), lines);
    return Builds.inProcess(input, folder.resolve("index"), Builds.stripes(6));
  }

  private void assertTruss(long triangles, Map<Integer, Long> edgesByTrussness, int communities)
      throws IOException {
    assertThat(build().truss())
        .isEqualTo(new Manifest.Truss(triangles, new TreeMap<>(edgesByTrussness), communities));
  }

  @Test
  void starWithOneClique() throws IOException {
    IntStream.rangeClosed(1, 100_000).forEach(leaf -> edge(0, leaf));
    clique(0, 5);
    assertTruss(10, Map.of(2, 99_996L, 5, 10L), 1);
  }

  @Test
  void book() throws IOException {
    edge(0, 1);
    for (int page = 2; page < 50_002; page++) {
      edge(0, page);
      edge(1, page);
    }
    assertTruss(50_000, Map.of(3, 100_001L), 1);
  }

  @Test
  void cliqueWhoseBoundsShareABucketOfTheCensus() throws IOException {
    clique(0, 301);
    assertTruss(301L * 300 * 299 / 6, Map.of(301, 301L * 150), 1);
  }

  @Test
  void stripOfTriangles() throws IOException {
    IntStream.range(0, 20_000).forEach(first -> clique(first, 3));
    assertTruss(20_000, Map.of(3, 40_001L), 1);
  }

  @Test
  void disjointCliques() throws IOException {
    IntStream.range(0, 2_000).forEach(i -> clique(5 * i, 5));
    assertTruss(20_000, Map.of(5, 20_000L), 2_000);
  }

  @Test
  void scrambledMeshFallsInOneLongCascade() throws IOException {
    int side = 40;
    IntBinaryOperator id = (x, y) -> (x * side + y) * 7919 % 1601;
    for (int x = 0; x < side - 1; x++) {
      for (int y = 0; y < side - 1; y++) {
        int corner = id.applyAsInt(x, y);
        int opposite = id.applyAsInt(x + 1, y + 1);
        edge(corner, opposite);
        for (int other : new int[] {id.applyAsInt(x + 1, y), id.applyAsInt(x, y + 1)}) {
          edge(corner, other);
          edge(opposite, other);
        }
      }
    }
    Manifest manifest = build();
    assertThat(manifest.truss().edgesByTrussness()).isEqualTo(Map.of(3, 39L * 39 + 2 * 39 * 40));
    assertThat((int) manifest.build().get("rounds")).isGreaterThan(3);
  }

  @Test
  void graphWithNoTriangleBuildsAndHasNoCommunity() throws IOException {
    edge(1, 2);
    assertTruss(0, Map.of(2, 1L), 0);
    try (Snapshot snapshot = Snapshot.open(folder.resolve("index").toString())) {
      assertThat(snapshot.communities(CommunityQuery.anyK().containing("1"))).isEmpty();
    }
  }

  @Test
  void idsSurviveExactlyAndInIdOrder() throws Exception {
    List<String> ids =
        List.of(
            "-99999999999999999999",
            "-9223372036854775809",
            "-9223372036854775808",
            "-1",
            "0",
            "7",
            "9223372036854775807",
            "9223372036854775808",
            "+7",
            "-0",
            "007",
            "Zürich",
            "a b",
            "Ελλάδα",
            "القاهرة",
            "東京",
            "ｚ",
            "🜲");
    List<List<String>> pairs = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      pairs.add(List.of(ids.get(i), ids.get((i + 1) % ids.size())));
      pairs.add(List.of(ids.get(i), ids.get((i + 2) % ids.size())));
    }
    SmallGraph graph = SmallGraph.of(pairs);
    assertThat(graph.ids()).isEqualTo(ids);
    Path input = Builds.scrambled(graph, 1, folder.resolve("ids.tsv"));
    Path index = folder.resolve("index");
    Builds.assertMatches(
        new Oracle(graph), index, Builds.inProcess(input, index, Builds.stripes(3)));
  }

  @Test
  void wideExtraColumnsAddNoShuffledByte() throws IOException {
    clique(0, 200);
    Object narrow = build().build().get("shuffled_bytes");
    String wide = lines.toString().replace("\n", ("\t" + "x".repeat(3)).repeat(50) + "\n");
    lines.replace(0, lines.length(), wide);
    assertThat((long) build().build().get("shuffled_bytes"))
        .isPositive()
        .isLessThanOrEqualTo((long) narrow);
  }

  @Test
  void theManualsQueryListsACommunity() throws Exception {
    clique(1, 4);
    edge(4, 5);
    edge(3, 5);
    clique(7, 3);
    build();
    String page =
        Files.readString(Path.of(System.getProperty("kingpost.home"), "docs", "format.md"));
    String query = page.substring(page.indexOf("```sql") + 6).split("```")[0];
    assertThat(Builds.query(query.replace("'data/", "'" + folder.resolve("index") + "/data/")))
        .map(row -> row.get(0) + "-" + row.get(1) + ":" + row.get(2))
        .containsExactlyInAnyOrder(
            "1-2:4", "1-3:4", "1-4:4", "2-3:4", "2-4:4", "3-4:4", "3-5:3", "4-5:3");
  }
}
