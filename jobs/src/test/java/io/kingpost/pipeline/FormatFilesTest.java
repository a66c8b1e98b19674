package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cluster.Engine;
import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.engine.spark.LocalSpark;
import io.kingpost.engine.spark.SparkEngine;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.InputOptions;
import io.kingpost.oracle.SharedData;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The published file of each format gives its counts, and the same tables, on both engines. */
class FormatFilesTest {
  @TempDir Path folder;

  @Test
  void everyFileGivesItsCounts() throws Exception {
    List<String> rows = Files.readAllLines(SharedData.path("formats/expected.tsv"));
    assertThat(rows).hasSize(21);
    try (JvmEngine jvm = new JvmEngine(2)) {
      for (String line : rows.subList(1, rows.size())) {
        String[] row = line.split("\t", -1);
        assertThat(build(jvm, row))
            .as(row[0])
            .isEqualTo(build(new SparkEngine(LocalSpark::session), row));
      }
    }
  }

  private Map<String, Object> build(Engine engine, String[] row) throws Exception {
    // The only options are "--source-column A --target-column B".
    String[] words = row[4].isEmpty() ? new String[4] : row[4].split(" ");
    InputOptions options =
        new InputOptions(null, words[1], words[3], null, null, false, null, null);
    Input input =
        Input.ofFiles(
            List.of(SharedData.path("formats/" + row[0]).toString()), options, Stores.DEFAULT);
    Path index = folder.resolve(engine.name() + row[0]);
    Manifest built =
        IndexBuild.run(
            engine,
            () -> input,
            new IndexFolder(index.toString(), Stores.DEFAULT),
            BuildOptions.DEFAULT,
            line -> {});
    assertThat(built.edges() + " " + built.truss().triangles() + " " + built.kmax())
        .as("%s on %s", row[0], engine.name())
        .isEqualTo(row[1] + " " + row[2] + " " + row[3]);
    return Builds.digests(index, built);
  }
}
