package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code edges} and {@code graphml} write builds again into the same graph. */
class RoundTripTest {
  @TempDir Path folder;

  static Stream<SmallGraph> graphs() {
    return Stream.of(
        Indexes.awkwardGraph(),
        // Each could be taken for a header, a missing value or another spelling of a number.
        SmallGraph.parse("src-dst-trussness-null-NA-#N/A-//x"),
        SmallGraph.parse("12-12.0-13-1e3"),
        SmallGraph.parse("12-12.0-13"),
        SmallGraph.parse("12.0-13.0-14"),
        SmallGraph.parse("7-007-9223372036854775808"),
        RandomGraphs.of(1),
        RandomGraphs.of(2));
  }

  private String rebuilt(String name, String content) throws IOException {
    Path index = folder.resolve(name + ".index");
    Outcome.on(index, "build --engine jvm", Files.writeString(folder.resolve(name), content))
        .text();
    return index.toString();
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void edgesAsTsv(SmallGraph graph) throws IOException {
    String index = Indexes.of(graph, folder.resolve("index"));
    String again = rebuilt("edges.tsv", Outcome.on(index, "edges").text());
    assertThat(Outcome.on(again, "edges --output json").json())
        .isEqualTo(Outcome.on(index, "edges --output json").json());
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void communitiesAsGraphml(SmallGraph graph) throws IOException {
    String index = Indexes.of(graph, folder.resolve("index"));
    String again =
        rebuilt("all.graphml", Outcome.on(index, "communities --any-k --output graphml").text());
    assertThat(Outcome.on(again, "edges").text()).isEqualTo(Outcome.on(index, "edges -k 3").text());
  }

  @Test
  void plainIdsAsCsv() throws IOException {
    String index = Indexes.of(SmallGraph.parse("a,b-c;d-\"e\"-#f-007"), folder.resolve("index"));
    String again = rebuilt("edges.csv", Outcome.on(index, "edges --output csv").text());
    assertThat(Outcome.on(again, "edges").text()).isEqualTo(Outcome.on(index, "edges").text());
  }
}
