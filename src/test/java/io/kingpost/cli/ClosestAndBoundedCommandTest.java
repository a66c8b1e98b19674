package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosestAndBoundedCommandTest {
  @TempDir Path folder;

  private String index = "";

  @BeforeEach
  void writeIndex() {
    index = Indexes.of(SmallGraph.parse("a-b-c-d c-d-e a-x-y y-z p-q"), folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "bulk", "basic"})
  void closestGivesItsKAndDistance(String method) {
    String command = "closest --output json --show vertices --method " + method;
    assertThat(Outcome.on(index, command + " -v a -v b").results().get(0))
        .containsEntry("k", 4L)
        .containsEntry("query_distance", 1L)
        .containsEntry("vertices", List.of("a", "b", "c", "d"));
    assertThat(Outcome.on(index, command + " -v z -v e").results().get(0))
        .containsEntry("k", 2L)
        .containsEntry("query_distance", 4L);
    assertThat(Outcome.on(index, command + " -v a -v p").json()).containsEntry("status", "none");
    assertThat(Outcome.on(index, command + " -v e -k 4").json()).containsEntry("status", "none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "expand", "shrink"})
  void boundedListsDistinctAnswersOrProvesNone(String strategy) {
    String command = "bounded --output json --show vertices -k 3 --strategy " + strategy;
    assertThat(Outcome.on(index, command + " -v e --max-size 4 --limit 9").results())
        .extracting(result -> result.get("vertices"))
        .containsExactly(
            List.of("a", "c", "d", "e"), List.of("b", "c", "d", "e"), List.of("c", "d", "e"));
    for (String query : List.of("e -v a --max-size 3", "e --max-size 2", "a -v p --max-size 9")) {
      assertThat(Outcome.on(index, command + " -v " + query).json())
          .containsEntry("status", "none");
    }
  }

  @Test
  void bothServeInABatch() {
    String requests =
        """
        {"command": "closest", "vertex": ["a"], "eta": 10, "gamma": 0.5}
        {"command": "bounded", "vertex": ["a"], "k": 4, "max-size": 4}
        {"command": "bounded", "vertex": ["a"], "k": 5, "max-size": 9}
        {"command": "bounded", "vertex": ["a"], "k": 3, "max-size": 3, "timeout": 0}
        {"command": "bounded", "vertex": ["a"], "k": 3}
        """;
    assertThat(Outcome.withInput(requests, "batch", "--index", index).lines())
        .extracting(reply -> Outcome.parse(reply).get("status"))
        .containsExactly("ok", "ok", "none", "timeout", "error");
  }

  @Test
  void badArgumentsAreNamed() {
    Outcome.on(index, "closest").assertFails(2, "-v");
    Outcome.on(index, "closest -v nobody").assertFails(2, "nobody");
    Outcome.on(index, "closest -v a --eta 0").assertFails(2, "--eta");
    Outcome.on(index, "closest -v a --gamma NaN").assertFails(2, "--gamma");
    Outcome.on(index, "closest -v a --timeout 0").assertFails(5, "--timeout");
    Outcome.on(index, "bounded -k 3 --max-size 3").assertFails(2, "-v");
    Outcome.on(index, "bounded -v a -k 3").assertFails(2, "--max-size");
    Outcome.on(index, "bounded -v a -k 1 --max-size 3").assertFails(2, "at least 2");
  }
}
