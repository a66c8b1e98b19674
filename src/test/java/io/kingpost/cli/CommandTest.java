package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cli.common.Subcommand;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
  @TempDir static Path folder;
  private static String index;

  @BeforeAll
  static void makeIndex() {
    index = Indexes.small(folder.resolve("small"));
  }

  @Test
  void everyCommandHasHelpWithExamples() {
    for (Class<? extends Subcommand> type : Kingpost.COMMANDS) {
      String name = Kingpost.nameOf(type);
      assertThat(Outcome.of("--help").text()).contains("\n  " + name + " ");
      assertThat(Outcome.of(name, "--help").text())
          .containsSubsequence("--index", "Examples:", "kingpost " + name)
          .isEqualTo(Outcome.of("help", name).text());
    }
  }

  @Test
  void versionNamesProductFormatAndSpark() {
    assertThat(Outcome.of("--version").text())
        .matches("Kingpost \\d\\S+\nIndex format 1\nSpark 4\\.\\d.*\n");
  }

  @Test
  void infoComesInEveryTextFormat() {
    assertThat(Outcome.on(index, "info --output json").json())
        .containsEntry("vertices", 8L)
        .containsEntry("edges", 12L)
        .containsEntry("kmax", 4L)
        .containsEntry("edges_by_trussness", Map.of("2", 1L, "3", 5L, "4", 6L));
    assertThat(Outcome.on(index, "info").text())
        .containsPattern("\nedges_by_trussness +2: 1, 3: 5, 4: 6\n");
    assertThat(Outcome.on(index, "info --output tsv").lines())
        .contains("field\tvalue", "triangles\t6", "edges_by_trussness.4\t6");
    assertThat(Outcome.on(index, "info --output csv").lines()).contains("kmax,4");
  }

  @Test
  void edgesListsTheTruss() {
    assertThat(Outcome.on(index, "edges").lines())
        .hasSize(13)
        .startsWith("src\tdst\ttrussness", "a\tb\t4")
        .endsWith("y\tz\t2");
    assertThat(Outcome.on(index, "edges -k 5 --output csv").text())
        .isEqualTo("src,dst,trussness\n");
    assertThat((List<?>) Outcome.on(index, "edges -k 4 --output json").json().get("edges"))
        .hasSize(6)
        .first()
        .isEqualTo(Map.of("src", "a", "dst", "b", "trussness", 4L));
    assertThat(Outcome.on(index, "edges --output table").lines().get(1)).matches("a +b +4");
  }

  @Test
  void communitiesAsJsonAreThoseOfTheOracle() {
    for (int seed = 0; seed < 8; seed++) {
      Oracle oracle = new Oracle(RandomGraphs.of(seed));
      String random = OracleIndex.write(oracle, folder.resolve("random" + seed));
      List<Map<String, Object>> results =
          Outcome.on(random, "communities --any-k --show edges --output json").results();
      List<SortedSet<Edge>> expected = oracle.distinctCommunities();
      assertThat(results).hasSameSizeAs(expected);
      for (int i = 0; i < results.size(); i++) {
        SortedSet<Edge> edges = expected.get(i);
        long size = Oracle.vertices(edges).size();
        assertThat(results.get(i))
            .containsEntry("k", (long) oracle.k(edges))
            .containsEntry("vertex_count", size)
            .containsEntry("edge_count", (long) edges.size())
            .containsEntry("density", 2.0 * edges.size() / (size * (size - 1)))
            .containsEntry("fingerprint", String.format("%016x", oracle.fingerprint(edges)))
            .containsEntry(
                "vertices", Oracle.vertices(edges).stream().map(oracle.graph().ids()::get).toList())
            .containsKeys("id", "parent");
        assertThat(new ArrayList<Object>((List<?>) results.get(i).get("edges")))
            .containsExactlyInAnyOrderElementsOf(edges.stream().map(oracle.graph()::pair).toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree", "forest"})
  void rowsFollowShow(String method) {
    String search = "communities -v a -v a --output tsv --method " + method;
    assertThat(Outcome.on(index, search + " -k 2").lines())
        .containsExactly("result\tk\tvertex_count\tedge_count", "1\t3\t5\t8", "2\t3\t3\t3");
    assertThat(Outcome.on(index, search + " --max-k --show vertices").lines())
        .containsExactly("result\tk\tvertex", "1\t4\ta", "1\t4\tb", "1\t4\tc", "1\t4\td");
    assertThat(Outcome.on(index, search + " -v x --most-diverse --show edges").lines())
        .containsExactlyInAnyOrder("result\tk\tsrc\tdst", "1\t3\ta\tx", "1\t3\ta\ty", "1\t3\tx\ty");
    assertThat(Outcome.on(index, search + " -k 3 --ego --limit 1").lines()).endsWith("1\t3\t4\t6");
  }

  @Test
  void tableIsAligned() {
    List<String> lines = Outcome.on(index, "communities --any-k").lines();
    assertThat(lines).hasSize(4).allMatch(line -> line.length() == lines.get(0).length());
    assertThat(lines.get(1)).matches(" +1 +3 +5 +8 +0.8000 +0 +- +\\p{XDigit}{16}");
    assertThat(Outcome.on(index, "communities -v x -k 3 --show edges").lines())
        .containsSubsequence("vertices:", "  a", "edges:", "  x -- y");
  }

  @Test
  void noneIsASuccess() {
    assertThat(Outcome.on(index, "communities -v b -v x -k 3 --output json").json())
        .containsEntry("status", "none")
        .containsEntry("results", List.of())
        .containsKey("millis");
    assertThat(Outcome.on(index, "communities -k 99").text()).startsWith("none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          communities                             | 2 | exactly one level
          communities -k 3 --max-k                | 2 | exactly one level
          communities -k 1                        | 2 | at least 2
          communities -k three                    | 2 | three
          communities -k 3 -v nobody              | 2 | nobody
          communities -k 3 --limit 0              | 2 | --limit
          communities -k 3 --method fast          | 2 | not one of tree, forest
          communities -k 3 --method forest        | 2 | -v
          communities -k 3 --memory lots          | 2 | 512m
          communities -k 3 --memory 1k            | 2 | at least
          communities -k 3 --timeout NaN          | 2 | seconds
          communities -k 3 --labels missing.tsv   | 2 | missing.tsv
          communities -k 3 --labels table:names   | 2 | catalog
          communities -k 3 --colour               | 2 | Unknown option '--colour'
          communities -k 3 --conf fs.key=secret   | 2 | spark.hadoop.fs.key
          communities -k 3 --snapshot 7           | 3 | no snapshot 7
          edges -k 1                              | 2 | at least 2
          edges -k 1 --output json                | 2 | at least 2
          edges --output svg                      | 2 | Only searches
          info --run-id never                     | 3 | never
          info --run-id a --snapshot 1            | 2 | Give one
          infos                                   | 2 | Unknown command
          """)
  void aMistakeGetsOneMessageAndNoOutput(String line, int code, String part) {
    Outcome outcome = Outcome.on(index, line);
    outcome.assertFails(code, part);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).doesNotContain("secret");
  }

  @Test
  void aMissingCommandOrIndexIsNamed() {
    Outcome.of().assertFails(2, "communities");
    Outcome.of("info").assertFails(2, "--index");
    Outcome.on(folder.resolve("absent"), "info").assertFails(3, "absent");
  }

  @Test
  void aTimeOutIsAStatusAndAnExitCode() {
    Outcome outcome = Outcome.on(index, "communities -k 3 --timeout 0 --output json");
    outcome.assertFails(5, "--timeout");
    assertThat(Outcome.parse(outcome.out())).containsEntry("status", "timeout");
  }

  @Test
  void aClosedPipeIsQuietAndAFullDiskIsNot() {
    assertThat(writingFails("Broken pipe")).isEqualTo(new Outcome(0, "", ""));
    writingFails("No space left on device").assertFails(1, "No space left", "incomplete");
  }

  private static Outcome writingFails(String reason) {
    OutputStream refusing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = {"edges", "--index", index};
    return new Outcome(
        Kingpost.run(args, InputStream.nullInputStream(), refusing, err), "", err.toString(UTF_8));
  }

  @Test
  void aLongListingIsExact() {
    SmallGraph strip = Indexes.strip(3000);
    List<String> lines = Outcome.on(Indexes.of(strip, folder.resolve("strip")), "edges").lines();
    assertThat(lines.subList(1, lines.size()))
        .isEqualTo(strip.pairs().stream().map(pair -> String.join("\t", pair) + "\t3").toList());
  }
}
