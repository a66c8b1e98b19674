package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleTables;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.pipeline.plan.Planner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every row of every table against the oracle, whatever the plan and the order of the input. */
class BuildPropertyTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 120);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void tablesAreTheOraclesUnderEveryPlan(int seed) throws Exception {
    Oracle oracle = new Oracle(RandomGraphs.of(seed, seed % 8 == 0 ? 130 : 40));
    Long smallTasks = seed % 3 == 0 ? Planner.MIN_TASK_MEMORY : null;
    List<BuildOptions> plans =
        List.of(
            new BuildOptions(null, smallTasks, null, false, null),
            new BuildOptions(1 + seed % 13, smallTasks, null, false, null));
    for (int i = 0; i < plans.size(); i++) {
      Path input =
          Builds.scrambled(oracle.graph(), 2L * seed + i, folder.resolve("edges" + i + ".tsv"));
      Path index = folder.resolve("index" + i);
      Manifest manifest;
      // Some builds keep nothing on the heap, and some plan for a cluster.
      try (JvmEngine engine =
          new JvmEngine(
              2,
              seed % 4 == 0 ? 64 << 20 : 1 << 30,
              seed % 5 < 2 ? OptionalInt.of(3 + seed % 7) : OptionalInt.empty())) {
        manifest = Builds.run(engine, input, index, plans.get(i));
      }
      Builds.assertMatches(oracle, index, manifest);
      assertThat(manifest.build())
          .containsEntry("self_loops", 1L)
          .containsEntry(
              "duplicates", Files.readAllLines(input).size() - 2L - oracle.graph().edges().size());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 9})
  void graphOnlyTablesAreTheFirstColumnsOfTheFullOnes(int stripes) throws Exception {
    Oracle oracle = new Oracle(RandomGraphs.of(stripes));
    Path input = Builds.scrambled(oracle.graph(), 0, folder.resolve("edges.tsv"));
    Manifest manifest =
        Builds.inProcess(
            input, folder.resolve("index"), new BuildOptions(stripes, null, null, true, null));
    Map<String, List<List<Object>>> full = OracleTables.of(oracle);
    assertThat(manifest.truss()).isNull();
    assertThat(Builds.tables(folder.resolve("index"), manifest))
        .isEqualTo(
            Map.of(
                "vertices", full.get("vertices").stream().map(row -> row.subList(0, 4)).toList(),
                "arcs", full.get("arcs").stream().map(row -> row.subList(0, 2)).toList()));
  }
}
