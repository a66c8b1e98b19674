package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.MaxTrussQuery;
import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.cluster.Engine;
import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.engine.spark.LocalSpark;
import io.kingpost.engine.spark.SparkEngine;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.InputOptions;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SharedData;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import io.kingpost.update.ChangeLimit;
import io.kingpost.update.Contents;
import io.kingpost.update.SearchAnswers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Updates, compaction and whole new edge lists, against fresh builds. */
class IndexUpkeepTest {
  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();
  private int builds;

  private Path index() {
    return folder.resolve("index");
  }

  private Path file(Collection<List<String>> pairs) {
    return SmallGraph.of(pairs).write(folder.resolve("edges" + builds++ + ".tsv"));
  }

  private Path fresh(Collection<List<String>> pairs, BuildOptions options) {
    Path index = folder.resolve("fresh" + builds);
    Builds.inProcess(file(pairs), index, options);
    return index;
  }

  private static Manifest newest(Path index) {
    return new IndexFolder(index.toString(), Stores.DEFAULT).manifest(OptionalLong.empty());
  }

  private Manifest upkeep(
      Engine engine, BuildOptions options, Function<IndexUpkeep, Manifest> change) {
    IndexFolder index = new IndexFolder(index().toString(), Stores.DEFAULT);
    try (IndexReader parent = new IndexReader(index, newest(index()), 64 << 20)) {
      return change.apply(new IndexUpkeep(parent, engine, options, said::add));
    }
  }

  private Manifest upkeep(BuildOptions options, Function<IndexUpkeep, Manifest> change) {
    try (JvmEngine engine = new JvmEngine(2)) {
      return upkeep(engine, options, change);
    }
  }

  private Function<IndexUpkeep, Manifest> to(Collection<List<String>> pairs) {
    List<String> files = List.of(file(pairs).toString());
    return upkeep ->
        upkeep.updateTo(
            () -> Input.ofFiles(files, InputOptions.DEFAULT, Stores.DEFAULT), ChangeLimit.NONE);
  }

  private void assertHolds(Collection<List<String>> pairs) {
    String fresh = fresh(pairs, BuildOptions.DEFAULT).toString();
    assertThat(Contents.of(index().toString())).isEqualTo(Contents.of(fresh));
    assertThat(SearchAnswers.of(index().toString())).isEqualTo(SearchAnswers.of(fresh));
  }

  private void assertCompactsTo(Collection<List<String>> pairs, Manifest compacted)
      throws SQLException {
    Path fresh = fresh(pairs, BuildOptions.DEFAULT);
    assertThat(Builds.tables(index(), compacted)).isEqualTo(Builds.tables(fresh, newest(fresh)));
  }

