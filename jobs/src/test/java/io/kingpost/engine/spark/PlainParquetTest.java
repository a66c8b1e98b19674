package io.kingpost.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.pipeline.Builds;
import io.kingpost.pipeline.plan.BuildOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's own Parquet reader takes the files of an index, with no help from Kingpost. */
class PlainParquetTest {
  @Test
  void sparkReadsTheRowsThatDuckDbReads(@TempDir Path folder) throws Exception {
    Path index = folder.resolve("index");
    Path edges = RandomGraphs.of(16, 120).write(folder.resolve("edges.tsv"));
    Manifest manifest = Builds.inProcess(edges, index, BuildOptions.DEFAULT);
    assertThat(Builds.tables(index, manifest))
        .isNotEmpty()
        .allSatisfy(
            (table, rows) -> {
              String[] files =
                  manifest.tables().get(table).stream()
                      .map(file -> index.resolve(file.path()).toString())
                      .toArray(String[]::new);
              assertThat(LocalSpark.session().read().parquet(files).collectAsList())
                  .isNotEmpty()
                  .map(row -> row.mkString(" "))
                  .containsExactlyInAnyOrderElementsOf(
                      rows.stream().map(PlainParquetTest::text).toList());
            });
  }

  private static String text(List<Object> row) {
    return row.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }
}
