package io.kingpost.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.KingpostException;
import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.parquet.DataFile;
import io.kingpost.pipeline.Builds;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Before each step of a partitioned build in turn, each scratch file is lost or cut short. */
class ScratchLossTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBuildFailsOrIsRight(boolean cutShort) throws IOException {
    Path input = Builds.scrambled(RandomGraphs.of(5, 120), 5, folder.resolve("edges.tsv"));
    BuildOptions options = new BuildOptions(3, 16L << 10, null, false, null);
    Manifest right =
        Builds.run(
            new Losing(Integer.MAX_VALUE, 0, false), input, folder.resolve("right"), options);
    assertThat((int) right.build().get("rounds")).isGreaterThan(1);
    int failures = 0;
    for (int step = 1, file = 0; ; ) {
      Path index = folder.resolve(step + "-" + file);
      Losing engine = new Losing(step, file, cutShort);
      try {
        assertThat(checksums(Builds.run(engine, input, index, options)))
            .isEqualTo(checksums(right));
      } catch (KingpostException e) {
        assertThat(e.retryable()).isTrue();
        failures++;
        assertThat(e).hasMessageContaining("scratch file");
        assertThat(new IndexFolder(index.toString(), Stores.DEFAULT).newestSnapshot()).isZero();
      }
      if (engine.steps < step) {
        break;
      }
      file = file + 1 < engine.filesThen ? file + 1 : 0;
      step += file == 0 ? 1 : 0;
    }
    assertThat(failures).isPositive();
  }

  private static List<Long> checksums(Manifest manifest) {
    return manifest.files().stream().map(DataFile::checksum).sorted().toList();
  }

  /** Runs tasks in this thread with their scratch in files, as on Spark, and harms one file. */
  private static final class Losing extends WatchedEngine {
    private final int step;
    private final int victim;
    private final boolean cutShort;
    private int steps;
    private int filesThen;

    Losing(int step, int victim, boolean cutShort) {
      super(new JvmEngine(1));
      this.step = step;
      this.victim = victim;
      this.cutShort = cutShort;
    }

    @Override
    protected void beforeStep(String name) {
      File[] all = ++steps == step ? new File(scratchFolder).listFiles() : null;
      if (all == null || all.length == 0) {
        return;
      }
      // The names are random, and the sizes are not.
      Arrays.sort(all, Comparator.comparingLong(File::length));
      filesThen = all.length;
      try (RandomAccessFile file = new RandomAccessFile(all[victim], "rw")) {
        file.setLength(file.length() / 2);
      } catch (IOException e) {
        throw new AssertionError(e);
      }
      assertThat(cutShort || all[victim].delete()).isTrue();
    }
  }
}
