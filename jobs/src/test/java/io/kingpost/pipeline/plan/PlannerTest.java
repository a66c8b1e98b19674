package io.kingpost.pipeline.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.oracle.Edge;
import io.kingpost.pipeline.decompose.BoundCensus;
import io.kingpost.pipeline.ingest.DenseIds;
import io.kingpost.pipeline.stripe.Stripe;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.pipeline.stripe.Striping;
import io.kingpost.pipeline.write.TreeTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans and offsets for graphs far larger than a test can build. */
class PlannerTest {
  private static final long GIGABYTE = 1L << 30;
  private static final StageStore.Ref NOWHERE = new StageStore.Ref("", 0, 0);

  private static Planner planner(long taskMemory, Integer stripes, boolean onHeap) {
    return new Planner(
        new BuildOptions(stripes, null, null, false, null),
        new Cluster.Resources(2, taskMemory, 1, onHeap));
  }

  @Test
  void aGraphThatFitsIsOneTaskUnlessStripesAreForced() {
    assertThat(planner(GIGABYTE, null, false).plan(1000, 100_000, 500))
        .isEqualTo(new Planner.Plan(1, true, 100_000));
    assertThat(planner(GIGABYTE, 8, false).plan(1000, 100_000, 500))
        .isEqualTo(new Planner.Plan(8, false, 25_000));
  }

  @ParameterizedTest
  @ValueSource(longs = {100_000_000, (1L << 31) - 1, 1L << 31, (1L << 32) + 1, 10_000_000_000L})
  void theLargestPossibleStripeFitsATask(long edges) {
    int hub = 3_000_000;
    int stripes = planner(GIGABYTE, null, false).plan(50_000_000, 2 * edges, hub).stripes();
    assertThat(Striping.boundary(2 * edges, stripes, stripes)).isEqualTo(2 * edges);
    for (int stripe = 0; stripe < stripes; stripe++) {
      long share =
          Striping.boundary(2 * edges, stripe + 1, stripes)
              - Striping.boundary(2 * edges, stripe, stripes);
      assertThat((share + hub - 1) * Planner.BYTES_PER_ARC).isBetween(GIGABYTE * 9 / 10, GIGABYTE);
    }
  }

  @Test
  void aHubPastTheBudgetIsRefusedWithMemoryThatIsEnough() {
    assertThatThrownBy(() -> planner(1 << 20, null, false).plan(1_000_001, 2_000_000, 1_000_000))
        .hasMessageContainingAll("1000000 neighbours", "--task-memory 82m");
    assertThat(planner(82 << 20, 6, false).plan(1_000_001, 2_000_000, 1_000_000).stripes())
        .isEqualTo(6);
  }

  @Test
  void hardLimitsAreNamed() {
    assertThatThrownBy(() -> planner(GIGABYTE, null, true).plan(1_000_000, 1L << 31, 10))
        .hasMessageContainingAll("-Xmx", "--engine spark");
    assertThatThrownBy(() -> planner(GIGABYTE, 2, false).plan(1_000_000, 1L << 32, 10))
        .hasMessageContaining("stripes() 32 or more");
    assertThatThrownBy(() -> planner(1 << 20, null, false).plan(1_000_000, 1L << 32, 10))
        .hasMessageContaining("Raise --task-memory");
    assertThatThrownBy(() -> DenseIds.firstVertices(new int[] {1 << 30, 1 << 30}))
        .hasMessageContaining("2147483648 vertices");
  }

  @Test
  void everyBlockHasOneOwner() {
    for (int count = 1; count < 10; count++) {
      Stripes stripes = new Stripes(Collections.nCopies(count, new Stripe(0, 1, 0, 1, NOWHERE)));
      List<Edge> blocks = new ArrayList<>();
      IntStream.range(0, count)
          .forEach(i -> Arrays.stream(stripes.partners(i)).forEach(j -> blocks.add(Edge.of(i, j))));
      assertThat(blocks).doesNotHaveDuplicates().hasSize(count * (count + 1) / 2);
    }
  }

  @Test
  void edgeRowsPastTwoToThe31ReachTheirPartAndCommunity() {
    long row = (5L << 31) + 7;
    Adjacency edge = new Adjacency(0, new int[] {0, 1, 2}, new int[] {1, 0});
    Map<Integer, int[]> sent = new HashMap<>();
    TreeTables.send(
        edge, arc -> row, 641, 1 << 24, (part, packet) -> sent.put(part, packet.ints(0)));
    assertThat(sent).containsOnlyKeys(640);
    assertThat(sent.get(640)).containsExactly(7, 0, 1);

    long[] communities = new long[4];
    TreeTables.byCommunity(new long[] {0, 1L << 31, row, row + 2}, 5L << 31, id -> id)
        .fill(6, 4, communities);
    assertThat(communities).containsExactly(1, 2, 2, 3);
  }

  @Test
  void censusBucketsAreRangesOfBoundsUpToTheLargest() {
    for (int bucket = 0; bucket < BoundCensus.bucket(Integer.MAX_VALUE); bucket++) {
      assertThat(BoundCensus.bucket(BoundCensus.floor(bucket))).isEqualTo(bucket);
      assertThat(BoundCensus.bucket(BoundCensus.floor(bucket + 1) - 1)).isEqualTo(bucket);
    }
  }
}
