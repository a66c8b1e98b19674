package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.output.OutputFormat;
import io.kingpost.text.Backslashes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;

class TextStaysTextTest {
  private static final String ALL = "communities -k 3 --show edges --output ";

  @TempDir static Path folder;
  private static String index;

  @BeforeAll
  static void makeIndex() {
    index = Indexes.of(Indexes.awkwardGraph(), folder.resolve("index"));
  }

  @ParameterizedTest
  @EnumSource(OutputFormat.class)
  void noOutputCanSteerATerminal(OutputFormat format) throws IOException {
    Path labels = Files.writeString(folder.resolve("labels"), "007\t\033[31m<b>red\n");
    assertThat(Outcome.on(index, ALL + format, "--labels", labels, "-v", "\033[2Jwipe").text())
        .contains("Zoë 李雷 😀", "red")
        .doesNotContainPattern("[\\p{Cc}&&[^\t\r\n]]");
  }

  @Test
  void norCanAMessage() {
    Outcome outcome = Outcome.on(index, "communities -k 3", "-v", "\033[2Jnobody");
    outcome.assertFails(2, "\\x1b[2Jnobody");
  }

  @Test
  void everyIdCanBeAskedForAndIsExactInJson() {
    for (String id : Indexes.AWKWARD_IDS) {
      assertThat(Outcome.on(index, ALL + "json", "-v", id).results().get(0))
          .containsEntry("vertices", Indexes.awkwardGraph().ids());
    }
  }

  @Test
  void tsvHasOneRowForEachVertexAndIsExact() {
    List<String> lines = Outcome.on(index, "communities -k 3 --show vertices --output tsv").lines();
    assertThat(lines)
        .contains("1\t22\t\\x23hash", "1\t22\tline\\r\\nbreak", "1\t22\t\\\\x1b[2Jwipe");
    assertThat(lines.stream().skip(1).map(line -> Backslashes.undo(line.split("\t")[2])))
        .containsExactlyElementsOf(Indexes.awkwardGraph().ids());
  }

  @Test
  void csvDefusesFormulasAndLeavesNumbers() {
    assertThat(Outcome.on(index, "communities -k 3 --show vertices --output csv").text())
        .contains(",'=1+1\n", ",'+1\n", ",'-k\n", ",'@ada\n", ",-5\n", ",\"line\r\nbreak\"\n")
        .contains(",\"\"\"quoted\"\", and; more\"\n");
  }

  @ParameterizedTest
  @CsvSource({"graphml, node, edge", "svg, title, line"})
  void xmlIsWellFormedAndHasNoElementOfTheUsers(String format, String vertex, String edge)
      throws Exception {
    byte[] text =
        Outcome.on(index, ALL + format, "-v", Indexes.AWKWARD_IDS.get(0)).text().getBytes(UTF_8);
    Document xml =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(text));
    assertThat(xml.getElementsByTagName(vertex).getLength()).isEqualTo(22);
    assertThat(xml.getElementsByTagName(edge).getLength()).isEqualTo(22 * 21 / 2);
    assertThat(xml.getElementsByTagName("script").getLength()).isZero();
    assertThat(xml.getDocumentElement().getTextContent()).contains(Indexes.AWKWARD_IDS.get(0));
  }

  @Test
  void labelsStandBesideTheIds() throws IOException {
    String small = Indexes.small(folder.resolve("small"));
    Path labels =
        Files.writeString(folder.resolve("names.csv"), "id,name\nx,\"Doe, X\"\nw,Unused\n");
    String search = "communities -v x -k 3 --labels " + labels + " --show ";
    assertThat(Outcome.on(small, search + "vertices --output json").results().get(0))
        .containsEntry("vertices", List.of("a", "x", "y"))
        .containsEntry("labels", List.of("a", "Doe, X", "y"));
    assertThat(Outcome.on(small, search + "edges --output csv").lines())
        .contains("result,k,src,dst,src_label,dst_label", "1,3,a,x,a,\"Doe, X\"");
    assertThat(Outcome.on(small, search + "vertices").lines()).contains("  Doe, X (x)");
    assertThat(Outcome.on(small, search + "summary --output graphml").text())
        .contains(
            "<node id=\"x\"><data key=\"label\">Doe, X</data><data key=\"query\">true</data>");
  }
}
