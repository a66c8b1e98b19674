package io.kingpost.truss.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.graph.Adjacency;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.parallel.Workers;
import io.kingpost.truss.block.Stripe;
import java.nio.CharBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EgoBoundsTest {
  @Test
  void noBoundIsTooLowAndThoseThatAreNotDueAreExact() {
    int due = 0;
    int arcs = 0;
    for (int seed = 0; seed < 200; seed++) {
      SmallGraph small = RandomGraphs.of(seed, seed % 10 == 0 ? 300 : 40);
      Oracle oracle = new Oracle(small);
      Adjacency graph = Adjacency.ofEdges(small.vertexCount(), small.ends(), new Workers(1));
      Doubts found = start(graph);
      for (int arc = 0; arc < graph.arcCount(); arc++, arcs++) {
        int trussness = oracle.trussness(graph.sourceOf(arc, 0), graph.targets()[arc]);
        assertThat((int) found.stripe().levels()[arc])
            .as("seed %d", seed)
            .isBetween(trussness, found.flags()[arc] == 0 ? trussness : Stripe.MAX_LEVEL);
        due += found.flags()[arc];
      }
    }
    assertThat(due).isBetween(1, arcs / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 63, 64, 65, 66, 300})
  void aCliqueIsSettledIfItsListsFitAWord(int size) {
    int[] ends =
        IntStream.range(0, size * size)
            .filter(i -> i / size < i % size)
            .flatMap(i -> IntStream.of(i / size, i % size))
            .toArray();
    Doubts found = start(Adjacency.ofEdges(size, ends, new Workers(1)));
    assertThat(CharBuffer.wrap(found.stripe().levels()).chars().distinct())
        .containsExactly(size <= 64 ? size : Stripe.MAX_LEVEL);
    assertThat(found.flags()).containsOnly(size <= 64 ? 0 : Doubts.DUE);
  }

  /** Numbers that differ by a large Fibonacci number have nearly the same hash. */
  @Test
  void neighboursThatShareASlotLeaveTheirEdgesUnknown() {
    int[] ends = {2, 3, 2, 3 + 46_368, 3, 3 + 46_368, 3, 0, 3 + 46_368, 1};
    Adjacency graph = Adjacency.ofEdges(50_000, ends, new Workers(1));
    assertThat((int) start(graph).stripe().levels()[graph.start(2)]).isEqualTo(Stripe.MAX_LEVEL);
    SparseDecomposition found = SparseDecomposition.attempt(graph, new Workers(1)).orElseThrow();
    assertThat((int) found.trussness()[graph.start(2)]).isEqualTo(3);
    assertThat(found.triangles()).isEqualTo(1);
  }

  private static Doubts start(Adjacency graph) {
    Doubts whole =
        new Doubts(new Stripe(graph, new char[graph.arcCount()]), new byte[graph.arcCount()]);
    int middle = graph.vertexCount() / 2;
    new EgoBounds(whole).run(middle, graph.vertexCount());
    new EgoBounds(whole).run(0, middle);
    return whole;
  }
}
