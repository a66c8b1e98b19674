package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.store.Stores;
import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands update, compact and verify. */
class UpdateCommandTest {
  @TempDir Path folder;
  private String index;

  @BeforeEach
  void writeIndex() {
    index = Indexes.small(folder.resolve("index"));
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Outcome update(Object... options) {
    return Outcome.on(index, "update --output json", options);
  }

  private long snapshot() {
    return (Long) Outcome.on(index, "info --output json").json().get("snapshot");
  }

  private static Map<String, Object> build(Outcome outcome) {
    return Json.asObject(outcome.json().get("build"));
  }

  @Test
  void deletesThenDeletesVerticesThenInserts() throws IOException {
    List<String> before = Outcome.on(index, "edges").lines();
    Outcome outcome =
        update(
            "--insert", file("new.csv", "source,target\na,b\nx,z\nb,c\nq,q\n"),
            "--delete-vertices", file("ids.txt", "x\ne\nnobody\n"),
            "--delete", file("gone.tsv", "b\ta\nb\tz\nb\tnobody\n"));
    assertThat(build(outcome))
        .containsAllEntriesOf(
            Map.of(
                "inserted",
                2L,
                "deleted",
                5L,
                "duplicates",
                1L,
                "self_loops",
                1L,
                "absent_edges",
                2L,
                "absent_vertices",
                1L));
    assertThat(outcome.err()).contains("Edges to delete that were not there: 2");
    assertThat(Outcome.on(index, "edges").lines())
        .contains("a\tb\t4", "a\ty\t2", "x\tz\t2")
        .hasSize(10);
    assertThat(Outcome.on(index, "edges --snapshot 1").lines()).isEqualTo(before);
    Outcome.on(index, "communities -v e -k 3").assertFails(2, "Unknown vertex 'e'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ada grace\n", "ada,grace", "Ada Lovelace\tGrace Hopper\n", "7 8\n"})
  void aFileOfOneEdgeIsNoHeader(String text) throws IOException {
    assertThat(build(update("--insert", file("one", text)))).containsEntry("inserted", 1L);
  }

  @Test
  void aBadLineStopsTheUpdateUnlessSkipped() throws IOException {
    Path gone = file("gone.tsv", "a\tb\n");
    Path bad = file("bad.tsv", "1\t2\n2\t3\n3\t4\nlonely\n4\t5\n");
    Outcome stopped = update("--delete", gone, "--insert", bad);
    assertThat(stopped.code()).isEqualTo(2);
    assertThat(stopped.err()).contains("bad.tsv", "line 4");
    assertThat(snapshot()).isEqualTo(1);
    assertThat(build(update("--insert", bad, "--skip-bad-lines")))
        .containsEntry("skipped_lines", 1L)
        .containsEntry("inserted", 4L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "source,target\n", "# nothing today\n", "a b\n"})
  void anUpdateThatChangesNothingStillRecordsItsRun(String text) throws IOException {
    Path none = file("none.txt", text);
    assertThat(update("--insert", none, "--run-id", "monday").json())
        .containsEntry("snapshot", 2L)
        .containsEntry("overlay_bytes", 0L);
    Files.delete(none);
    assertThat(update("--insert", none, "--run-id", "monday").json()).containsEntry("snapshot", 2L);
    assertThat(snapshot()).isEqualTo(2);
  }

  @Test
  void aPipeIsNotTakenForAnEmptyFile() throws Exception {
    Path pipe = folder.resolve("pipe");
    assumeTrue(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor() == 0);
    update("--insert", pipe).assertFails(2, "pipe");
  }

  @Test
  void wrongArgumentsAreRefused() throws IOException {
    Path edges = file("edges.tsv", "a\tz\n");
    update().assertFails(2, "--insert", "--to");
    update("--insert", edges, "--to", edges).assertFails(2, "--to gives the whole new graph");
    update("--insert", edges, "--stripes", 2).assertFails(2, "--stripes goes with --to");
    update("--insert", "table:edges").assertFails(2, "Spark");
    update("--delete-vertices", "table:ids").assertFails(2, "table:ids");
    Outcome.on(folder.resolve("none"), "update", "--insert", edges).assertFails(3, "no index");
    assertThat(snapshot()).isEqualTo(1);
  }

  @Test
  void manyChangesAdviseCompaction() throws IOException {
    Random random = new Random(1);
    Path many =
        file(
            "many.tsv",
            Stream.generate(() -> "a\tv" + random.nextLong() + "\n")
                .limit(2500)
                .collect(Collectors.joining()));
    assertThat(update("--insert", many).json()).containsEntry("compaction_advised", true);
    assertThat(Outcome.on(index, "info").err()).contains("kingpost compact");
    assertThat(Outcome.on(index, "compact --engine jvm --output json").json())
        .containsEntry("snapshot", 3L)
        .containsEntry("overlay_bytes", 0L)
        .containsEntry("compaction_advised", false);
  }

  @ParameterizedTest
  @CsvSource({
    "1500, --memory=256k, the repairs do not fit --memory, 1",
    "12000, --memory=1g, that is cheaper than the repairs, 1",
    "12000, --engine=jvm --stripes=3, that is cheaper than the repairs, 3",
    "1500, --engine=spark --memory=256k --stripes=2, the repairs do not fit --memory, 2"
  })
  void pastItsMemoryOrItsWorkAnUpdateRebuilds(int size, String options, String why, long stripes)
      throws IOException {
    SmallGraph strip = Indexes.strip(size);
    Path many = strip.write(folder.resolve("many.tsv"));
    Outcome outcome =
        Outcome.on(
            index,
            "update --output json " + options,
            "--insert",
            many,
            "--delete",
            file("gone.tsv", "a\tb\na\tq\n"));
    assertThat(outcome.err()).contains("Rebuilding the index: " + why);
    assertThat(build(outcome))
        .containsAllEntriesOf(
            Map.of("rebuilt", true, "stripes", stripes, "deleted", 1L, "absent_edges", 1L))
        .containsEntry("engine", options.contains("spark") ? "spark" : "jvm")
        .containsEntry("inserted", (long) strip.pairs().size());
    assertThat(outcome.json()).containsEntry("overlay_bytes", 0L);
    Outcome.on(index, "verify --deep").text();
  }

  @Test
  void aWholeNewListIsAppliedAsItsDifference() throws IOException {
    Path today = SmallGraph.parse("a-b-c-d c-d-e a-x-y y-w").write(folder.resolve("today.tsv"));
    assertThat(build(update("--to", today, "--engine", "jvm")))
        .containsAllEntriesOf(Map.of("inserted", 1L, "deleted", 1L, "rebuilt", false));
    assertThat(Outcome.on(index, "edges").lines()).contains("w\ty\t2").doesNotContain("y\tz\t2");
  }

  /** One edge less lowers a whole clique. Many edges more do not fit even as a list. */
  @ParameterizedTest
  @CsvSource({"1, 0, 119", "0, 200, 120"})
  void aDifferencePastTheMemoryIsRebuiltAndSaysSo(int deleted, int inserted, long kmax)
      throws IOException {
    SmallGraph clique =
        SmallGraph.parse(
            IntStream.range(0, 120).mapToObj(Integer::toString).collect(Collectors.joining("-")));
    index = folder.resolve("clique").toString();
    Outcome.on(index, "build --engine jvm", clique.write(folder.resolve("before.tsv"))).text();
    List<List<String>> pairs = new ArrayList<>(clique.pairs().subList(deleted, 7140));
    IntStream.range(0, inserted).forEach(leaf -> pairs.add(List.of("0", "leaf" + leaf)));
    Path today = SmallGraph.of(pairs).write(folder.resolve("today.tsv"));
    Outcome outcome = update("--to", today, "--engine", "jvm", "--memory", "256k");
    assertThat(outcome.err()).contains("Rebuilding the index: the repairs do not fit --memory");
    assertThat(build(outcome)).containsEntry("rebuilt", true);
    assertThat(outcome.json())
        .containsEntry("edges", (long) pairs.size())
        .containsEntry("kmax", kmax)
        .containsEntry("overlay_bytes", 0L);
    Outcome.on(index, "verify --deep").text();
  }

  @Test
  void filtersApplyToTheWholeNewList() throws IOException {
    Path today = SmallGraph.parse("a-b-c-d c-d-e a-x-y y-z").write(folder.resolve("today.tsv"));
    Path excluded = file("excluded.txt", "e\n");
    assertThat(build(update("--to", today, "--engine", "jvm", "--exclude-vertices", excluded)))
        .containsAllEntriesOf(Map.of("inserted", 0L, "deleted", 2L, "rebuilt", false));
    update("--insert", today, "--max-degree", 3).assertFails(2, "--max-degree goes with --to");
  }

  @Test
  void verifyPassesAnUpdatedIndexAndNamesADamagedOverlay() throws IOException {
    update("--insert", file("new.tsv", "a\te\nb\te\n")).text();
    assertThat(Outcome.on(index, "verify --deep --output json").json())
        .containsEntry("status", "ok")
        .containsEntry("snapshot", 2L);
    Manifest manifest = new IndexFolder(index, Stores.DEFAULT).manifest(OptionalLong.empty());
    String overlay = manifest.tables().get("edge_changes").get(0).path();
    Files.write(Path.of(index, overlay), new byte[10]);
    Outcome.on(index, "verify").assertFails(3, overlay);
    Outcome.on(index, "edges").assertFails(3, overlay);
    Outcome.on(index, "verify --snapshot 1").text();
  }
}
