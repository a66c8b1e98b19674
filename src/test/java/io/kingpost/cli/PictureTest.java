package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PictureTest {
  @TempDir Path folder;

  private static List<String> drawnIds(String svg) {
    return Pattern.compile("<title>(.*)\n")
        .matcher(svg)
        .results()
        .map(title -> title.group(1))
        .toList();
  }

  private static long count(String svg, String part) {
    return Pattern.compile(part, Pattern.LITERAL).matcher(svg).results().count();
  }

  @Test
  void aSmallAnswerIsDrawnWholeAndAlwaysAlike() {
    String index = Indexes.small(folder);
    String svg = Outcome.on(index, "communities -v a --any-k --output svg").text();
    assertThat(drawnIds(svg)).containsExactly("a", "b", "c", "d", "e", "x", "y");
    assertThat(count(svg, "<line ")).isEqualTo(11);
    assertThat(count(svg, "vertex query")).isEqualTo(1);
    assertThat(
            Pattern.compile("<line .* stroke=(\\S+) data-edge=\"\\d+ \\d+ (\\d+)")
                .matcher(svg)
                .results()
                .map(line -> line.group(1) + line.group(2))
                .distinct())
        .hasSize(2);
    assertThat(svg)
        .contains("3 communities around a", "Edge trussness", "Query vertex")
        .doesNotContain("cut down", "NaN")
        .isEqualTo(
            Outcome.on(index, "communities -v a --any-k --output svg --method forest").text());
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
    assertThat(svg).contains("201 communities", "from the 8 largest results");
    assertThat(drawnIds(svg)).contains("p", "q", "r", "s").hasSize(25);
  }

  @Test
  void theManualsPictureIsWhatTheCommandDraws() {
    Path home = Path.of(System.getProperty("kingpost.home"));
    Outcome.on(folder, "build --engine jvm", home.resolve("examples/pantry.csv")).text();
    assertThat(home.resolve("docs/pantry.svg"))
        .hasContent(Outcome.on(folder, "communities -v garlic -k 4 --output svg").text());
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
