package io.kingpost.frames;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.engine.spark.LocalSpark;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.graphframes.GraphFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrussFramesTest {
  private final SparkSession spark = LocalSpark.session().newSession();

  @TempDir Path folder;

  private static List<String> text(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }

  /** A triangle 1 2 3, a tail 3 4, a repeat and a loop. */
  @Test
  void aGraphFrameKeepsItsAttributesAndItsTypeOfId() {
    Dataset<Row> people =
        spark.sql(
            "SELECT * FROM VALUES (1, 'Ann'), (2, 'Bo'), (3, 'Cy'), (4, 'Di'), (5, 'Ed') AS t(id, name)");
    Dataset<Row> friendships =
        spark.sql(
            "SELECT * FROM VALUES (1, 2, 'a'), (3, 2, 'b'), (1, 3, 'c'), (3, 4, 'd'), (2, 1, 'e'), (4, 4, 'f') AS t(src, dst, note)");
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Object settings = spark.conf().getAll();
    Set<Integer> cached = Set.copyOf(context.getPersistentRDDs().keySet());
    String index = folder.resolve("an [index]").toString();

    TrussFrames truss =
        TrussBuilder.fromGraph(GraphFrame.apply(people, friendships)).index(index).run();

    assertThat(text(truss.trussness()))
        .containsExactlyInAnyOrder(
            "1 2 a 3", "3 2 b 3", "1 3 c 3", "3 4 d 2", "2 1 e 3", "4 4 f null");
    GraphFrame core = truss.kTruss(3);
    assertThat(text(core.vertices())).containsExactlyInAnyOrder("1 Ann", "2 Bo", "3 Cy");
    assertThat(core.edges().columns()).containsExactly("src", "dst", "note", "trussness");
    assertThat(text(core.triplets().select("src.name", "edge.note")))
        .containsExactlyInAnyOrder("Ann a", "Cy b", "Ann c", "Bo e");
    assertThat(truss.memberships(3).schema().apply("id").dataType())
        .isEqualTo(DataTypes.IntegerType);
    assertThat(List.of(truss.kmax(), truss.snapshot(), truss.index()))
        .containsExactly(3, 1L, index);
    assertThat(spark.conf().getAll()).isEqualTo(settings);
    assertThat(context.getPersistentRDDs().keySet()).isSubsetOf(cached);
    assertThat(context.getCheckpointDir().isPresent()).isFalse();
    assertThat(context.getLocalProperty("spark.job.description")).isNull();
  }

  @Test
  void tablesAreTheOracles() {
    Oracle oracle =
        new Oracle(SmallGraph.parse("a-b-c-d-e c-d-f-g f-g-12.0 12.0-12-007 12-NA w-x-y-z"));
    SmallGraph graph = oracle.graph();
    List<Row> rows =
        graph.pairs().stream()
            .map(pair -> RowFactory.create(" " + pair.get(1), pair.get(0)))
            .toList();
    Dataset<Row> edges = spark.createDataFrame(rows, StructType.fromDDL("`a.b` string, id string"));

    TrussFrames truss = TrussBuilder.fromEdges(edges).columns("id", "a.b").stripes(2).run();

    assertThat(text(truss.trussness()))
        .containsExactlyInAnyOrderElementsOf(
            graph.edges().stream()
                .map(
                    edge ->
                        " "
                            + graph.pair(edge).get(1)
                            + " "
                            + graph.pair(edge).get(0)
                            + " "
                            + oracle.trussness(edge))
                .toList());
    assertThat(text(truss.communities().select("k", "vertex_count", "edge_count", "fingerprint")))
        .containsExactlyInAnyOrderElementsOf(
            oracle.distinctCommunities().stream()
                .map(
                    found ->
                        "%d %d %d %016x"
                            .formatted(
                                oracle.k(found),
                                Oracle.vertices(found).size(),
                                found.size(),
                                oracle.fingerprint(found)))
                .toList());
    for (int k : new int[] {2, 4, 5}) {
      Map<Integer, List<String>> members = new HashMap<>();
      truss
          .memberships(k)
          .collectAsList()
          .forEach(
              row ->
                  members
                      .computeIfAbsent(row.getInt(1), any -> new ArrayList<>())
                      .add(row.getString(0)));
      members.values().forEach(ids -> ids.sort(SmallGraph.ID_ORDER));
      assertThat(members.values())
          .containsExactlyInAnyOrderElementsOf(
              oracle.communities(k).stream()
                  .map(found -> Oracle.vertices(found).stream().map(graph.ids()::get).toList())
                  .toList());
      assertThat(truss.communities(k).collectAsList())
          .map(row -> row.getInt(0))
          .containsExactlyInAnyOrderElementsOf(members.keySet());
    }
    assertThat(truss.communities().where(col("parent").isNull()).count())
        .isEqualTo(oracle.communities(3).size());
    GraphFrame densest = truss.kTruss(5);
    assertThat(text(densest.vertices())).containsExactlyInAnyOrder("a", "b", "c", "d", "e");
    assertThat(text(densest.edges())).hasSize(10).contains("a b 5");
  }

  @Test
  void filtersApplyAndARunIsPublishedOnce() {
    Dataset<Row> calls =
        spark.sql(
            "SELECT * FROM VALUES (1, 2L, 5), (2, 1L, 5), (2, 3L, 5), (2, 3L, 0), (NULL, 3L, 5) AS t(caller, callee, minutes)");
    TrussBuilder builder =
        TrussBuilder.fromEdges(calls)
            .minWeight("minutes", 1)
            .minCount(2)
            .maxDegree(1)
            .skipBadLines(true)
            .index(folder.toString())
            .runId("once");
    assertThat(text(builder.run().trussness().where("trussness IS NOT NULL")))
        .containsExactlyInAnyOrder("1 2 5 2", "2 1 5 2");
    TrussFrames again = builder.run();
    assertThat(again.snapshot()).isEqualTo(1);
    assertThat(again.memberships(3).count()).isZero();
    assertThatThrownBy(() -> again.kTruss(1)).hasMessageContaining("at least 2");
  }

  /** The update deletes the triangle 1 2 3, and makes a K4 of 4, 5, 6 and 0. */
  @Test
  void framesShowTheSnapshotThatTheyNameOverlaysIncluded() {
    Dataset<Row> edges =
        spark.sql(
            "SELECT * FROM VALUES (1, 2), (2, 3), (1, 3), (4, 5), (5, 6), (4, 6) AS t(src, dst)");
    TrussBuilder builder = TrussBuilder.fromEdges(edges).index(folder.toString());
    builder.run();
    try (Snapshot first = Snapshot.open(folder.toString())) {
      Update update = first.update();
      update.delete("1", "2");
      List.of("4", "5", "6").forEach(id -> update.insert("0", id));
      update.commit("d1");
    }

    TrussFrames again = builder.runId("d1").run();
    assertThat(again.snapshot()).isEqualTo(2);
    assertThat(text(again.trussness()))
        .containsExactlyInAnyOrder("1 2 null", "2 3 2", "1 3 2", "4 5 4", "5 6 4", "4 6 4");
    assertThat(text(again.memberships(3).select("id")))
        .containsExactlyInAnyOrder("0", "4", "5", "6");
    assertThat(text(again.communities().select("k", "edge_count"))).containsExactly("4 6");

    TrussFrames opened = TrussFrames.open(spark, folder.toString());
    assertThat(opened.vertices(3).columns())
        .containsExactly("id", "degree", "core", "trussness", "communities", "largest_community");
    assertThat(text(opened.vertices(3)))
        .hasSize(7)
        .contains("0 3 3 4 1 4", "1 1 1 2 0 0", "3 2 1 2 0 0");
    assertThat(text(opened.edges(3).where("community IS NULL")))
        .containsExactlyInAnyOrder("1 3 2 null", "2 3 2 null");
    assertThat(text(opened.kTruss(4).edges())).hasSize(6).contains("0 4 4");
    assertThat(TrussFrames.open(spark, folder.toString(), 1).communities(3).count()).isEqualTo(2);
    assertThatThrownBy(() -> TrussFrames.open(spark, folder.toString(), 3))
        .isInstanceOf(KingpostException.class);

    try (Snapshot second = Snapshot.open(folder.toString())) {
      Update update = second.update();
      update.insert("007", "1");
      update.commit("d2");
    }
    assertThatThrownBy(() -> text(builder.runId("d2").run().vertices(3)))
        .hasMessageContaining("The id '007' is no int");
  }

  @Test
  void eventsAreJoinedAndAddedUpWithinAWindow() {
    spark.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    Dataset<Row> events =
        spark.sql(
            """
            SELECT account, device, card, timestamp(time) AS time, amount FROM VALUES
              (1, 'd', 7, '2026-03-02 00:00:00Z', 0.1), (2, 'd', 7, '2026-03-02 12:00:00Z', 5),
              (3, 'd', 7, '2026-03-02 23:59:59Z', 0.7), (4, 'd', 7, '2026-03-03 00:00:00Z', 5),
              (5, 'd', NULL, '2026-03-02 12:00:00Z', 5), (6, 'd', NULL, '2026-03-02 12:00:00Z', 5),
              (7, 'e', 1, '2026-03-02 12:00:00Z', 0.7), (1, 'f', 7, '2026-03-01 23:59:59Z', 5)
            AS t(account, device, card, time, amount)
            """);
    UnaryOperator<TrussBuilder> day =
        each -> each.since("time", "2026-03-02").until("time", "2026-03-03");

    TrussFrames rings =
        day.apply(TrussBuilder.fromEdges(events))
            .entity("account", List.of("device", "card"))
            .minKinds(2)
            .run();
    assertThat(text(rings.trussness())).containsExactlyInAnyOrder("1 2 3", "1 3 3", "2 3 3");
    assertThat(rings.vertices(3).schema().apply("id").dataType()).isEqualTo(DataTypes.IntegerType);

    TrussFrames heavy =
        day.apply(TrussBuilder.fromEdges(events))
            .columns("account", "card")
            .minTotalWeight("amount", 0.8)
            .skipBadLines(true)
            .run();
    assertThat(text(heavy.edges(3).select("src", "dst"))).containsExactlyInAnyOrder("1 7", "2 7");
    assertThatThrownBy(() -> TrussBuilder.fromEdges(events).entity("account", List.of("phone")))
        .hasMessageContaining("no column 'phone'");
    assertThatThrownBy(() -> TrussBuilder.fromEdges(events).maxGroup(5))
        .hasMessageContaining("entity()");
  }

  @Test
  void optionsAreCheckedAsTheyAreSet() {
    TrussBuilder builder = TrussBuilder.fromEdges(spark.sql("SELECT 1 AS a, 'x' AS b, 2.5D AS c"));
    assertThatThrownBy(() -> builder.columns("a", "z")).hasMessageContaining("no column 'z'");
    assertThatThrownBy(() -> builder.columns("a", "b")).hasMessageContaining("int and string");
    assertThatThrownBy(() -> builder.minWeight("w", 1)).hasMessageContaining("no column 'w'");
    assertThatThrownBy(() -> builder.minCount(0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> builder.stripes(0)).hasMessageContaining("from 1");
  }
}
