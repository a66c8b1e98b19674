package io.kingpost.truss.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.graph.Adjacency;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.parallel.Workers;
import io.kingpost.truss.peel.TrussDecomposition;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseDecompositionTest {
  @Test
  void smallGraphsMatchTheOracle() {
    for (int seed = 0; seed < 200; seed++) {
      SmallGraph small = RandomGraphs.of(seed, 60);
      Oracle oracle = new Oracle(small);
      Adjacency graph = Adjacency.ofEdges(small.vertexCount(), small.ends(), new Workers(1));
      SparseDecomposition found = SparseDecomposition.attempt(graph, new Workers(1)).orElseThrow();
      assertThat(found.triangles()).isEqualTo(oracle.triangles());
      for (int arc = 0; arc < graph.arcCount(); arc++) {
        assertThat((int) found.trussness()[arc])
            .isEqualTo(oracle.trussness(graph.sourceOf(arc, 0), graph.targets()[arc]));
      }
    }
  }

  @Test
  void aDenseGraphIsLeftToPeeling() {
    int[] ends =
        IntStream.range(0, 900)
            .filter(i -> i / 30 < i % 30)
            .flatMap(i -> IntStream.of(i / 30, i % 30))
            .toArray();
    assertThat(
            SparseDecomposition.attempt(
                Adjacency.ofEdges(30, ends, new Workers(1)), new Workers(1)))
        .isEmpty();
  }

  /** The spine of the book has more triangles than a bound can hold. */
  @Test
  void threadsAgreeWithPeelingOnCliquesAndABook() {
    Random random = new Random(1);
    IntStream.Builder ends = IntStream.builder().add(0).add(1);
    for (int page = 2; page < 70_000; page++) {
      ends.add(0).add(page).add(1).add(page);
      int near = 70_000 + random.nextInt(200_000);
      int[] clique = random.ints(2 + random.nextInt(5), near, near + 20).distinct().toArray();
      for (int i = 0; i < clique.length; i++) {
        for (int j = 0; j < i; j++) {
          ends.add(clique[i]).add(clique[j]);
        }
      }
    }
    try (Workers workers = new Workers(3)) {
      Adjacency graph = Adjacency.ofEdges(270_020, ends.build().toArray(), workers);
      TrussDecomposition peeled = TrussDecomposition.of(graph, workers);
      SparseDecomposition found = SparseDecomposition.attempt(graph, workers).orElseThrow();
      assertThat(found.triangles()).isEqualTo(peeled.triangles());
      assertThat(found.trussness()).isEqualTo(peeled.levels());
    }
  }
}
