package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaxTrussCommandTest {
  /** Two K4 that do not touch, and a triangle. */
  private static final SmallGraph GRAPH = SmallGraph.parse("a-b-c-d w-x-y-z d-e-f f-w");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"index", "lazy", "greedy-core", "binary"})
  void everyMethodGivesOneResultAndItsBytes(String method) {
    Outcome outcome =
        Outcome.on(
            Indexes.of(GRAPH, folder), "max-truss --show edges --output json --method " + method);
    assertThat(outcome.json()).containsEntry("status", "ok").containsEntry("bytes_written", 0L);
    assertThat((Long) outcome.json().get("bytes_read")).isPositive();
    assertThat(outcome.results()).hasSize(1);
    assertThat(outcome.results().get(0))
        .containsEntry("k", 4L)
        .containsEntry("edge_count", 12L)
        .containsEntry("vertices", List.of("a", "b", "c", "d", "w", "x", "y", "z"));
  }

  @Test
  void progressShowsTheBoundsClosingIn() {
    SmallGraph graph = SmallGraph.parse("a-x a-y a-z b-x b-y b-z c-x c-y c-z");
    Outcome outcome = Outcome.on(OracleIndex.writeGraphOnly(graph, folder), "max-truss");
    assertThat(outcome.err().lines()).startsWith("kmax is between 2 and 4").endsWith("kmax is 2");
  }

  @Test
  void aSavedAnswerIsTheDefaultAndInfoKnowsIt() {
    String index = OracleIndex.writeGraphOnly(GRAPH, folder);
    Outcome.on(index, "max-truss --method index").assertFails(2, "graph-only", "--save");
    Outcome.on(index, "max-truss --run-id mon").assertFails(2, "--save");
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(Outcome.on(index, "max-truss --save --run-id mon --output json").json())
          .containsEntry("saved_in_snapshot", 2L);
    }
    assertThat(Outcome.on(index, "info --output json").json())
        .containsEntry("snapshot", 2L)
        .containsEntry("kmax", 4L)
        .containsEntry("max_truss", Map.of("vertices", 8L, "edges", 12L));
    Outcome saved = Outcome.on(index, "max-truss --output json");
    assertThat(saved.err()).isEmpty();
    assertThat(saved.results().get(0)).containsEntry("edge_count", 12L);
    Outcome.on(index, "max-truss --snapshot 1 --save").assertFails(4, "snapshot 2");
  }

  @Test
  void anEmptyGraphHasNoneAndTimeCanRunOut() {
    String index = OracleIndex.writeGraphOnly(SmallGraph.of(List.of()), folder);
    assertThat(Outcome.on(index, "max-truss --output json").json()).containsEntry("status", "none");
    OracleIndex.writeGraphOnly(GRAPH, folder);
    Outcome.on(index, "max-truss --timeout 0.000000001").assertFails(5, "time limit");
  }

  @Test
  void aBatchOffersEveryOption() {
    String requests =
        """
        {"command": "max-truss", "method": "index"}
        {"command": "max-truss", "method": "greedy-core", "save": true, "run-id": "tue"}
        {"command": "max-truss", "show": "vertices"}
        """;
    Outcome outcome =
        Outcome.withInput(requests, "batch", "--index", OracleIndex.writeGraphOnly(GRAPH, folder));
    List<Map<String, Object>> replies = outcome.lines().stream().map(Outcome::parse).toList();
    assertThat(replies)
        .extracting(reply -> reply.get("status"))
        .containsExactly("error", "ok", "ok");
    assertThat(replies.get(1)).containsEntry("saved_in_snapshot", 2L);
    assertThat(replies.get(2)).containsKey("bytes_read").doesNotContainKey("saved_in_snapshot");
  }

  @Test
  void aBatchGoesOnInTheSnapshotThatItSavedUnlessOneWasNamed() {
    String index = OracleIndex.writeGraphOnly(GRAPH, folder);
    String requests =
        """
        {"command": "max-truss", "save": true, "run-id": "mon"}
        {"command": "max-truss", "method": "index"}
        {"command": "max-truss", "save": true, "run-id": "tue"}
        {"command": "max-truss", "save": true, "run-id": "mon"}
        {"command": "max-truss", "save": true}
        """;
    assertThat(Outcome.withInput(requests, "batch", "--index", index).lines())
        .map(Outcome::parse)
        .extracting(reply -> reply.getOrDefault("saved_in_snapshot", reply.get("status")))
        .containsExactly(2L, "ok", 3L, 2L, 3L);
    assertThat(Outcome.withInput(requests, "batch", "--index", index, "--snapshot", 1).lines())
        .map(Outcome::parse)
        .extracting(reply -> reply.getOrDefault("saved_in_snapshot", reply.get("status")))
        .containsExactly(2L, "error", 3L, 2L, "error");
  }
}
