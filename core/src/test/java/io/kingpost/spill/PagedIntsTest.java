package io.kingpost.spill;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagedIntsTest {
  private static final int PAGE_INTS = 8;
  private static final int PAGE_COST = 4 * PAGE_INTS + 112;

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 100})
  void arraysThatShareAPoolBehaveLikePlainArrays(int pages) {
    Random random = new Random(pages);
    try (BufferPool pool = new BufferPool(new ScratchDisk(), PAGE_INTS, pages * PAGE_COST)) {
      PagedInts[] arrays = {pool.newArray(), pool.newArray()};
      int[][] expected = new int[2][2000];
      for (int step = 0; step < 3000; step++) {
        int which = random.nextInt(2);
        int first = random.nextInt(1970);
        int[] values = random.ints(random.nextInt(30)).toArray();
        if (step % 500 == 499) {
          arrays[which].close();
          arrays[which] = pool.newArray();
          Arrays.fill(expected[which], 0);
        } else if (random.nextBoolean()) {
          arrays[which].write(first, values.length, values);
          System.arraycopy(values, 0, expected[which], first, values.length);
        } else {
          arrays[which].read(first, values.length, values);
          assertThat(values)
              .isEqualTo(Arrays.copyOfRange(expected[which], first, first + values.length));
        }
      }
    }
  }

  @Test
  void onlyEvictionsAndMissesCountAsInputAndOutput() {
    ScratchDisk disk = new ScratchDisk();
    try (BufferPool pool = new BufferPool(disk, PAGE_INTS, PAGE_COST)) {
      PagedInts array = pool.newArray();
      array.setLong(0, 1L << 40 | 1L << 31);
      array.set(7, 7);
      assertThat(disk.bytesWritten()).isZero();
      array.get(PAGE_INTS);
      assertThat(array.getLong(0)).isEqualTo(1L << 40 | 1L << 31);
      assertThat(disk.bytesWritten()).isEqualTo(4 * PAGE_INTS);
      assertThat(disk.bytesRead()).isEqualTo(4 * PAGE_INTS);
    }
  }
}
