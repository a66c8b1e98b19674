package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every command that publishes shares, and every command that reads. */
class RunsAndSnapshotsTest {
  @TempDir Path folder;
  private Path index;
  private Path edges;

  @BeforeEach
  void buildIndex() throws IOException {
    index = Path.of(Indexes.small(folder.resolve("index")));
    edges = IndexFiles.edgeList(folder.resolve("edges.csv"), "a-b-new");
  }

  @ParameterizedTest
  @ValueSource(strings = {"build", "update --insert", "update --to", "compact", "max-truss"})
  void aRunPublishesOnceAndNeverOnANewerFormat(String command) throws IOException {
    List<Object> args = new ArrayList<>(List.of(command.split(" ")));
    args.addAll(
        switch (command) {
          case "max-truss" -> List.of("--save");
          case "compact" -> List.of("--engine=jvm");
          case "update --insert" -> List.of(edges);
          default -> List.of(edges, "--engine=jvm");
        });
    args.add("--index=" + index);
    Outcome.of(args, "--run-id", " ").assertFails(2, "--run-id is empty");
    Outcome.of(args, "--run-id", "monday").text();
    Outcome.of(args, "--run-id", "monday").text();
    Outcome.of(args, "--run-id", "tuesday").text();
    Outcome.on(index, "expire --keep 1").text();
    Outcome.of(args, "--run-id", "monday").text();
    assertThat(IndexFiles.local(index).newestSnapshot()).isEqualTo(3);
    assertThat(Outcome.on(index, "info --run-id monday --output json").json())
        .containsEntry("snapshot", 2L)
        .containsEntry("expired", true);

    Files.writeString(index.resolve("manifests/0000000004.json"), "{\"format_version\": 99}");
    Set<String> before = IndexFiles.present(IndexFiles.local(index));
    Outcome.of(args).assertFails(3, "format version 99");
    assertThat(IndexFiles.present(IndexFiles.local(index))).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info",
        "edges",
        "communities -k 3",
        "closest -v a",
        "max-truss",
        "verify",
        "batch"
      })
  void aReaderTakesTheSnapshotThatItIsGiven(String command) {
    boolean batch = command.equals("batch");
    Function<String, Outcome> read =
        snapshot ->
            Outcome.withInput(
                "{\"command\": \"communities\", \"k\": 3}\n",
                List.of((command + (batch ? "" : " --output tsv") + snapshot).split(" ")),
                "--index",
                index);
    UnaryOperator<String> untimed = text -> text.replaceAll("\"millis\": ?[0-9.]+", "");
    String first = untimed.apply(read.apply("").text());
    Outcome.on(index, "build --engine jvm", edges).text();
    assertThat(untimed.apply(read.apply("").text())).isNotEqualTo(first);
    assertThat(untimed.apply(read.apply(" --snapshot 1").text())).isEqualTo(first);
    read.apply(" --snapshot 3").assertFails(3, "no snapshot 3");
    Outcome.on(index, "expire --keep 1").text();
    read.apply(" --snapshot 1").assertFails(3, "has expired");
  }

  @Test
  void aPasswordInALocationIsRefusedAndNotRepeated() {
    for (Outcome outcome :
        List.of(
            Outcome.on("plain://key:hunter/2@127.0.0.1/index", "info"),
            Outcome.on(index, "build --engine jvm", "plain://key:hunter2@127.0.0.1/edges"))) {
      outcome.assertFails(2, "password");
      assertThat(outcome.err()).doesNotContain("hunter");
    }
  }
}
