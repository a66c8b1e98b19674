package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.cluster.Engine;
import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.engine.spark.LocalSpark;
import io.kingpost.engine.spark.SparkEngine;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.InputOptions;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.ingest.Filters;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.store.Stores;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A filtered build is the oracle's index of the rows that a naive filter leaves. */
class FiltersTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 48);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void inOneProcess(int seed) throws Exception {
    try (JvmEngine engine = new JvmEngine(2)) {
      check(engine, seed);
    }
  }

  @Test
  void onSpark() throws Exception {
    check(new SparkEngine(LocalSpark::session), 15);
  }

  /** The bits of the seed say which filters are on, and whether tasks are small and many. */
  private void check(Engine engine, int seed) throws Exception {
    Random random = new Random(seed);
    SmallGraph graph = RandomGraphs.of(seed, 80);
    List<String> lines = new ArrayList<>();
    Map<List<String>, Integer> counts = new HashMap<>();
    long light = 0;
    for (List<String> pair : graph.pairs()) {
      for (int times = 1 + random.nextInt(5); times > 0; times--) {
        int first = random.nextInt(2);
        int weight = random.nextInt(10);
        lines.add(pair.get(first) + "\t" + pair.get(1 - first) + "\t" + weight);
        light += weight < 1 ? 1 : 0;
        counts.merge(pair, weight < 1 ? 0 : 1, Integer::sum);
      }
    }
    Collections.shuffle(lines, random);
    lines.add(0, "source\ttarget\tweight");
    Set<List<String>> left = new HashSet<>(counts.keySet());
    left.removeIf(pair -> counts.get(pair) == 0);
    Map<String, Object> expected =
        new HashMap<>(
            Map.of("light_edges", light, "duplicates", lines.size() - 1 - light - left.size()));
    Filters filters = Filters.NONE;
    if ((seed & 1) != 0) {
      filters = filters.withMinCount(2);
      expected.put("rare_edges", remove(left, pair -> counts.get(pair) < 2));
    }
    if ((seed & 2) != 0) {
      List<String> listed =
          List.of(
              graph.ids().get(random.nextInt(graph.vertexCount())), graph.ids().get(0), "absent");
      filters =
          filters.excluding(
              Files.write(folder.resolve("out.txt"), listed).toString(), Stores.DEFAULT);
      expected.put("excluded_edges", remove(left, pair -> !Collections.disjoint(pair, listed)));
    }
    if ((seed & 4) != 0) {
      Map<String, Long> degrees =
          left.stream()
              .flatMap(List::stream)
              .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
      long most =
          Math.max(1, degrees.values().stream().mapToLong(degree -> degree).max().orElse(0) - 1);
      filters = filters.withMaxDegree((int) most);
      expected.put("hubs", degrees.values().stream().filter(degree -> degree > most).count());
      expected.put(
          "hub_edges", remove(left, pair -> pair.stream().anyMatch(id -> degrees.get(id) > most)));
    }
    BuildOptions plan =
        (seed & 8) == 0
            ? BuildOptions.DEFAULT
            : new BuildOptions(2, Planner.MIN_TASK_MEMORY, null, false, null);
    Input input = weighed(Files.write(folder.resolve("g.tsv"), lines)).filtered(filters);
    if (left.isEmpty()) {
      assertThatThrownBy(() -> build(engine, input, plan)).hasMessageContaining("filters");
      return;
    }
    Manifest manifest = build(engine, input, plan);
    Builds.assertMatches(new Oracle(SmallGraph.of(left)), folder.resolve("index"), manifest);
    assertThat(manifest.build()).containsAllEntriesOf(expected);
  }

  private static long remove(Set<List<String>> edges, Predicate<List<String>> unwanted) {
    int before = edges.size();
    edges.removeIf(unwanted);
    return before - edges.size();
  }

  private static Input weighed(Path file) {
    InputOptions options = new InputOptions(null, null, null, null, null, false, "weight", 1.0);
    return Input.ofFiles(List.of(file.toString()), options, Stores.DEFAULT);
  }

  private Manifest build(Engine engine, Input input, BuildOptions plan) {
    return IndexBuild.run(
        engine,
        () -> input,
        new IndexFolder(folder.resolve("index").toString(), Stores.DEFAULT),
        plan,
        line -> {});
  }

  @Test
  void aListOfIntegersMayHaveDecimalPoints() throws Exception {
    Path list = Files.writeString(folder.resolve("out.txt"), "1.0\n9.0\n");
    Input input =
        weighed(Files.writeString(folder.resolve("g.csv"), "src,dst,weight\n1,2,1\n2,3,1\n"));
    try (JvmEngine engine = new JvmEngine(1)) {
      Manifest manifest =
          build(
              engine,
              input.filtered(Filters.NONE.excluding(list.toString(), Stores.DEFAULT)),
              BuildOptions.DEFAULT);
      assertThat(manifest.build())
          .containsEntry("excluded_vertices", 1L)
          .containsEntry("excluded_edges", 1L);
      assertThatThrownBy(
              () ->
                  build(engine, input.filtered(Filters.NONE.withMinCount(2)), BuildOptions.DEFAULT))
          .hasMessageContainingAll("leave no edge", "rare edges: 2");
    }
  }
}
