package io.kingpost.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.KingpostException;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Tables that could be misread give their graph, or a refusal whose advice gives it. */
class MisreadFilesTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|[^\\s']+");
  private static final Pattern ADVICE =
      Pattern.compile(
          "--source-column ('[^']*'|\\S+) --target-column ('[^']*'|\\S+)|--format (tuples|halves|adjlist --delimiter '.')");

  private static InputOptions options(String line) {
    List<String> words =
        WORD.matcher(line)
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .toList();
    UnaryOperator<String> value =
        option -> words.contains(option) ? words.get(words.indexOf(option) + 1) : null;
    return new InputOptions(
            value.apply("--format"),
            value.apply("--source-column"),
            value.apply("--target-column"),
            null,
            value.apply("--delimiter"),
            words.contains("--skip-bad-lines"),
            null,
            null)
        .withIds(new IdRules(null, List.of(), words.contains("--fold-ids")));
  }

  /** Returns the numbers of vertices, edges and triangles. */
  private static String counts(Path file, String options) {
    Map<String, Set<String>> neighbours = new HashMap<>();
    for (String edge : Reading.of(file, options(options)).edges()) {
      String[] ends = edge.split(Reading.TO);
      neighbours.computeIfAbsent(ends[0], id -> new HashSet<>()).add(ends[1]);
      neighbours.computeIfAbsent(ends[1], id -> new HashSet<>()).add(ends[0]);
    }
    long corners =
        neighbours.values().stream()
            .mapToLong(
                own ->
                    own.stream()
                        .flatMap(other -> neighbours.get(other).stream())
                        .filter(own::contains)
                        .count())
            .sum();
    return neighbours.size()
        + " "
        + neighbours.values().stream().mapToInt(Set::size).sum() / 2
        + " "
        + corners / 6;
  }

  @Test
  void everyRuleHolds() throws IOException {
    Path folder = RealFilesTest.data("misread");
    assertThat(RealFilesTest.expected(folder)).isNotEmpty();
    for (String[] row : RealFilesTest.expected(folder)) {
      Path file = folder.resolve(row[0]);
      String counts = row[3] + " " + row[4] + " " + row[5];
      if (row[2].equals("labels")) {
        Map<String, String> labels = new HashMap<>();
        VertexFiles.forEachLabel(file.toString(), Stores.DEFAULT, labels::put);
        assertThat(labels).as(row[0]).hasSize(10).containsEntry("1", "Ada");
        continue;
      } else if (row[2].equals("warn")) {
        assertThat(Reading.of(file, InputOptions.DEFAULT).notes())
            .anyMatch(note -> note.contains(row[1]));
      }
      try {
        assertThat(counts(file, row[1])).as(row[0]).isEqualTo(counts);
      } catch (KingpostException refusal) {
        assertThat(row[2]).as(refusal.getMessage()).isEqualTo("read or ask");
        assertThat(
                ADVICE
                    .matcher(refusal.getMessage())
                    .results()
                    .map(advice -> counts(file, advice.group())))
            .as(refusal.getMessage())
            .contains(counts);
      }
    }
  }
}
