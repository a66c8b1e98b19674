package io.kingpost.search.community;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.Community;
import io.kingpost.EdgeVisitor;
import io.kingpost.limit.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SortedResultsTest {
  /** Reading the source once for each batch that fits would take time quadratic in the results. */
  @Test
  void readsItsSourceTwiceHoweverManyResultsThereAre() {
    int[] passes = {0};
    Finder.Source source =
        out -> {
          passes[0]++;
          LongStream.range(0, 50_000).mapToObj(Numbered::new).forEach(out);
        };
    List<Long> sizes = new ArrayList<>();
    for (Community result :
        new SortedResults(source, Numbered::new, null, Long.MAX_VALUE, 128 << 10)) {
      sizes.add(result.edgeCount());
    }
    assertThat(sizes)
        .hasSize(50_000)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(passes).containsExactly(2);
  }

  /** A result whose edge count is a permutation of its number. */
  private static final class Numbered extends Found {
    private final long number;

    Numbered(long number) {
      super(null, Deadline.NEVER);
      this.number = number;
    }

    @Override
    public long edgeCount() {
      return number * 7919 % 50_000;
    }

    @Override
    long handle() {
      return number;
    }

    @Override
    long leastEdge() {
      return number;
    }

    @Override
    public int k() {
      return 3;
    }

    @Override
    public int vertexCount() {
      return 3;
    }

    @Override
    public void forEachEdge(EdgeVisitor visitor) {
      throw new AssertionError("Sorting lists no edges");
    }
  }
}
