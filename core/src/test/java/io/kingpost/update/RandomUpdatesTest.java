package io.kingpost.update;

import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Long random runs of changes. After each commit, all that can be read equals a fresh index. */
class RandomUpdatesTest {
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("kingpost.seeds", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everySnapshotEqualsAFreshIndex(long seed, @TempDir Path folder) {
    Random random = new Random(seed);
    SmallGraph start = RandomGraphs.of(seed, 20);
    List<String> ids = new ArrayList<>(start.ids());
    ids.addAll(List.of("-9", "0", "1", "7", "007", "1000", "a", "v10x", "é"));
    try (Mirror mirror = new Mirror(start, seed % 8 == 7, folder)) {
      for (int step = 0; step < 25; step++) {
        for (int left = random.nextBoolean() ? 1 : random.nextInt(25); left > 0; left--) {
          change(mirror, mirror.edges(), ids, random);
        }
        mirror.commit();
        if (random.nextInt(15) == 0) {
          mirror.rebuild();
        }
      }
    }
  }

  /** Makes one change around some of the mirror's edges. */
  static void change(Mirror mirror, List<List<String>> edges, List<String> ids, Random random) {
    int kind = edges.isEmpty() ? 0 : random.nextInt(100);
    if (kind < 15) {
      mirror.insert(any(ids, random), any(ids, random));
    } else if (kind < 58) {
      List<String> around = neighbours(edges, any(any(edges, random), random));
      mirror.insert(any(around, random), any(around, random));
    } else if (kind < 63) {
      List<String> clique = Stream.generate(() -> any(ids, random)).limit(3 + kind % 5).toList();
      clique.forEach(a -> clique.forEach(b -> mirror.insert(a, b)));
    } else if (kind < 92) {
      List<String> edge = any(edges, random);
      mirror.delete(edge.get(1), edge.get(0));
    } else if (kind < 94) {
      mirror.delete(any(ids, random), any(ids, random));
    } else if (kind < 98) {
      mirror.deleteVertex(any(ids, random));
    } else {
      Stream.generate(() -> any(edges, random))
          .limit(1 + edges.size() / 5)
          .forEach(edge -> mirror.delete(edge.get(0), edge.get(1)));
    }
  }

  private static List<String> neighbours(List<List<String>> edges, String id) {
    return edges.stream().filter(e -> e.contains(id)).map(e -> e.get(1 - e.indexOf(id))).toList();
  }

  private static <T> T any(List<T> values, Random random) {
    return values.get(random.nextInt(values.size()));
  }
}
