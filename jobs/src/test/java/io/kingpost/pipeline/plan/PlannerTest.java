package io.kingpost.pipeline.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.cluster.Resources;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.ingest.DenseIds;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Slicing;
import io.kingpost.pipeline.stripe.Stripes;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Plans for graphs and clusters far larger than a test can have. */
class PlannerTest {
  private static final long GIGABYTE = 1L << 30;

  private static Planner planner(int slots, long taskMemory, Integer stripes) {
    return new Planner(
        new BuildOptions(stripes, null, null, false, null), new Resources(slots, taskMemory, 1), 1);
  }

  /** Returns a graph of 20 arcs a vertex in even slices. */
  private static Slices graph(long edges, int count) {
    return new Slices(
        IntStream.range(0, count)
            .mapToObj(
                i -> {
                  long from = Slicing.boundary(2 * edges, i, count);
                  long to = Slicing.boundary(2 * edges, i + 1, count);
                  return new Slice(
                      (int) (from / 20),
                      (int) (to / 20 - from / 20),
                      from,
                      (int) (to - from),
                      StageStore.Ref.NONE);
                })
            .toList());
  }

  private static Slices planned(Planner planner, long edges) {
    return graph(edges, planner.idRanges(2 * edges, 36 * edges));
  }

  static Stream<Arguments> clustersAndGraphs() {
    return IntStream.of(2, 7, 32, 100, 800, 1000)
        .boxed()
        .flatMap(
            slots ->
                LongStream.of(15_000_000, 1_000_000_000, (1L << 32) + 1, 10_000_000_000L)
                    .mapToObj(edges -> Arguments.of(slots, edges)));
  }

  @ParameterizedTest
  @MethodSource("clustersAndGraphs")
  void stripesFollowFromMemoryAndTasksFromSlots(int slots, long edges) {
    Planner planner = planner(slots, 4 * GIGABYTE, null);
    Slices slices = planned(planner, edges);
    assertThat(planner.slicesToCut(slices, 1000)).isZero();
    long busy = Math.min(slots, edges / 300_000);
    assertThat((long) slices.count()).isGreaterThanOrEqualTo(busy);
    long most = Planner.divideUp(2 * edges * Planner.BYTES_PER_STRIPE_ARC, 4 * GIGABYTE);
    for (Planner.Pass pass : Planner.Pass.values()) {
      Blocks blocks = planner.blocks(slices, pass);
      Stripes stripes = blocks.stripes();
      long bytes = Stripes.one(slices).mostBytes(pass.bytesPerArc);
      long fewest = Planner.divideUp(bytes, 4 * GIGABYTE / 5 * 2);
      assertThat((long) stripes.count())
          .isBetween(fewest, Math.min(fewest + fewest / 7, most + most / 7) + 1);
      assertThat(2 * stripes.mostBytes(pass.bytesPerArc)).isLessThanOrEqualTo(4 * GIGABYTE / 5 * 4);
      assertThat((double) blocks.tasks()).isBetween(0.85 * busy, 6.0 * slots + stripes.count());
    }
  }

  @Test
  void aLighterPassHasFewerStripesAndTheyAreEven() {
    Planner planner = planner(2, GIGABYTE, null);
    Slices graph = graph(110_000_000, 36);
    Stripes counting = planner.stripes(graph, Planner.Pass.COUNT);
    assertThat(counting.firstSlices()).containsExactly(0, 12, 24, 36);
    assertThat(planner.stripes(graph, Planner.Pass.LINK).count()).isEqualTo(8);
  }

  @Test
  void aGraphThatFitsIsOneTaskOnlyWhereSlotsAreFewOrItIsSmall() {
    assertThat(planner(2, GIGABYTE, null).peelsWhole(graph(15_000_000, 2))).isTrue();
    assertThat(planner(32, GIGABYTE, null).peelsWhole(graph(15_000_000, 32))).isFalse();
    assertThat(planner(32, GIGABYTE, null).peelsWhole(graph(50_000, 1))).isTrue();
    assertThat(planner(2, GIGABYTE, 8).peelsWhole(graph(50_000, 8))).isFalse();
    assertThat(planner(2, GIGABYTE, null).peelsWhole(graph(50_000_000, 8))).isFalse();
  }

  @Test
  void aGraphThatFitsOneStripeIsStillCutForEverySlot() {
    Planner planner = planner(32, GIGABYTE, null);
    Blocks blocks = planner.blocks(planned(planner, 15_000_000), Planner.Pass.LINK);
    assertThat(blocks.stripes().count()).isEqualTo(1);
    assertThat(blocks.stripes().slices().count()).isEqualTo(32);
    assertThat(blocks.tasks()).isEqualTo(32);
  }

  @Test
  void oneTaskFinishesWhereTheListsThatMatterFitIt() {
    Planner one = planner(1, GIGABYTE, null);
    Slices graph = planned(one, 100_000_000);
    assertThat(one.finishesAlone(1L << 40, 100_000_000, graph)).isTrue();
    assertThat(one.finishesAlone(1, 200_000_000, graph)).isFalse();
    assertThat(planner(32, GIGABYTE, null).finishesAlone(1L << 40, 100_000_000, graph)).isFalse();
    assertThat(planner(32, GIGABYTE, null).finishesAlone(1000, 100_000_000, graph)).isTrue();
    assertThat(planner(1, GIGABYTE, 8).finishesAlone(1000, 1000, graph)).isFalse();
  }

  @Test
  void unevenPiecesAreCutAgain() {
    assertThat(planner(2, GIGABYTE, null).slicesToCut(graph(100_000_000, 3), 10)).isEqualTo(24);
    assertThat(planner(2, GIGABYTE, 5).slicesToCut(graph(100_000_000, 24), 10)).isEqualTo(25);
  }

  @Test
  void aHubPastTheBudgetIsRefusedWithMemoryThatIsEnough() {
    assertThatThrownBy(() -> planner(2, 1 << 20, null).slicesToCut(graph(1_000_000, 1), 1_000_000))
        .hasMessageContainingAll("1000000 neighbours", "--task-memory 83m");
    assertThat(planner(2, 83 << 20, 6).slicesToCut(graph(1_000_000, 1), 1_000_000)).isEqualTo(6);
  }

  @Test
  void hardLimitsAreNamed() {
    assertThatThrownBy(() -> planner(2, GIGABYTE, 2).slicesToCut(graph(1L << 31, 8), 10))
        .hasMessageContaining("stripes() 4 or more");
    assertThatThrownBy(() -> planner(2, 1 << 20, null).slicesToCut(graph(1L << 31, 8), 10))
        .hasMessageContaining("Raise --task-memory");
    assertThatThrownBy(() -> planner(2, GIGABYTE, null).requireExecutorMemory(3 * GIGABYTE, "many"))
        .hasMessageContainingAll("6144m", "--executor-memory", "-Xmx");
    assertThatThrownBy(() -> planner(2, GIGABYTE, null).requireDisk(1L << 30, GIGABYTE))
        .hasMessageContainingAll("60g", "1024m free");
    assertThatThrownBy(() -> DenseIds.firstVertices(new int[] {1 << 30, 1 << 30}))
        .hasMessageContaining("2147483648 vertices");
  }
}
