package io.kingpost.engine.spark;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.InputOptions;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.pipeline.Builds;
import io.kingpost.pipeline.IndexBuild;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet, ORC and catalog tables give the graph that the same rows give as text. */
class SparkTablesTest {
  private static final InputOptions SKIP =
      new InputOptions(null, null, null, null, null, true, null, null);

  @TempDir Path folder;

  private final List<String> progress = new ArrayList<>();

  private static Dataset<Row> values(String rows, String columns) {
    return LocalSpark.session().sql("SELECT * FROM VALUES " + rows + " AS t(" + columns + ")");
  }

  /** Returns the ids of the graph, and then how many edges it has. */
  private String build(InputOptions options, String... inputs) throws SQLException {
    String format = EdgeFiles.sparkFormat(List.of(inputs), options, Stores.DEFAULT).orElseThrow();
    return build(() -> new SparkTables(format, List.of(inputs), options, Stores.DEFAULT));
  }

  private String build(Supplier<Input> input) throws SQLException {
    Path index = folder.resolve("index");
    Manifest manifest =
        IndexBuild.run(
            new SparkEngine(LocalSpark::session),
            input,
            new IndexFolder(index.toString(), Stores.DEFAULT),
            new BuildOptions(null, null, null, true, null),
            progress::add);
    return Builds.query(
                "SELECT string_agg(id, ' ') FROM " + Builds.scan(index, manifest, "vertices"))
            .get(0)
            .get(0)
        + ": "
        + manifest.edges();
  }

  private String table(Dataset<Row> rows, InputOptions options) throws SQLException {
    rows.createOrReplaceTempView("edges_under_test");
    try {
      return build(options, "table:edges_under_test");
    } finally {
      LocalSpark.session().catalog().dropTempView("edges_under_test");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void filesAreFoundByContentAndTheirColumnsByName(String format) throws Exception {
    Path written = folder.resolve("written");
    values("(0.7F, 2, 1.0D), (0.7F, 3, 1e10D), (0.1F, 4, 1.0D)", "`w.x`, `To`, `FROM`")
        .write()
        .format(format)
        .save(written.toString());
    Path odd = Files.move(written, folder.resolve("odd [name] {100%}"));
    Files.writeString(odd.resolve("README.md"), "Not data");
    InputOptions heavy = new InputOptions(null, null, null, null, null, false, "w.x", 0.7);
    assertThat(build(heavy, odd.toString(), folder + "/odd*")).isEqualTo("1 2 3 10000000000: 2");
    assertThat(progress)
        .anyMatch(line -> line.endsWith("'FROM', 'To', 'w.x'"))
        .contains("Left out: light edges 1");
    if (format.equals("orc")) {
      assertThatThrownBy(() -> Input.ofFiles(List.of(odd.toString()), heavy, Stores.DEFAULT))
          .hasMessageContaining("--engine spark");
    } else {
      assertThat(build(() -> Input.ofFiles(List.of(odd.toString()), heavy, Stores.DEFAULT)))
          .isEqualTo("1 2 3 10000000000: 2");
    }
  }

  @Test
  void parquetWithTimesInNanosecondsIsRead() throws Exception {
    Path file = folder.resolve("pandas");
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      statement.execute(
          "COPY (SELECT 'a' AS u, 'b' AS v, '2024-01-01'::TIMESTAMP_NS AS seen) TO '"
              + file
              + "' (FORMAT parquet)");
    }
    assertThat(build(InputOptions.DEFAULT, file.toString())).isEqualTo("a b: 1");
  }

  @Test
  void theValuesChooseTheEnds() throws Exception {
    Dataset<Row> rows =
        LocalSpark.session()
            .range(15)
            .selectExpr(
                "concat('db', id % 2) AS source",
                "concat('g', id % 5) AS regulator",
                "concat('g', (id % 5 + 1 + id div 5) % 5) AS target");
    assertThat(table(rows, InputOptions.DEFAULT)).isEqualTo("g0 g1 g2 g3 g4: 10");
  }

  @Test
  void anIndexInsideItsInputIsNoPartOfIt() throws Exception {
    Files.writeString(folder.resolve("z.csv"), "1,2\n");
    for (String input : List.of("", "", "/*")) {
      assertThat(
              EdgeFiles.sparkFormat(List.of(folder + input), InputOptions.DEFAULT, Stores.DEFAULT))
          .isEmpty();
      assertThat(
              build(
                  () ->
                      Input.ofFiles(List.of(folder + input), InputOptions.DEFAULT, Stores.DEFAULT)))
          .isEqualTo("1 2: 1");
    }
  }

  @Test
  void otherColumnsAreNotRead() throws Exception {
    Dataset<Row> rows =
        LocalSpark.session()
            .range(3)
            .selectExpr("id AS src", "id + 1 AS dst")
            .withColumn("trap", expr("raise_error('read')"));
    assertThat(table(rows, InputOptions.DEFAULT)).isEqualTo("0 1 2 3: 3");
  }

  @Test
  void idsFollowTheRulesOfText() throws Exception {
    assertThat(table(values("(' 12.0', '1'), ('1', '12 ')", "src, dst"), InputOptions.DEFAULT))
        .isEqualTo("1 12: 1");
    assertThat(table(values("('12.0', '007'), ('NA', '7')", "src, dst"), InputOptions.DEFAULT))
        .isEqualTo("7 007 12.0 NA: 2");
    Dataset<Row> gaps = values("(1, X'61'), (NULL, X'62'), (2, X'ff')", "src, dst");
    assertThatThrownBy(() -> table(gaps, InputOptions.DEFAULT))
        .isInstanceOf(KingpostException.class)
        .hasMessageContainingAll(", row ", "skipBadLines()");
    assertThat(table(gaps, SKIP)).isEqualTo("1 a: 1");
    assertThat(progress).contains("Left out: skipped lines 2");
    assertThatThrownBy(() -> table(values("(1, 1e17D)", "src, dst"), InputOptions.DEFAULT))
        .hasMessageContaining("to be exact");
    assertThatThrownBy(() -> table(values("('1', 'NULL')", "src, dst"), InputOptions.DEFAULT))
        .hasMessageContaining("missing value");
  }

  @Test
  void whatCannotBeReadIsNamed() throws Exception {
    assertThatThrownBy(() -> build(InputOptions.DEFAULT, "table:absent"))
        .isInstanceOf(KingpostException.class)
        .hasMessageContaining("table:absent");
    assertThatThrownBy(() -> table(values("(1, 2, 3)", "x, y, z"), InputOptions.DEFAULT))
        .hasMessageContaining("--source-column");
    Dataset<Row> period =
        values("(1, 2, DATE'2020-01-02', DATE'2021-01-02')", "person, friend, `from`, `to`");
    assertThat(table(period, InputOptions.DEFAULT)).isEqualTo("1 2: 1");
    assertThatThrownBy(() -> table(values("(1, array(2))", "src, dst"), InputOptions.DEFAULT))
        .hasMessageContaining("'dst' holds a structure");
    Path cut =
        Files.write(
            folder.resolve("cut"), new byte[] {'P', 'A', 'R', '1', 0x15, 4, 0, 0, 0, 0, 0, 0, 0});
    assertThatThrownBy(() -> build(InputOptions.DEFAULT, cut.toString()))
        .isInstanceOf(KingpostException.class)
        .hasMessageContaining("cannot read");
    Files.createDirectories(folder.resolve("delta/_delta_log"));
    Files.copy(cut, folder.resolve("delta/part"));
    assertThatThrownBy(() -> build(InputOptions.DEFAULT, folder + "/delta"))
        .hasMessageContaining("table:NAME");
  }
}
