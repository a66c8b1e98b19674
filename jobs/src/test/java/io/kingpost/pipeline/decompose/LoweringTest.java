package io.kingpost.pipeline.decompose;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.graph.Adjacency;
import io.kingpost.parallel.Workers;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Slicing;
import io.kingpost.store.Stores;
import io.kingpost.truss.peel.TrussDecomposition;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Graphs that are too large for the oracle, and large enough for tasks to share blocks, against
 * peeling. Each plan must take the step that it is here for.
 */
class LoweringTest {
  private static final int VERTICES = 4000;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1, 32, 1, 1024, round 4",
    "2, 32, 3, 1024, round 5",
    "3, 2, 7, 2, round 5",
    "4, 2, , 3, the lists for the last round",
    "5, 9, , 4, the lists for the last round"
  })
  void roundsEndAtTheTrussness(int seed, int slots, Integer stripes, long megabytes, String step) {
    Adjacency graph = skewed(seed);
    List<String> steps = new ArrayList<>();
    CharBuffer found = CharBuffer.allocate(graph.arcCount());
    try (JvmEngine engine = new JvmEngine(2, megabytes << 20, OptionalInt.of(slots))) {
      engine.run(
          folder.toString(),
          Stores.DEFAULT,
          cluster -> {
            BuildOptions options = new BuildOptions(stripes, null, null, false, null);
            Planner planner = new Planner(options, cluster.resources(), 1);
            Slice all =
                new Slice(
                    0, VERTICES, 0, graph.arcCount(), cluster.scratch().put(Packets.of(graph)));
            Slices cut = Slicing.of(cluster, new Slices(List.of(all)), 21);
            Trussness trussness =
                Lowering.start(cluster, planner, cut, line -> {})
                    .finish(cluster, planner, cut, line -> {}, steps::add);
            IntStream.range(0, 21).forEach(i -> found.put(trussness.of(i, cluster.scratch())));
            return trussness;
          });
    }
    assertThat(found.array()).isEqualTo(TrussDecomposition.of(graph, new Workers(1)).levels());
    assertThat(steps).contains("the dense top", step);
  }

  private static Adjacency skewed(int seed) {
    int[] ends =
        new Random(seed)
            .doubles(2 * 160_000)
            .mapToInt(share -> (int) (Math.pow(share, 3) * VERTICES) * 1237 % VERTICES)
            .toArray();
    for (int i = 0; i < ends.length; i += 2) {
      ends[i] = ends[i] == ends[i + 1] ? (ends[i] + 1) % VERTICES : ends[i];
    }
    return Adjacency.ofEdges(VERTICES, ends, new Workers(1));
  }
}
