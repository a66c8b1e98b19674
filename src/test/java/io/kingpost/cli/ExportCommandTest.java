package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.export.CellWriter;
import io.kingpost.export.ParquetCells;
import io.kingpost.export.TableColumn;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.Builds;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables of {@code export}, read back by DuckDB. */
class ExportCommandTest {
  @TempDir Path folder;

  private List<String> export(Object index, String options) throws SQLException {
    Path file = folder.resolve("table.parquet");
    Object rows =
        Outcome.on(index, "export --output json " + options, "--out", file).json().get("rows");
    List<String> lines =
        Builds.query("SELECT concat_ws(' ', *COLUMNS(*)) FROM '" + file + "'").stream()
            .map(row -> (String) row.get(0))
            .toList();
    assertThat(rows).isEqualTo((long) lines.size());
    return lines;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void tablesAreTheOraclesWithOverlaysAndAcrossACompaction(int seed) throws SQLException {
    Days days = Days.random(folder, seed);
    for (int snapshot = 1; snapshot <= days.newest(); snapshot++) {
      int k = 2 + (seed + snapshot) % 4;
      String options = "--snapshot " + snapshot + " -k " + k + " --table ";
      Oracle oracle = days.oracle(snapshot);
      List<String> ids = oracle.graph().ids();
      Map<Long, SortedSet<Edge>> communities = days.communities(snapshot, k);

      List<String> memberships = new ArrayList<>();
      Map<Edge, String> holders = new HashMap<>();
      communities.forEach(
          (id, edges) -> {
            Oracle.vertices(edges).forEach(vertex -> memberships.add(ids.get(vertex) + " " + id));
            edges.forEach(edge -> holders.put(edge, " " + id));
          });
      assertThat(export(days.index, options + "memberships"))
          .containsExactlyInAnyOrderElementsOf(memberships);
      assertThat(export(days.index, options + "edges"))
          .isEqualTo(
              oracle.graph().edges().stream()
                  .map(
                      edge ->
                          String.join(" ", oracle.graph().pair(edge))
                              + " "
                              + oracle.trussness(edge)
                              + holders.getOrDefault(edge, ""))
                  .toList());
      assertThat(export(days.index, options + "vertices"))
          .isEqualTo(IntStream.range(0, ids.size()).mapToObj(v -> features(oracle, v, k)).toList());
      assertThat(export(days.index, options + "communities"))
          .containsExactlyInAnyOrderElementsOf(searched(days, snapshot, "-k " + k))
          .hasSize(communities.size());
      assertThat(export(days.index, "--table communities --snapshot " + snapshot))
          .containsExactlyInAnyOrderElementsOf(searched(days, snapshot, "--any-k"))
          .hasSize(oracle.distinctCommunities().size());
    }
  }

  private static List<String> searched(Days days, int snapshot, String level) {
    List<String> columns =
        List.of("id", "parent", "k", "vertex_count", "edge_count", "density", "fingerprint");
    return Outcome.on(days.index, "communities --output json --snapshot " + snapshot + " " + level)
        .results()
        .stream()
        .map(
            result ->
                columns.stream()
                    .map(result::get)
                    .filter(Objects::nonNull)
                    .map(Object::toString)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static String features(Oracle oracle, int vertex, int k) {
    List<Integer> sizes =
        oracle.communities(k).stream()
            .map(Oracle::vertices)
            .filter(members -> members.contains(vertex))
            .map(Set::size)
            .toList();
    return "%s %d %d %d %d %d"
        .formatted(
            oracle.graph().ids().get(vertex),
            oracle.neighbours(vertex).size(),
            coreNumber(oracle, vertex),
            oracle.neighbours(vertex).stream()
                .mapToInt(w -> oracle.trussness(vertex, w))
                .max()
                .orElseThrow(),
            sizes.size(),
            sizes.stream().max(Integer::compare).orElse(0));
  }

  private static int coreNumber(Oracle oracle, int vertex) {
    Set<Integer> left = new HashSet<>(Oracle.vertices(oracle.graph().edges()));
    int core = 0;
    while (left.contains(vertex)) {
      int needed = core + 1;
      if (!left.removeIf(
          v -> oracle.neighbours(v).stream().filter(left::contains).count() < needed)) {
        core++;
      }
    }
    return core;
  }

  @Test
  void textIsCsvOrTsvByTheEnding() throws IOException {
    String index = Indexes.of(SmallGraph.parse("=a-b-c,d b-z"), folder.resolve("index"));
    Outcome.on(index, "export --table edges", "--out", folder.resolve("e.CSV")).text();
    Outcome.on(index, "export --table vertices", "--out", folder.resolve("v.tsv")).text();
    assertThat(Files.readAllLines(folder.resolve("e.CSV")))
        .containsExactly(
            "src,dst,trussness,community",
            "'=a,b,3,0",
            "'=a,\"c,d\",3,0",
            "b,\"c,d\",3,0",
            "b,z,2,");
    assertThat(Files.readAllLines(folder.resolve("v.tsv")))
        .startsWith(
            "vertex\tdegree\tcore\ttrussness\tcommunities\tlargest_community", "=a\t2\t2\t3\t1\t3")
        .endsWith("z\t1\t1\t2\t0\t0");
  }

  @Test
  void parquetKeepsEveryIdExactly() throws SQLException {
    String index = Indexes.of(Indexes.awkwardGraph(), folder.resolve("index"));
    assertThat(export(index, "--table memberships"))
        .isEqualTo(Indexes.awkwardGraph().ids().stream().map(id -> id + " 0").toList());
  }

  /** fastparquet and Impala know no delta encoding. */
  @ParameterizedTest
  @ValueSource(strings = {"export --table edges", "communities -k 3 --each IDS"})
  void tablesForUsersArePlain(String command) throws Exception {
    Path ids = Files.writeString(folder.resolve("ids.txt"), "a\nz\n");
    Path file = folder.resolve("out.parquet");
    Outcome.on(
            Indexes.small(folder.resolve("index")),
            command.replace("IDS", ids.toString()),
            "--out",
            file)
        .text();
    assertThat(Builds.query("SELECT DISTINCT encodings FROM parquet_metadata('" + file + "')"))
        .containsExactly(List.of("PLAIN, RLE"));
  }

  @Test
  void aTableOfManyPagesAndRowGroupsIsWhole() throws Exception {
    Path file = folder.resolve("large.parquet");
    List<TableColumn> columns =
        List.of(
            TableColumn.required("n", TableColumn.Type.LONG),
            TableColumn.optional("third", TableColumn.Type.INT),
            TableColumn.optional("text", TableColumn.Type.TEXT));
    try (OutputStream out = Files.newOutputStream(file)) {
      CellWriter cells = new ParquetCells("large", columns, null, out);
      for (int n = 0; n < 900_000; n++) {
        CellWriter row = n % 3 == 0 ? cells.number(n).number(-n) : cells.number(n).none();
        row.text(n == 5 ? "x".repeat(1 << 20) : "t" + n);
      }
      cells.finish();
    }
    assertThat(
            Builds.query(
                "SELECT count(DISTINCT n), count(third), count(*) FILTER (third = -n AND n % 3 = 0),"
                    + " count(*) FILTER (text = 't' || n), max(length(text)) FROM '"
                    + file
                    + "'"))
        .containsExactly(List.of(900_000L, 300_000L, 300_000L, 899_999L, 1L << 20));
    assertThat(Builds.query("SELECT DISTINCT row_group_id FROM parquet_metadata('" + file + "')"))
        .hasSizeGreaterThan(1);
  }

  @Test
  void aFailedExportLeavesItsTargetAsItWas() throws IOException {
    String index = Indexes.small(folder.resolve("index"));
    Path out = Files.createDirectory(folder.resolve("out"));
    Path file = Files.writeString(out.resolve("edges.csv"), "yesterday");
    Outcome.on(index, "export --table edges -k 1", "--out", file).assertFails(2, "at least 2");
    Outcome.on(index, "export --table edges --run-id x", "--out", file).assertFails(3, "Run 'x'");
    Outcome.on(index, "export --table arcs", "--out", file).assertFails(2, "memberships");
    Outcome.on(index, "export --table edges", "--out", file + ".gz").assertFails(2, "compressed");
    String graphOnly = OracleIndex.writeGraphOnly(SmallGraph.parse("a-b"), folder.resolve("bare"));
    Outcome.on(graphOnly, "export --table edges", "--out", file).assertFails(2, "graph-only");
    try (Stream<Path> files = Files.walk(Path.of(index))) {
      Files.write(
          files.filter(path -> path.getParent().endsWith("arcs")).findAny().orElseThrow(),
          new byte[9]);
    }
    Outcome.on(index, "export --table edges", "--out", file).assertFails(3, "arcs");
    assertThat(file).hasContent("yesterday");
    assertThat(Builds.files(out)).containsExactly("edges.csv");
  }
}
