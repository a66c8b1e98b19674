package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.engine.spark.LocalSpark;
import io.kingpost.frames.TrussBuilder;
import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What keeps a scheduled update from doing harm: recorded options, --max-change and rollback. */
class UpdateCommandGuardsTest {
  /** Ten edges, and four more at the hub. */
  private static final String ROWS =
      "day,from,to\n1,a,b\n1,a,c\n1,a,d\n1,b,c\n1,b,d\n1,c,d\n1,d,e\n1,e,f\n1,f,g\n1,g,h\n"
          + "1,hub,a\n1,hub,b\n1,hub,g\n1,hub,h\n";

  @TempDir Path folder;
  private Path index;
  private Path edges;
  private Path hubs;

  @BeforeEach
  void build() throws IOException {
    index = folder.resolve("index");
    edges = file("edges.csv", ROWS);
    hubs = file("hubs.txt", "hub\n");
    Outcome.on(
            index,
            "build --engine jvm --header --source-column from --target-column to --max-degree 9"
                + " --conf spark.hadoop.fs.secret.key=hunter2",
            "--exclude-vertices",
            hubs,
            edges)
        .text();
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Outcome run(String command, Object... more) {
    List<Object> words = new ArrayList<>(List.of((Object[]) command.split(" ")));
    words.addAll(List.of(more));
    return Outcome.on(index, words.remove(0) + " --output json", words.toArray());
  }

  private Map<String, Object> options() {
    return Json.asObject(Json.asObject(run("info").json().get("build")).get("options"));
  }

  @Test
  void theOptionsAreRecordedWithNoSecretAndOutlastEveryOtherWriter() throws IOException {
    Map<String, Object> recorded = options();
    assertThat(recorded)
        .isEqualTo(
            Map.of(
                "inputs",
                List.of(edges.toString()),
                "header",
                true,
                "source_column",
                "from",
                "target_column",
                "to",
                "max_degree",
                9L,
                "exclude_vertices",
                hubs.toString()));
    assertThat(Outcome.on(index, "info").text())
        .contains(hubs.toString())
        .doesNotContain("hunter2");
    run("update --insert", file("one.tsv", "a\te\n")).text();
    run("compact --engine jvm").text();
    run("compact --engine jvm").text();
    run("max-truss --save --run-id saved").text();
    Path many = Indexes.strip(3000).write(folder.resolve("many.tsv"));
    assertThat(run("update --memory 256k --insert", many).err()).contains("Rebuilding");
    assertThat(options()).isEqualTo(recorded);
    run("rollback --to 2").text();
    assertThat(options()).isEqualTo(recorded);
  }

  @Test
  void otherOptionsAreWarnedOfAndRecorded() {
    Outcome outcome =
        run(
            "update --engine jvm --header --source-column from --target-column to --max-degree 8 --to",
            edges);
    assertThat(outcome.err())
        .contains(
            "--exclude-vertices was '" + hubs + "' and is not given",
            "--max-degree was '9' and is '8'",
            "--same-options")
        .doesNotContain("--header", "--source-column");
    assertThat(outcome.json()).containsEntry("edges", 14L);
    assertThat(options()).containsEntry("max_degree", 8L).doesNotContainKey("exclude_vertices");
  }

  @Test
  void sameOptionsRepeatsTheRecordAndGivenOnesOverrideIt() throws IOException {
    Path today = file("today.csv", ROWS + "2,a,e\n");
    Outcome same = run("update --engine jvm --same-options --to", today);
    assertThat(same.json()).containsEntry("edges", 11L);
    assertThat(same.err()).doesNotContain("differ");
    assertThat(options()).containsEntry("inputs", List.of(today.toString())).hasSize(6);

    Path bare = file("bare.csv", ROWS.substring(ROWS.indexOf('\n') + 1));
    assertThat(
            run(
                    "update --engine jvm --same-options --no-header --source-column 2 --target-column 3 --to",
                    bare)
                .json())
        .containsEntry("edges", 10L);
    assertThat(options()).containsEntry("no_header", true).doesNotContainKey("header");
    run("update --same-options --insert", bare).assertFails(2, "--same-options goes with --to");
  }

  @Test
  void theSettingsOfADataFrameAreRecordedAndRepeated() throws IOException {
    index = folder.resolve("framed");
    try (SparkSession spark = LocalSpark.session()) {
      Dataset<Row> rows = spark.read().option("header", true).csv(edges.toString());
      TrussBuilder.fromEdges(rows).columns("from", "to").maxDegree(3).index(index.toString()).run();
    }
    assertThat(options())
        .containsAllEntriesOf(
            Map.of("source_column", "from", "target_column", "to", "max_degree", 3L));
    Outcome same = run("update --engine jvm --same-options --to", edges);
    assertThat(Json.asObject(same.json().get("build")))
        .containsAllEntriesOf(Map.of("inserted", 0L, "deleted", 0L));
    assertThat(run("update --engine jvm --source-column from --target-column to --to", edges).err())
        .contains("--max-degree was '3' and is not given");
  }

  @Test
  void anIndexWithNoRecordSaysSo() {
    index = Path.of(Indexes.small(folder.resolve("old")));
    run("update --engine jvm --same-options --to", edges).assertFails(2, "no record");
  }

  @Test
  void maxChangeRefusesMoreThanItsShareAndLeavesNothing() throws IOException {
    Path cutOff = file("cut.csv", ROWS.substring(0, ROWS.indexOf("1,f,g")));
    Outcome refused = run("update --engine jvm --same-options --max-change 19.9 --to", cutOff);
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("deletes 2", "allows 1 changes to the 10 edges");
    Path ids = file("ids.txt", "d\n");
    Path one = file("one.tsv", "a\te\n");
    assertThat(run("update --max-change 40% --insert", one, "--delete-vertices", ids).code())
        .isEqualTo(2);
    for (String bad : List.of("-1", "NaN", "ten", "5,5")) {
      run("update --insert", one, "--max-change=" + bad).assertFails(2, "percentage", bad);
    }
    assertThat(run("info").json()).containsEntry("snapshot", 1L);
    try (Stream<Path> writers = Files.list(index.resolve("data"))) {
      assertThat(writers).hasSize(1);
    }
    assertThat(run("update --engine jvm --same-options --max-change 20 --to", cutOff).json())
        .containsEntry("edges", 8L);
  }

  @Test
  void aRollbackRestoresASnapshotThatThenOutlastsExpiryAndTakesUpdates() throws IOException {
    run("update --insert", file("one.tsv", "a\te\nb\te\n")).text();
    List<String> second = Outcome.on(index, "edges").lines();
    run("update --engine jvm --to", file("wrong.tsv", "x\ty\ny\tz\n")).text();
    Map<String, Object> restored = run("rollback --to 2 --run-id undo").json();
    assertThat(restored).containsEntry("snapshot", 4L).containsEntry("run_id", "undo");
    assertThat(Json.asObject(restored.get("build"))).containsEntry("rolled_back_to", 2L);
    run("expire --keep 1").text();
    assertThat(run("rollback --to 2 --run-id undo").json()).containsEntry("snapshot", 4L);
    assertThat(Outcome.on(index, "edges").lines()).isEqualTo(second);
    assertThat(run("update --insert", file("two.tsv", "c\te\n")).json()).containsEntry("kmax", 5L);
    run("verify --deep").text();
  }

  @Test
  void aRollbackToWhatIsGoneSaysSoAndPublishesNothing() throws IOException {
    run("update --insert", file("one.tsv", "a\te\n")).text();
    run("compact --engine jvm").text();
    run("expire --keep 2").text();
    run("rollback --to 1").assertFails(3, "Snapshot 1", "has expired");
    run("rollback --to 9").assertFails(3, "no snapshot 9");
    run("rollback --to 0").assertFails(3, "no snapshot 0");
    try (Stream<Path> files = Files.walk(index)) {
      Files.delete(
          files.filter(f -> f.getParent().endsWith("edge_changes")).findAny().orElseThrow());
    }
    run("rollback --to 2").assertFails(3, "damaged", "edge_changes");
    assertThat(run("info").json()).containsEntry("snapshot", 3L);
  }
}
