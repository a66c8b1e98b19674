package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cluster.Engine;
import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.InputOptions;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleTables;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs builds for tests, and reads their tables back through DuckDB. */
public final class Builds {
  private Builds() {}

  public static BuildOptions stripes(int stripes) {
    return new BuildOptions(stripes, null, null, false, null);
  }

  public static Manifest run(Engine engine, Path input, Path index, BuildOptions options) {
    return IndexBuild.run(
        engine,
        () -> Input.ofFiles(List.of(input.toString()), InputOptions.DEFAULT, Stores.DEFAULT),
        new IndexFolder(index.toString(), Stores.DEFAULT),
        options,
        line -> {});
  }

  public static Manifest inProcess(Path input, Path index, BuildOptions options) {
    try (JvmEngine engine = new JvmEngine(2)) {
      return run(engine, input, index, options);
    }
  }

  /** Writes a graph's edges shuffled, some of them reversed or repeated, with a loop among them. */
  public static Path scrambled(SmallGraph graph, long seed, Path file) throws IOException {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>();
    for (List<String> pair : graph.pairs()) {
      do {
        int first = random.nextInt(2);
        lines.add(pair.get(first) + "\t" + pair.get(1 - first));
      } while (random.nextInt(5) == 0);
    }
    lines.add("999999\t999999");
    Collections.shuffle(lines, random);
    lines.add(0, "source\ttarget");
    return Files.write(file, lines);
  }

  /** Returns each table's rows in the form of {@link OracleTables}. */
  public static Map<String, List<List<Object>>> tables(Path index, Manifest manifest)
      throws SQLException {
    Map<String, List<List<Object>>> tables = new HashMap<>();
    for (String table : manifest.tables().keySet()) {
      tables.put(table, query("SELECT * FROM " + scan(index, manifest, table)));
    }
    return tables;
  }

  /** Returns, for each table, a hash of its rows in their order. */
  public static Map<String, Object> digests(Path index, Manifest manifest) throws SQLException {
    Map<String, Object> digests = new HashMap<>();
    for (String table : manifest.tables().keySet()) {
      String numbered = "SELECT row_number() OVER () AS n, * FROM " + scan(index, manifest, table);
      digests.put(
          table, query("SELECT count(*), bit_xor(hash(t))::VARCHAR FROM (" + numbered + ") t"));
    }
    return digests;
  }

  public static String scan(Path index, Manifest manifest, String table) {
    return manifest.tables().get(table).stream()
        .map(file -> "'" + index.resolve(file.path()) + "'")
        .collect(Collectors.joining(", ", "read_parquet([", "])"));
  }

  public static synchronized List<List<Object>> query(String sql) throws SQLException {
    try (Statement statement = DuckDb.CONNECTION.createStatement();
        ResultSet found = statement.executeQuery(sql)) {
      List<List<Object>> rows = new ArrayList<>();
      while (found.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
          Object value = found.getObject(column);
          row.add(value instanceof Number number ? (Object) number.longValue() : value);
        }
        rows.add(row);
      }
      return rows;
    }
  }

  /** Returns every file under a folder, relative to it. */
  public static List<String> files(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(Files::isRegularFile)
          .map(path -> folder.relativize(path).toString())
          .toList();
    }
  }

  /** Asserts that an index of one snapshot holds the oracle's rows, and no other file. */
  public static void assertMatches(Oracle oracle, Path index, Manifest manifest) throws Exception {
    assertThat(tables(index, manifest)).isEqualTo(OracleTables.of(oracle));
    assertThat(manifest.truss().triangles()).isEqualTo(oracle.triangles());
    assertThat(manifest.truss().edgesByTrussness())
        .isEqualTo(
            oracle.graph().edges().stream()
                .collect(Collectors.groupingBy(oracle::trussness, Collectors.counting())));
    List<String> listed = new ArrayList<>(List.of("manifests/0000000001.json"));
    manifest.tables().values().forEach(files -> files.forEach(file -> listed.add(file.path())));
    assertThat(files(index)).containsExactlyInAnyOrderElementsOf(listed);
  }

  private static final class DuckDb {
    static final Connection CONNECTION = connect();

    private static Connection connect() {
      try {
        return DriverManager.getConnection("jdbc:duckdb:");
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
