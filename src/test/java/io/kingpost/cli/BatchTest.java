package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cli.batch.BatchCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
  private static final String GOOD =
      "{\"command\": \"communities\", \"vertex\": [\"x\"], \"k\": 3}";

  @TempDir static Path folder;
  private static String index;

  @BeforeAll
  static void makeIndex() {
    index = Indexes.small(folder.resolve("small"));
  }

  private static List<Map<String, Object>> replies(String... requests) {
    Outcome outcome = Outcome.withInput(String.join("\n", requests), "batch", "--index", index);
    assertThat(outcome.err()).isEmpty();
    return outcome.lines().stream().map(Outcome::parse).toList();
  }

  @Test
  void repliesAreThoseOfTheCommandAndNoOptionLingers() {
    List<Map<String, Object>> replies =
        replies(
            """
            {"id": {"n": [1]}, "command": "communities", "vertex": ["a", "b"], "k": 3, "show": "edges", \
            "ego": true, "limit": 1, "method": "forest", "timeout": 60.5}\r""",
            """
            {"command": "communities", "any-k": true, "max-k": false, "k": null, "id": "é"}""",
            """
            {"command": "communities", "vertex": "z", "max-k": true}""");
    String first =
        "communities -v a -v b -k 3 --show edges --ego --limit 1 --method forest --output json";
    assertThat(replies.get(0))
        .containsEntry("id", Map.of("n", List.of(1L)))
        .containsEntry("results", Outcome.on(index, first).results());
    assertThat(replies.get(1))
        .containsEntry("id", "é")
        .containsEntry("results", Outcome.on(index, "communities --any-k --output json").results());
    assertThat(replies.get(2)).containsEntry("status", "none").doesNotContainKey("id");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                        | malformed
          {"command": "communities"                                 | malformed
          [1]                                                       | malformed
          {"command": "communities", "k": 3, "k": 4}                | Duplicate
          {"k": 3}                                                  | no "command"
          {"command": "info"}                                       | not a search
          {"command": "communities"}                                | level
          {"command": "communities", "k": [3, 4]}                   | a string or a number
          {"command": "communities", "k": 99999999999999999999}     | not an int
          {"command": "communities", "max-k": "yes"}                | true or false
          {"command": "bounded", "vertex": "a", "k": 3}             | kingpost bounded --help
          {"command": "communities", "k": 3, "colour": 1}           | colour
          {"command": "communities", "k": 3, "vertex": ["nobody"]}  | nobody
          {"command": "communities", "k": 3, "vertex": [["a"]]}     | a string or a number
          {"command": "communities", "k": 3, "out": "file"}         | command line
          {"command": "communities", "k": 3, "output": "svg"}       | JSON
          """)
  void aBadLineGetsAnErrorAndTheNextIsServed(String line, String part) {
    List<Map<String, Object>> replies = replies(line, GOOD);
    assertThat(replies).extracting(reply -> reply.get("status")).containsExactly("error", "ok");
    assertThat((String) replies.get(0).get("message")).contains(part);
  }

  @Test
  void oversizedAndDeepLinesAndTimeOutsDoNotEndTheBatch() {
    List<Map<String, Object>> replies =
        replies(
            " ".repeat(BatchCommand.MAX_LINE_BYTES) + GOOD,
            "{\"id\": " + "[".repeat(100_000),
            "{\"id\": 3, \"command\": \"communities\", \"k\": 3, \"timeout\": 0}",
            "{\"id\": 4, \"command\": \"communities\"}",
            GOOD);
    assertThat(replies)
        .extracting(reply -> reply.get("status") + " " + reply.get("id"))
        .containsExactly("error null", "error null", "timeout 3", "error 4", "ok null");
    assertThat((String) replies.get(0).get("message")).contains("1 MiB");
    assertThat((String) replies.get(2).get("message")).contains("Raise --timeout, or ");
  }

  @Test
  void aDamagedPageInTheMiddleOfAReplyLeavesItValid() throws IOException {
    Path damaged = folder.resolve("damaged");
    Indexes.small(damaged);
    try (Stream<Path> files = Files.walk(damaged)) {
      Path edges =
          files.filter(file -> file.getParent().endsWith("edges")).findFirst().orElseThrow();
      byte[] bytes = Files.readAllBytes(edges);
      bytes[30] ^= 1;
      Files.write(edges, bytes);
    }
    String listing = "{\"command\": \"communities\", \"k\": 3, \"show\": \"edges\"}\n";
    List<String> lines = Outcome.withInput(listing + GOOD, "batch", "--index", damaged).lines();
    assertThat(Outcome.parse(lines.get(0))).containsEntry("status", "error");
    assertThat(Outcome.resultsOf(Outcome.parse(lines.get(0))).get(0))
        .containsEntry("partial", true);
    assertThat(Outcome.parse(lines.get(1))).containsEntry("status", "ok");
  }
}
