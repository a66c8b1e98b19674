package io.kingpost.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.RandomGraphs;
import io.kingpost.pipeline.Builds;
import io.kingpost.pipeline.plan.BuildOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A build on Spark into a local folder leaves nothing in the places that its caller has set. */
class SparkLeftoversTest {
  private static final String DEFAULT_FILE_SYSTEM = "fs.defaultFS";
  private static final String MOUNT = "fs.viewfs.mounttable.leftovers.linkFallback";

  private final SparkContext context = LocalSpark.session().sparkContext();
  private final Configuration hadoop = context.hadoopConfiguration();
  private final String ordinaryDefault = hadoop.get(DEFAULT_FILE_SYSTEM);

  @TempDir Path folder;
  @TempDir Path callers;

  @AfterEach
  void restoreTheSharedContext() {
    hadoop.set(DEFAULT_FILE_SYSTEM, ordinaryDefault);
    hadoop.unset(MOUNT);
    context.setCheckpointDir(null);
  }

  /** A view of a local folder stands in for HDFS. */
  @Test
  void nothingIsLeftInTheDefaultFileSystem() throws IOException {
    hadoop.set(MOUNT, callers.toUri().toString());
    hadoop.set(DEFAULT_FILE_SYSTEM, "viewfs://leftovers/");
    assertBuildLeavesNothing();
  }

  @Test
  void nothingIsLeftInTheCheckpointFolder() throws IOException {
    context.setCheckpointDir(callers.toString());
    assertBuildLeavesNothing();
  }

  /** The budgets force rounds over stripes, and a tree that does not fit in memory. */
  private void assertBuildLeavesNothing() throws IOException {
    List<Path> before = callersFiles();
    Builds.run(
        new SparkEngine(LocalSpark::session),
        RandomGraphs.of(16, 120).write(folder.resolve("edges.tsv")),
        folder.resolve("index"),
        new BuildOptions(2, null, 64L, false, null));
    assertThat(callersFiles()).isEqualTo(before);
  }

  private List<Path> callersFiles() throws IOException {
    try (Stream<Path> all = Files.walk(callers)) {
      return all.sorted().toList();
    }
  }
}
