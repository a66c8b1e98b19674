package io.kingpost.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.OracleTables;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.parquet.DataFile;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The verifier passes right indexes, and fails wrong ones whose checksums are valid. */
class VerifierTest {
  private static final Oracle ORACLE = new Oracle(SmallGraph.parse("a-b-c-d c-d-e a-x-y y-z"));

  @TempDir Path folder;

  private static void verify(String location) {
    IndexFolder index = new IndexFolder(location, Stores.DEFAULT);
    Manifest manifest = index.manifest(OptionalLong.empty());
    Verifier.checkFiles(index, manifest);
    try (IndexReader reader = new IndexReader(index, manifest, IndexReader.MIN_MEMORY)) {
      Verifier.checkContents(reader, line -> {});
    }
  }

  private static void assertFails(String location, String... parts) {
    assertThatThrownBy(() -> verify(location))
        .isInstanceOfSatisfying(
            KingpostException.class,
            e -> assertThat(e.kind()).isEqualTo(KingpostException.Kind.BAD_INDEX))
        .hasMessageContainingAll(parts);
  }

  /** Stores rows of a test's own, with valid checksums. */
  private String write(Oracle counts, Map<String, List<List<Object>>> rows, String name) {
    return OracleIndex.write(counts, rows, folder.resolve(name));
  }

  private static Map<String, List<List<Object>>> rowsOf(Oracle oracle) {
    Map<String, List<List<Object>>> tables = OracleTables.of(oracle);
    tables.values().forEach(rows -> rows.replaceAll(ArrayList::new));
    return tables;
  }

  @Test
  void rightIndexesPass() {
    for (int seed = 0; seed < 15; seed++) {
      verify(OracleIndex.write(new Oracle(RandomGraphs.of(seed)), folder.resolve("full" + seed)));
    }
    verify(OracleIndex.writeGraphOnly(RandomGraphs.of(1), folder.resolve("graph")));
  }

  @Test
  void anyOneWrongNumberFails() {
    Random random = new Random(1);
    rowsOf(ORACLE)
        .forEach(
            (table, rows) -> {
              for (int trial = 0; trial < 3 * rows.get(0).size(); trial++) {
                Map<String, List<List<Object>>> wrong = rowsOf(ORACLE);
                List<Object> row = wrong.get(table).get(random.nextInt(rows.size()));
                if (row.get(trial / 3) instanceof Long value) {
                  row.set(trial / 3, value + (random.nextBoolean() ? 1 : -1));
                  assertFails(write(ORACLE, wrong, table + trial), "is wrong");
                }
              }
            });
  }

  /** Sets the trussness of every edge, in both tables that have it. */
  private String withTrussness(String graph, long trussness) {
    Oracle oracle = new Oracle(SmallGraph.parse(graph));
    Map<String, List<List<Object>>> rows = rowsOf(oracle);
    rows.get("arcs").forEach(row -> row.set(2, trussness));
    rows.get("edges").forEach(row -> row.set(2, trussness));
    return write(oracle, rows, "k" + trussness);
  }

  @Test
  void aTrussnessThatIsConsistentlyTooLowOrTooHighFails() {
    assertFails(withTrussness("a-b-c-d-e", 4), "has trussness 4, but lies in a higher truss");
    assertFails(withTrussness("a-b-c-d-e", 6), "has trussness 6 and 3 such triangles");
  }

  @Test
  void twoCommunitiesStoredAsOneFail() {
    Oracle oracle = new Oracle(SmallGraph.parse("a-b-c x-y-z"));
    Map<String, List<List<Object>>> rows = rowsOf(oracle);
    rows.get("arcs").forEach(row -> row.set(3, 0L));
    rows.get("edges").forEach(row -> row.set(3, 0L));
    rows.get("memberships").forEach(row -> row.set(1, 0L));
    long fingerprint = oracle.fingerprint(oracle.graph().edges());
    rows.put("communities", List.of(List.of(0L, -1L, 0L, 3L, 6L, 6L, 0L, fingerprint, 0L, 1L)));
    assertFails(write(oracle, rows, "one"), "community 0 is not triangle-connected");
  }

  @Test
  void oneCommunityStoredAsTwoFails() {
    Oracle oracle = new Oracle(SmallGraph.parse("a-b-c"));
    Map<String, List<List<Object>>> rows = rowsOf(oracle);
    for (String table : List.of("arcs", "edges")) {
      rows.get(table).forEach(row -> row.set(3, row.subList(0, 2).contains(0L) ? 0L : 1L));
    }
    long last = oracle.fingerprint(List.of(new Edge(1, 2)));
    long first = oracle.fingerprint(oracle.graph().edges()) - last;
    rows.put(
        "communities",
        List.of(
            List.of(0L, -1L, 0L, 3L, 3L, 2L, 0L, first, 0L, 1L),
            List.of(1L, -1L, 1L, 3L, 2L, 1L, 2L, last, 1L, 2L)));
    rows.put(
        "memberships",
        List.of(
            List.of(0L, 0L), List.of(1L, 0L), List.of(1L, 1L), List.of(2L, 0L), List.of(2L, 1L)));
    rows.put(
        "vertices",
        List.of(
            List.of(0L, "a", 2L, 0L, 1L, 0L),
            List.of(1L, "b", 2L, 2L, 2L, 1L),
            List.of(2L, "c", 2L, 4L, 2L, 3L)));
    assertFails(write(oracle, rows, "two"), "should share a community of k = 3");
  }

  @Test
  void everyDamagedFileIsNamed() throws IOException {
    String location = OracleIndex.write(ORACLE, folder);
    Map<String, List<DataFile>> tables =
        new IndexFolder(location, Stores.DEFAULT).manifest(OptionalLong.empty()).tables();
    Function<String, String> file = table -> tables.get(table).get(0).path();
    Files.delete(folder.resolve(file.apply("arcs")));
    Files.write(folder.resolve(file.apply("edges")), new byte[3]);
    byte[] bytes = Files.readAllBytes(folder.resolve(file.apply("vertices")));
    bytes[10] ^= 1;
    Files.write(folder.resolve(file.apply("vertices")), bytes);
    assertFails(
        location,
        file.apply("arcs") + " is missing",
        file.apply("edges") + " has 3 bytes",
        file.apply("vertices") + " has checksum");
  }
}
