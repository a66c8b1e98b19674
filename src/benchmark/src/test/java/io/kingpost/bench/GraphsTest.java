package io.kingpost.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.input.InputOptions;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.IndexBuild;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GraphsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Shape.class)
  void aShapesAnswersAreTheOracles(Shape shape) throws IOException {
    KnownGraph known = shape.write(7, folder.resolve("shape.tsv"));
    List<String> lines = Files.readAllLines(known.file());
    SmallGraph graph =
        SmallGraph.of(lines.stream().map(line -> List.of(line.split("\t"))).toList());
    Oracle oracle = new Oracle(graph);
    assertThat(known.expected())
        .isEqualTo(
            Map.of(
                "vertices", (long) graph.vertexCount(),
                "edges", (long) graph.edges().size(),
                "triangles", oracle.triangles(),
                "kmax", (long) oracle.kmax(),
                "trussness_sum", graph.edges().stream().mapToLong(oracle::trussness).sum(),
                "distinct_communities", (long) oracle.distinctCommunities().size()));
  }

  @Test
  void tilesMultiplyEveryCountButKmax() throws IOException {
    Files.createDirectories(folder.resolve("graphs"));
    Files.writeString(
        Graphs.answers(folder), "graph\tedges\tkmax\ndigg-friends.tsv.gz\t10\t5\nrmat 16\t7\t-\n");
    Graphs graphs = new Graphs(folder, Path.of("made"), List.of());
    assertThat(graphs.each("tile-6", "rmat-16", "rmat-18"))
        .containsExactly(
            new KnownGraph("tile-6", Path.of("made/tile-6.tsv"), Map.of("edges", 60L, "kmax", 5L)),
            new KnownGraph("rmat-16", Path.of("made/rmat-16.tsv"), Map.of("edges", 7L)));
    assertThat(new Graphs(folder, null, List.of()).each("tile-6", "rmat-16")).isEmpty();
    assertThat(new Graphs(folder, folder, List.of("tile-6")).each("rmat-16")).isEmpty();
  }

  @Test
  void digestsFollowTheRowsAndNotThePlan() throws IOException {
    Map<String, Long> whole = digests(Shape.MESH, 9, null);
    assertThat(digests(Shape.MESH, 9, 4)).isEqualTo(whole).hasSize(5);
    assertThat(digests(Shape.MESH, 10, null).values()).doesNotContainAnyElementsOf(whole.values());
  }

  private Map<String, Long> digests(Shape shape, int size, Integer stripes) throws IOException {
    Path index = Files.createTempDirectory(folder, "index");
    List<String> input = List.of(shape.write(size, folder.resolve("edges.tsv")).file().toString());
    try (JvmEngine engine = new JvmEngine(1)) {
      IndexBuild.run(
          engine,
          () -> Input.ofFiles(input, InputOptions.DEFAULT, Stores.DEFAULT),
          new IndexFolder(index.toString(), Stores.DEFAULT),
          new BuildOptions(stripes, null, null, false, null),
          line -> {});
    }
    return TableDigests.of(index);
  }
}
