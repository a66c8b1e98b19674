package io.kingpost.update;

import io.kingpost.oracle.RandomGraphs;
import io.kingpost.update.Batches.Batch;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** After each dense, hub-heavy or mixed batch, the repaired index equals the oracle's. */
class BatchUpdatesTest {
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("kingpost.seeds", 15));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everySnapshotEqualsAFreshIndex(long seed, @TempDir Path folder) {
    Random random = new Random(seed);
    Batches.Shape shape = Batches.Shape.values()[(int) (seed % 3)];
    try (Mirror mirror = new Mirror(RandomGraphs.of(seed, 36), false, folder)) {
      for (int step = 0; step < 6; step++) {
        Batch batch = Batches.draw(shape, mirror.edges(), random);
        batch.deleted().forEach(edge -> mirror.delete(edge.get(0), edge.get(1)));
        batch.inserted().forEach(edge -> mirror.insert(edge.get(0), edge.get(1)));
        mirror.commit();
      }
    }
  }
}
