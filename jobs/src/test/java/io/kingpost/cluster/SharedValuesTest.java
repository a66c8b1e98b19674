package io.kingpost.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharedValuesTest {
  private final AtomicInteger loads = new AtomicInteger();

  private int[] get(SharedValues values, String key) {
    return values.get(key, 10, () -> new int[] {loads.incrementAndGet()});
  }

  @Test
  void tasksShareAValueForAsLongAsOneHoldsIt() {
    SharedValues values = new SharedValues(0);
    List<int[]> held =
        IntStream.range(0, 100).parallel().mapToObj(task -> get(values, "a")).toList();
    assertThat(held).allMatch(value -> value == held.get(0));
    assertThat(loads).hasValue(1);
  }

  @Test
  void onlyTheLatestAreKeptWithinTheBudget() {
    SharedValues values = new SharedValues(20);
    List.of("a", "b", "a", "c").forEach(key -> get(values, key));
    System.gc();
    assertThat(List.of(get(values, "a")[0], get(values, "c")[0], get(values, "b")[0]))
        .containsExactly(1, 3, 4);
  }

  @Test
  void aLaterStepLetsGoOfWhatWasKept() {
    SharedValues values = new SharedValues(20);
    values.enterStep(1);
    get(values, "a");
    values.enterStep(2);
    get(values, "b");
    values.enterStep(2);
    System.gc();
    assertThat(List.of(get(values, "b")[0], get(values, "a")[0])).containsExactly(2, 3);
  }

  @Test
  void aSpareGoesToOneTaskThatNamesItsKey() {
    SharedValues values = new SharedValues(0);
    int[] spare = {7};
    values.leaveSpare("a", spare);
    assertThat(values.takeSpare("b", int[].class)).isNull();
    assertThat(values.takeSpare("a", int[].class)).isSameAs(spare);
    assertThat(values.takeSpare("a", int[].class)).isNull();
  }
}
