package io.kingpost.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class F1Test {
  @Test
  void scoresFoundSetsByTheirBestPartners() {
    List<Set<String>> truths = List.of(Set.of("a", "b", "c"));
    assertThat(F1.of(Set.of("a", "x"), truths.get(0))).isEqualTo(0.4);
    assertThat(F1.matched(List.of(Set.of("a", "x"), Set.of("a", "b")), truths)).isEqualTo(0.8 / 2);
    assertThat(F1.matched(List.of(), truths)).isZero();
  }

  @Test
  void theAssignmentIsTheBestOfAllPermutations() {
    Random random = new Random(1);
    for (int trial = 0; trial < 120; trial++) {
      double[][] scores = new double[1 + trial % 6][];
      Arrays.setAll(
          scores, row -> random.ints(scores.length, 0, 8).mapToDouble(i -> i / 7.0).toArray());
      assertThat(F1.bestAssignment(scores)).isCloseTo(best(scores, 0), within(1e-6));
    }
  }

  private static double best(double[][] scores, int taken) {
    return IntStream.range(0, scores.length)
        .filter(column -> (taken >> column & 1) == 0)
        .mapToDouble(c -> scores[Integer.bitCount(taken)][c] + best(scores, taken | 1 << c))
        .max()
        .orElse(0);
  }
}
