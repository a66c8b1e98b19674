package io.kingpost.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void everyItemAndPartRunsOnce(int threads) {
    try (Workers workers = new Workers(threads)) {
      for (int size = 0; size < 100; size++) {
        AtomicIntegerArray runs = new AtomicIntegerArray(size);
        workers.forEach(size, 1 + size % 7, (worker, item) -> runs.addAndGet(item, 1));
        workers.forEachPart(size, part -> runs.addAndGet(part, 100));
        assertThat(IntStream.range(0, size).map(runs::get)).allMatch(count -> count == 101);
      }
    }
  }

  @Test
  void aFailureReachesTheCallerAndThePoolGoesOn() {
    try (Workers workers = new Workers(3)) {
      assertThatThrownBy(
              () -> workers.forEach(1000, 1, (worker, item) -> Objects.checkIndex(item, 999)))
          .isInstanceOf(IndexOutOfBoundsException.class);
      AtomicInteger items = new AtomicInteger();
      workers.forRanges(1000, 7, (worker, from, to) -> items.addAndGet(to - from));
      assertThat(items).hasValue(1000);
    }
  }
}
