package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.kingpost.oracle.SmallGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
  @TempDir Path folder;

  private static List<String> drawnIds(String svg) {
    return found(svg, "<title>(.*)\n");
  }

  private static long count(String svg, String part) {
    return Pattern.compile(part, Pattern.LITERAL).matcher(svg).results().count();
  }

  private static List<String> found(String svg, String pattern) {
    return Pattern.compile(pattern).matcher(svg).results().map(match -> match.group(1)).toList();
  }

  private static List<String> legend(String svg) {
    return found(svg.substring(svg.indexOf("id=\"legend\"")), "<text x=\"28\" y=\"\\d+\">(.*)<");
  }

  private static String colourOf(String svg, String id) {
    return found(svg, "<title>" + id + "\n[^<]*</title>\n<circle .* fill=\"(#\\w+)").get(0);
  }

  /** Counts the connected components of the drawn lines, whose ends go by their coordinates. */
  private static long islands(String svg) {
    Map<String, String> leaders = new HashMap<>();
    UnaryOperator<String> root =
        end -> Stream.iterate(end, Objects::nonNull, leaders::get).reduce((a, b) -> b).get();
    List<String> firsts = found(svg, "<line x1=(\\S+ \\S+)");
    List<String> seconds = found(svg, "<line .* x2=(\\S+ \\S+)");
    for (int i = 0; i < firsts.size(); i++) {
      String a = root.apply(firsts.get(i));
      String b = root.apply(seconds.get(i).replace("y2", "y1"));
      if (!a.equals(b)) {
        leaders.put(b, a);
      }
    }
    return drawnIds(svg).size() - leaders.size();
  }

  @Test
  void eachCommunityHasAColourAndSharedVerticesAreMarked() {
    String index = Indexes.small(folder);
    String svg = Outcome.on(index, "communities -v a -k 3 --output svg").text();
    assertThat(drawnIds(svg)).containsExactlyInAnyOrder("a", "b", "c", "d", "e", "x", "y");
    assertThat(found(svg, "<line .* stroke=\"(#\\w+)"))
        .hasSize(11)
        .filteredOn(colourOf(svg, "x")::equals)
        .hasSize(3);
    assertThat(colourOf(svg, "b")).isEqualTo(colourOf(svg, "e")).isNotEqualTo(colourOf(svg, "x"));
    assertThat(found(svg, "class=\"vertex[^\"]* shared\"><title>(.*)")).containsExactly("a");
    assertThat(legend(svg))
        .containsExactly(
            "5 vertices, k = 3", "3 vertices, k = 3", "Query vertex", "In several communities");
    assertThat(
            count(
                svg.substring(svg.indexOf("id=\"names\""), svg.indexOf("id=\"legend\"")), "<text "))
        .isEqualTo(7);
    assertThat(svg)
        .contains("2 communities around a")
        .doesNotContain("cut down", "NaN")
        .isEqualTo(Outcome.on(index, "communities -v a -k 3 --output svg --method forest").text());
  }

  @Test
  void aVertexOfNestedCommunitiesTakesTheInnermostColour() {
    String svg = Outcome.on(Indexes.small(folder), "communities -v c --any-k --output svg").text();
    assertThat(colourOf(svg, "c")).isEqualTo(colourOf(svg, "a")).isNotEqualTo(colourOf(svg, "e"));
    assertThat(svg).doesNotContain("shared");
  }

  @Test
  void trussnessIsAChoice() {
    String svg =
        Outcome.on(Indexes.small(folder), "communities -k 3 --output svg --color-by trussness")
            .text();
    assertThat(found(svg, "<line .* stroke=\"(#\\w+)"))
        .filteredOn(colourOf(svg, "b")::equals)
        .hasSize(6);
    assertThat(colourOf(svg, "e")).isEqualTo(colourOf(svg, "x"));
    assertThat(legend(svg)).endsWith("3", "4");
  }

  @Test
  void attributesColourByAmountOrByCategory() throws IOException {
    String index = Indexes.small(folder.resolve("index"));
    Path table =
        Files.writeString(
            folder.resolve("accounts.csv"),
            "\ufeffaccount,chargebacks,country,trussness,\r\na,0,NA,1\r\nb,10,\"Korea, South\",1\r\n"
                + "c,9,NA,1\r\nd,NA,,1\r\nx,0.0,NA,1\r\nelsewhere,7,Peru,1\r\n");
    String search = "communities -k 3 --output svg --attributes " + table;
    String amounts = Outcome.on(index, search, "--color-by", "chargebacks").text();
    assertThat(legend(amounts)).endsWith("0.0", "9", "10", "no value");
    assertThat(colourOf(amounts, "a"))
        .isEqualTo(colourOf(amounts, "x"))
        .isNotEqualTo(colourOf(amounts, "b"));
    assertThat(colourOf(amounts, "d")).isEqualTo(colourOf(amounts, "y"));
    assertThat(amounts)
        .contains("chargebacks: 10\ncountry: Korea, South\ntrussness (attribute): 1");
    assertThat(legend(Outcome.on(index, search, "--color-by", "country").text()))
        .endsWith("NA", "Korea, South", "no value");
    Outcome.on(index, search, "--color-by", "age").assertFails(2, "'age'", "chargebacks, country");
    Outcome.on(index, "communities -k 3 --color-by trussness").assertFails(2, "--output svg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,n/a,1/a,2|two rows",
        "id,n,n/a,1,2|two columns",
        "id,n|no row",
        "id,n,/a,1,2|no name",
        "n,id/1,a|no vertex",
        "id,,n/a,1,2|no name"
      })
  void unclearAttributesAreRefused(String lines, String cause) throws IOException {
    Path table = Files.writeString(folder.resolve("a.csv"), lines.replace('/', '\n'));
    Outcome.on(
            Indexes.small(folder.resolve("index")),
            "communities -k 3 --output svg",
            "--attributes",
            table)
        .assertFails(2, "a.csv", cause);
  }

  @Test
  void aCutDownPictureKeepsThePathsBetweenTheQueryVertices() {
    String index = Indexes.of(Indexes.strip(3000), folder);
    for (String query : List.of("-v 0 -v 500 -v 700", "-v 100 -v 1900")) {
      String svg = Outcome.on(index, "communities -k 3 --output svg " + query).text();
      assertThat(svg).contains("cut down").doesNotContain("too long");
      assertThat(count(svg, "vertex query")).isEqualTo(count(query, "-v"));
      assertThat(islands(svg)).isEqualTo(1);
    }
    assertThat(Outcome.on(index, "communities -k 3 --output svg -v 0 -v 2999").text())
        .contains("too long to draw");
  }

  @Test
  void soDoesThatOfARealGraph() {
    String data = System.getProperty("kingpost.data", "");
    assumeFalse(data.isEmpty(), "kingpost.data is not set");
    Outcome.on(folder, "build --engine jvm", Path.of(data, "graphs/government_edges.csv")).text();
    String svg = Outcome.on(folder, "closest -v 22 -v 480 -v 528 --output svg").text();
    assertThat(svg).contains("cut down");
    assertThat(count(svg, "vertex query")).isEqualTo(3);
    assertThat(islands(svg)).isEqualTo(1);
  }

  @Test
  void aLargeAnswerIsCutDownAroundTheQueryAndSaysSo() {
    String index = Indexes.of(Indexes.strip(1500), folder);
    String svg = Outcome.on(index, "communities -v 700 -k 3 --output svg").text();
    assertThat(svg)
        .contains("1,500 vertices", "cut down to 400 vertices and 797 edges nearest to the query");
    assertThat(drawnIds(svg))
        .hasSize(400)
        .allMatch(id -> Math.abs(Integer.parseInt(id) - 700) <= 200);
    assertThat(drawnIds(Outcome.on(index, "communities -k 3 --output svg").text())).hasSize(400);
  }

  @Test
  void manyResultsAreCutToTheLargest() {
    String triangles =
        IntStream.range(0, 200)
            .mapToObj(i -> "a" + i + "-b" + i + "-c" + i)
            .collect(Collectors.joining(" "));
    String index = Indexes.of(SmallGraph.parse(triangles + " p-q-r-s"), folder);
    String svg = Outcome.on(index, "communities -k 3 --output svg").text();
    assertThat(svg).contains("201 communities", "from the first 12 results");
    assertThat(drawnIds(svg)).contains("p", "q", "r", "s").hasSize(37);
    assertThat(islands(svg)).isEqualTo(12);
  }

  @Test
  void theManualsPictureIsWhatTheCommandDraws() {
    Path home = Path.of(System.getProperty("kingpost.home"));
    Outcome.on(folder, "build --engine jvm", home.resolve("examples/pantry.csv")).text();
    assertThat(home.resolve("docs/pantry.svg"))
        .hasContent(Outcome.on(folder, "communities -v garlic -k 5 --output svg").text());
  }

  @Test
  void noneAndATimeOutAreDrawnAsWords() {
    String index = Indexes.small(folder);
    assertThat(Outcome.on(index, "communities -v z -k 3 --output svg").text())
        .contains("No community around z");
    Outcome late = Outcome.on(index, "communities -k 3 --timeout 0 --output html");
    late.assertFails(5, "time limit");
    assertThat(late.out()).contains("The time limit ran out").endsWith("</html>\n");
  }
}