  /** Drops a few edges and a vertex, and adds a small clique that may have new vertices. */
  private static List<List<String>> nearby(List<List<String>> pairs, Random random) {
    List<List<String>> next = new ArrayList<>(pairs);
    String gone = pairs.get(random.nextInt(pairs.size())).get(random.nextInt(2));
    next.removeIf(pair -> pair.contains(gone) || random.nextInt(40) == 0);
    List<String> clique = new ArrayList<>(pairs.get(random.nextInt(pairs.size())));
    clique.add(pairs.get(random.nextInt(pairs.size())).get(1));
    clique.add(random.nextBoolean() ? "" + (random.nextInt(400) - 200) : "w" + random.nextInt(9));
    clique.forEach(a -> clique.forEach(b -> next.add(List.of(a, b))));
    return SmallGraph.of(next).pairs();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everySearchEqualsThatOfAFreshBuildThroughUpdatesAndCompactions(long seed) throws Exception {
    Random random = new Random(seed);
    List<List<String>> pairs = RandomGraphs.of(seed, 90).pairs();
    Builds.inProcess(file(pairs), index(), BuildOptions.DEFAULT);
    BuildOptions options =
        seed % 2 == 0 ? BuildOptions.DEFAULT : new BuildOptions(5, 16L << 10, null, false, null);
    for (int step = 1; step <= 8; step++) {
      Set<List<String>> gone = new HashSet<>(pairs);
      int edges = pairs.size();
      pairs = nearby(pairs, random);
      long added = pairs.stream().filter(pair -> !gone.remove(pair)).count();
      Manifest updated = upkeep(options, to(pairs));
      assertThat(updated.build())
          .containsEntry("inserted", added)
          .containsEntry("deleted", (long) gone.size())
          .containsEntry("rebuilt", added + gone.size() > edges / 4);
      assertHolds(pairs);
      if (step % 3 == 0) {
        assertCompactsTo(pairs, upkeep(options, IndexUpkeep::compact));
      }
    }
  }

  @Test
  void sparkFindsTheDifferenceAndCompacts() throws Exception {
    List<List<String>> pairs = SmallGraph.parse("0-1-2-3-4-5-6-7-8-9 a-b-c-d-e 9-a").pairs();
    Builds.inProcess(file(pairs), index(), BuildOptions.DEFAULT);
    pairs = SmallGraph.parse("0-1-2-3-4-5-6-7-8-9 a-b-c-d 9-a-10").pairs();
    Engine spark = new SparkEngine(LocalSpark::session);
    assertThat(upkeep(spark, Builds.stripes(3), to(pairs)).overlayBytes()).isPositive();
    assertHolds(pairs);
    assertCompactsTo(pairs, upkeep(spark, BuildOptions.DEFAULT, IndexUpkeep::compact));
  }

  @Test
  void aLargeDifferenceIsRebuiltAndSaysSo() {
    Builds.inProcess(file(SmallGraph.parse("a-b-c-d").pairs()), index(), BuildOptions.DEFAULT);
    List<List<String>> pairs = SmallGraph.parse("c-d-e-f-g").pairs();
    Manifest rebuilt = upkeep(BuildOptions.DEFAULT, to(pairs));
    assertThat(rebuilt.build()).containsEntry("rebuilt", true).containsEntry("deleted", 5L);
    assertThat(rebuilt.overlayBytes()).isZero();
    assertThat(said).anyMatch(line -> line.startsWith("Rebuilding the index"));
    assertHolds(pairs);
  }

  @Test
  void aSavedKmaxTrussOutlastsCompactionAndRebuilding() {
    BuildOptions graphOnly = BuildOptions.DEFAULT.withGraphOnly(true);
    Builds.inProcess(file(SmallGraph.parse("a-b m-n-o-p-q-r").pairs()), index(), graphOnly);
    try (Snapshot snapshot = Snapshot.open(index().toString())) {
      snapshot.maxTruss(MaxTrussQuery.create().save()).close();
    }
    upkeep(BuildOptions.DEFAULT, to(SmallGraph.parse("b-c b-d m-n-o-p-q-r").pairs()));
    Manifest compacted = upkeep(BuildOptions.DEFAULT, IndexUpkeep::compact);
    assertThat(compacted.truss()).isNull();
    assertThat(compacted.maxTruss()).isEqualTo(new Manifest.SavedTruss(6, 6, 15));
    Contents.of(index().toString());
    Manifest rebuilt = upkeep(BuildOptions.DEFAULT, to(SmallGraph.parse("a-b w-x-y-z").pairs()));
    assertThat(rebuilt.maxTruss()).isEqualTo(new Manifest.SavedTruss(4, 4, 6));
    Contents.of(index().toString());
  }

  @Test
  void anIndexWithNoEdgeLeftCompactsAndFillsAgain() throws SQLException {
    Builds.inProcess(file(SmallGraph.parse("a-b-c").pairs()), index(), BuildOptions.DEFAULT);
    change(update -> List.of("a", "b").forEach(update::deleteVertex));
    Manifest empty = upkeep(BuildOptions.DEFAULT, IndexUpkeep::compact);
    assertThat(Builds.tables(index(), empty).values()).hasSize(5).allMatch(List::isEmpty);
    List<List<String>> pairs = SmallGraph.parse("x-y-z-a").pairs();
    change(update -> pairs.forEach(pair -> update.insert(pair.get(0), pair.get(1))));
    assertHolds(pairs);
  }

  private void change(Consumer<Update> changes) {
    change(64 << 20, changes);
  }

  private void change(long memory, Consumer<Update> changes) {
    try (Snapshot snapshot = Snapshot.at(index().toString()).memory(memory).open()) {
      Update update = snapshot.update();
      changes.accept(update);
      update.commit();
    }
  }

  private List<List<String>> pairsOfSnapshot(long number) {
    List<List<String>> pairs = new ArrayList<>();
    try (Snapshot snapshot = Snapshot.at(index().toString()).snapshot(number).open()) {
      snapshot.forEachEdge(2, (a, b, k) -> pairs.add(List.of(snapshot.id(a), snapshot.id(b))));
    }
    return pairs;
  }

  @Test
  void governmentTakesFiveBatchesAndItsFirstSnapshotStillAnswers() {
    Builds.inProcess(SharedData.path("graphs/government_edges.csv"), index(), BuildOptions.DEFAULT);
    List<String> first = SearchAnswers.of(index().toString());
    List<List<String>> original = pairsOfSnapshot(1);
    Set<List<String>> pairs = new HashSet<>(original);
    Random random = new Random(5);
    for (int size : List.of(1, 10, 100, 1000, 3000)) {
      // The smaller budget cannot keep every list that was only read.
      change(
          size <= 100 ? 7 << 20 : 64 << 20,
          update ->
              IntStream.range(0, size).forEach(i -> changeOne(update, original, pairs, random)));
    }
    assertThat(Contents.of(index().toString()))
        .isEqualTo(Contents.of(fresh(pairs, BuildOptions.DEFAULT).toString()));
    assertThat(SearchAnswers.of(Snapshot.at(index().toString()).snapshot(1))).isEqualTo(first);
  }

  /**
   * Edges that follow each other mostly share their first end, so joining them closes a triangle.
   */
  private static void changeOne(
      Update update, List<List<String>> original, Set<List<String>> pairs, Random random) {
    int at = random.nextInt(original.size() - 1);
    List<String> edge = original.get(at);
    if (random.nextBoolean()) {
      update.delete(edge.get(0), edge.get(1));
      pairs.remove(edge);
    } else {
      String other = random.nextInt(20) == 0 ? "new" + at % 50 : original.get(at + 1).get(1);
      update.insert(edge.get(1), other);
      pairs.add(Stream.of(edge.get(1), other).sorted(SmallGraph.ID_ORDER).toList());
    }
  }

  @Test
  void theFormatPagesQueryGivesTheCurrentEdges() throws Exception {
    List<List<String>> pairs = SmallGraph.parse("a-b-c-d-e-f-g f-g-h h-i").pairs();
    Builds.inProcess(file(pairs), index(), BuildOptions.DEFAULT);
    change(update -> update.delete("a", "b"));
    change(update -> update.deleteVertex("i"));
    change(update -> List.of("a", "c", "h").forEach(id -> update.insert("0", id)));
    String page =
        Files.readString(Path.of(System.getProperty("kingpost.home"), "docs", "format.md"));
    String sql = page.substring(page.indexOf("```sql", page.indexOf("## Overlays")) + 6);
    sql = sql.substring(0, sql.indexOf("```"));
    for (String table : newest(index()).tables().keySet()) {
      sql = sql.replace("files('" + table + "')", Builds.scan(index(), newest(index()), table));
    }
    List<List<Object>> expected = new ArrayList<>();
    try (Snapshot snapshot = Snapshot.open(index().toString())) {
      snapshot.forEachEdge(
          2, (a, b, k) -> expected.add(List.of(snapshot.id(a), snapshot.id(b), (long) k)));
    }
    assertThat(Builds.query(sql).stream().map(row -> row.subList(0, 3)))
        .containsExactlyInAnyOrderElementsOf(expected);
  }
}
