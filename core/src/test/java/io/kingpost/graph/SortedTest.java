package io.kingpost.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SortedTest {
  private final Random random = new Random(1);

  @Test
  void sortingAgreesWithTheLibrary() {
    for (int trial = 0; trial < 400; trial++) {
      int bits = trial % 32;
      int[] values = random.ints(2 + random.nextInt(1500)).map(value -> value >>> bits).toArray();
      int[] expected = values.clone();
      Arrays.sort(expected, 1, values.length - 1);
      Sorted.sort(values, 1, values.length - 1);
      assertThat(values).isEqualTo(expected);
    }
  }

  @Test
  void searchesAgreeWithAScan() {
    int[] values = IntStream.range(0, 300).map(i -> 3 * i - 1).toArray();
    for (int trial = 0; trial < 2000; trial++) {
      int from = random.nextInt(values.length);
      int to = from + random.nextInt(values.length - from + 1);
      int key = random.nextInt(910) - 5;
      int expected = from + (int) Arrays.stream(values, from, to).filter(v -> v < key).count();
      assertThat(Sorted.lowerBound(values, from, to, key)).isEqualTo(expected);
      assertThat(Sorted.gallop(values, from, to, key)).isEqualTo(expected);
    }
  }
}
