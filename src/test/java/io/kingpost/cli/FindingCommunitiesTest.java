package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.SmallGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that narrow and describe a search's results, and the messages that guide a user. */
class FindingCommunitiesTest {
  @TempDir Path folder;
  private String index = "";

  @BeforeEach
  void writeIndex() {
    index = Indexes.of(SmallGraph.parse("a-b-c-d-e d-e-f e-f-g f-g-h-i a-EGFR-7 7-z p-q"), folder);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void anyKIsATreeInTheTable() {
    assertThat(Outcome.on(index, "communities --any-k").lines())
        .extracting(line -> line.substring(0, 14).stripTrailing())
        .containsExactly(
            "result       k",
            " 1           3",
            " ├ 2         5",
            " └ 3         4",
            " 4           3");
  }

  @Test
  void columnsAreChosen() {
    assertThat(
            Outcome.on(
                    index,
                    "communities -k 4 --output csv --measures --columns parent,k,density,diameter,clustering")
                .lines())
        .containsExactly("parent,k,density,diameter,clustering", "1,5,1.0,1,1.0", "1,4,1.0,1,1.0");
    assertThat(
            Outcome.on(
                    index,
                    "closest -v z -v a --smallest --output tsv --show edges --columns dst,distance,trussness,id")
                .lines())
        .containsExactly("dst\tdistance\ttrussness\tid", "a\t2\t3\t", "z\t2\t2\t");
    Outcome hidden = Outcome.on(index, "communities -k 5 --output csv --measures");
    assertThat(hidden.lines()).containsExactly("result,k,vertex_count,edge_count", "1,5,5,10");
    assertThat(hidden.err()).contains("--columns");
  }

  @Test
  void aListOfVerticesRanksCommunitiesAndItsUnknownIdsAreReported() throws IOException {
    Path list = file("list.txt", "a\nEGFR\nnobody\n7\nb\n");
    Outcome outcome =
        Outcome.on(index, "communities -k 3 --at-least 2 --output json", "--vertices", list);
    assertThat(outcome.results())
        .extracting(result -> result.get("matched"))
        .containsExactly(3L, 2L);
    assertThat(outcome.json()).containsEntry("unknown", List.of("nobody"));
    assertThat(outcome.err()).contains("'nobody'");
    Outcome.on(index, "communities -k 3", "--vertices", file("none.txt", "egfr\n"))
        .assertFails(2, "Unknown vertex 'egfr' (did you mean 'EGFR'?)");
    Outcome.on(index, "communities -k 3", "--vertices", file("empty.txt", "\n"))
        .assertFails(2, "no ids");
  }

  @Test
  void everyUnknownVertexIsNamedWithCloseMatches() throws IOException {
    Outcome.on(index, "closest -v 007 -v a -v EGRF -v 8 -v EGFR1")
        .assertFails(
            2,
            "Unknown vertices '007' (did you mean '7'?), 'EGRF' (did you mean 'EGFR'?), '8', 'EGFR1'"
                + " (did you mean 'EGFR'?).");
    Outcome.on(index, "closest -v lovelace", "--labels", file("names.tsv", "a\tAda Lovelace\n"))
        .assertFails(2, "'lovelace' (did you mean 'a', labelled Ada Lovelace?)");
    assertThat(Outcome.on(index, "closest -v a", "--labels", file("swapped.tsv", "Ada\ta\n")).err())
        .contains("matches no vertex: its first id is 'Ada'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          communities -k 4 -v EGFR                 | 'EGFR' reaches only k = 3.
          communities --max-k -v z                 | 'z' is in no triangle.
          communities -k 6                         | The graph reaches only k = 5.
          communities -k 4 -v a -v h               | share a community only up to k = 3.
          communities -k 3 -v b -v 7               | share no community at any k.
          communities -k 4 --min-size 6            | No community at k = 4 has at least 6 vertices.
          communities -k 4 --model core -v h       | 'h' has only 3 neighbours.
          communities -k 5 --model ecc             | No k-edge-connected community at k = 5 exists.
          closest -v a -v p                        | different components of the graph.
          closest -v a -v h -k 4                   | different components of the 4-truss. Lower -k
          closest -v a -v h -k 5                   | 'h' reaches only k = 4.
          bounded -v a -k 5 --max-size 4           | A 5-truss has at least 5 vertices.
          bounded -v a -v h -k 3 --max-size 5      | more than 5 vertices. Raise --max-size
          """)
  void noneHasAReason(String command, String reason) {
    Map<String, Object> answer = Outcome.on(index, command + " --output json").json();
    assertThat(answer).containsEntry("status", "none").containsEntry("snapshot", 1L);
    assertThat((String) answer.get("reason")).contains(reason);
    assertThat(Outcome.on(index, command).text()).startsWith("none: ").contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          communities                                     | 2 | --most-diverse.
          communities -k 3 --id 0                         | 2 | exactly one level
          communities --id 99                             | 2 | No community has the id 99
          communities --any-k --model core                | 2 | --model core does not go with --any-k
          communities --id 0 --model ecc                  | 2 | --model ecc does not go with --id
          communities -k 3 --model ecc --method forest    | 2 | does not go with --method forest
          communities -k 3 --min-size 5 --max-size 4      | 2 | --min-size must not be above --max-size
          communities -k 3 --at-least 2                   | 2 | --at-least needs --vertices
          communities -k 3 --columns id                   | 2 | --columns needs --output tsv
          communities -k 3 --output tsv --columns src     | 2 | needs --show edges
          communities -k 3 --output tsv --columns diameter | 2 | needs --measures
          communities -k 3 --output tsv --columns distance | 2 | is no column
          communities -k 3 --measures --each a --out b    | 2 | does not go with --measures
          closest -v a --measures --output svg            | 2 | --measures needs --output table
          closest -v a --smallest --method maximal        | 2 | --smallest does not go with --method maximal
          bounded -v a -k 3 --smallest --limit 2          | 2 | Leave out --limit
          closest -v a --method basic --timeout 0         | 5 | use --method local
          bounded -v a -k 3 --max-size 3 --timeout 0      | 5 | raise --max-size or lower -k
          """)
  void failuresNameTheOptions(String command, int code, String message) {
    Outcome.on(index, command).assertFails(code, message);
  }

  @Test
  void theOptionsServeInABatch() {
    String requests =
        """
        {"command": "communities", "k": 3, "model": "core", "order-by": "density", "min-size": 5}
        {"command": "communities", "k": 3, "listed": ["a", "7"], "at-least": 2}
        {"command": "closest", "vertex": ["a"], "k": 3, "method": "maximal", "measures": true}
        {"command": "closest", "vertex": ["a", "h"], "smallest": true}
        {"command": "bounded", "vertex": ["a", "h"], "k": 3, "smallest": true}
        {"command": "communities", "k": 3}
        """;
    List<Map<String, Object>> firsts =
        Outcome.withInput(requests, "batch", "--index", index).lines().stream()
            .map(reply -> Outcome.resultsOf(Outcome.parse(reply)).get(0))
            .toList();
    assertThat(firsts)
        .extracting(result -> result.get("vertex_count"))
        .containsExactly(9L, 3L, 11L, 6L, 6L, 9L);
    assertThat(firsts.get(2)).containsEntry("diameter", 4L);
  }

  @Test
  void theTablePointsFromALargeAnswerToSmallest() {
    String pair = Indexes.of(SmallGraph.parse("x-y"), folder.resolve("pair"));
    assertThat(Outcome.on(pair, "closest -v x").text()).doesNotContain("--smallest");
    StringBuilder book = new StringBuilder();
    for (int page = 0; page < 40; page++) {
      book.append(" x-y-").append(page);
    }
    String large = Indexes.of(SmallGraph.parse(book.toString()), folder.resolve("book"));
    assertThat(Outcome.on(large, "closest -v x --method basic").text()).contains("--smallest");
    assertThat(Outcome.on(large, "closest -v x --method basic --smallest").lines())
        .hasSize(2)
        .last()
        .asString()
        .matches(" +1 +3 +3 +3 .*");
  }
}
