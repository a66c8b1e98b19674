package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EachTest {
  @TempDir Path folder;

  private Path ids(List<String> ids) throws IOException {
    return Files.write(folder.resolve("ids.txt"), ids);
  }

  /** Reads a table in DuckDB, each row as its cells joined by bars. */
  private static List<String> rows(Path table) throws SQLException {
    String reader =
        table.toString().endsWith(".csv") ? "read_csv(?, all_varchar = true)" : "read_parquet(?)";
    List<String> rows = new ArrayList<>();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        PreparedStatement select = duck.prepareStatement("SELECT * FROM " + reader)) {
      select.setString(1, table.toString());
      for (ResultSet row = select.executeQuery(); row.next(); ) {
        StringJoiner cells = new StringJoiner("|");
        for (String column : List.of("query", "status", "result", "k", "vertex")) {
          cells.add(row.getString(column));
        }
        rows.add(
            row.getMetaData().getColumnCount() == 6
                ? cells + "|" + row.getString("label")
                : cells.toString());
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.parquet", "out.csv"})
  void everyIdHasRowsOrAStatus(String name) throws Exception {
    String index = Indexes.small(folder.resolve("index"));
    Path out = folder.resolve(name);
    Path labels = Files.writeString(folder.resolve("labels"), "x\tXavier, X.\n");
    Path ids = ids(List.of("z", "x", "nobody"));
    Outcome outcome =
        Outcome.on(
            index,
            "communities -k 3 --output json",
            "--each",
            ids,
            "--out",
            out,
            "--labels",
            labels);
    assertThat(outcome.json())
        .containsAllEntriesOf(
            Map.of("queries", 3L, "ok", 1L, "none", 1L, "unknown", 1L, "rows", 5L));
    assertThat(rows(out))
        .containsExactly(
            "z|none|null|null|null|null",
            "x|ok|1|3|a|a",
            "x|ok|1|3|x|Xavier, X.",
            "x|ok|1|3|y|y",
            "nobody|unknown|null|null|null|null");
    Outcome.on(index, "communities -k 3 --timeout 0", "--each", ids(List.of("a")), "--out", out)
        .text();
    assertThat(rows(out)).containsExactly("a|timeout|null|null|null");
    Outcome.on(index, "communities -k 3", "--each", ids(List.of()), "--out", out).text();
    assertThat(rows(out)).isEmpty();
  }

  @Test
  void rowsAreThoseOfSingleSearchesInTheOrderOfTheFile() throws Exception {
    SmallGraph graph = RandomGraphs.of(3);
    String index = Indexes.of(graph, folder.resolve("index"));
    List<String> expected = new ArrayList<>();
    for (String id : graph.ids()) {
      List<Map<String, Object>> results =
          Outcome.on(index, "communities --any-k --ego --show vertices --output json", "-v", id)
              .results();
      for (int i = 0; i < results.size(); i++) {
        for (Object vertex : (List<?>) results.get(i).get("vertices")) {
          expected.add(id + "|ok|" + (i + 1) + "|" + results.get(i).get("k") + "|" + vertex);
        }
      }
      expected.addAll(results.isEmpty() ? List.of(id + "|none|null|null|null") : List.of());
    }
    assertThat(expected).anyMatch(row -> row.contains("|ok|2|"));
    Path out = folder.resolve("out.parquet");
    Outcome.on(
            index,
            "communities --any-k --ego --threads 3",
            "--each",
            ids(graph.ids()),
            "--out",
            out)
        .text();
    assertThat(rows(out)).isEqualTo(expected);
  }

  @Test
  void rowsSpillAndSpanPagesAndRowGroups() throws Exception {
    String index = Indexes.of(Indexes.strip(1500), folder.resolve("index"));
    List<String> ids = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 9100; i++) {
      boolean known = i >= 9000 && i % 10 != 0;
      String id = known ? "" + (i - 9000) : "x" + i;
      ids.add(id);
      IntStream.range(0, known ? 1500 : 1)
          .forEach(v -> expected.add(id + (known ? "|ok|1|3|" + v : "|unknown|null|null|null")));
    }
    Path out = folder.resolve("out.parquet");
    Outcome.on(
            index, "communities -k 3 --memory 256k --threads 4", "--each", ids(ids), "--out", out)
        .text();
    assertThat(rows(out)).hasSizeGreaterThan(1 << 17).isEqualTo(expected);
  }

  @Test
  void idsCutFromTsvAreFoundAndStayExact() throws Exception {
    String index = Indexes.of(Indexes.awkwardGraph(), folder.resolve("index"));
    Path out = folder.resolve("out.parquet");
    Outcome.on(index, "communities -k 3", "--each", ids(List.of("line\\r\\nbreak")), "--out", out)
        .text();
    assertThat(rows(out))
        .containsExactlyInAnyOrderElementsOf(
            Indexes.AWKWARD_IDS.stream().map(id -> "line\r\nbreak|ok|1|22|" + id).toList());
  }

  @Test
  void aFailedRunLeavesTheEarlierFile() throws IOException {
    String graphOnly =
        OracleIndex.writeGraphOnly(SmallGraph.parse("a-b-c"), folder.resolve("index"));
    Path out =
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("t.csv"), "earlier");
    Path ids = ids(List.of("nobody", "a"));
    String search = "communities -k 3";
    Outcome.on(graphOnly, search, "--each", ids, "--out", out).assertFails(2, "graph-only");
    Outcome.on(graphOnly, search, "--each", folder.resolve("absent"), "--out", out)
        .assertFails(2, "absent");
    Outcome.on(graphOnly, search, "--each", ids, "--out", out.getParent()).assertFails(2, "folder");
    Outcome.on(graphOnly, search, "--each", out, "--out", out).assertFails(2, "overwrite");
    Outcome.on(graphOnly, search, "--each", ids).assertFails(2, "--out");
    Outcome.on(graphOnly, search + " --threads 0", "--each", ids, "--out", out)
        .assertFails(2, "--threads");
    assertThat(out).hasContent("earlier");
    assertThat(out.getParent().toFile().list()).containsExactly("t.csv");
  }
}
