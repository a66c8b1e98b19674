package io.kingpost.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.store.Stores;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The published files give the published counts. */
class RealFilesTest {
  static Path data(String folder) {
    String root = System.getProperty("kingpost.data", "");
    assumeFalse(root.isEmpty(), "kingpost.data is not set");
    return Path.of(root, folder);
  }

  static List<String[]> expected(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .filter(row -> !row[0].startsWith("rmat "))
        .toList();
  }

  @Test
  void everyFormatGivesItsEdges() throws IOException {
    Path folder = data("formats");
    assertThat(expected(folder)).hasSize(20);
    for (String[] row : expected(folder)) {
      InputOptions options = Reading.options(row[4].replace("column ", "column="));
      Stream<Set<String>> edges =
          Reading.of(List.of(folder.resolve(row[0]).toString()), options, 10_000).edges().stream()
              .map(edge -> Set.copyOf(List.of(edge.split(Reading.TO))));
      assertThat(edges.filter(ends -> ends.size() == 2).distinct().count())
          .as(row[0])
          .isEqualTo(Long.parseLong(row[1]));
    }
  }

  @Test
  void graphsReadWithNoOptions() throws IOException {
    Path folder = data("graphs");
    assertThat(expected(folder)).isNotEmpty();
    for (String[] row : expected(folder)) {
      LongOpenHashSet edges = new LongOpenHashSet();
      EdgeSink sink =
          new EdgeSink() {
            @Override
            public void edge(long source, long target) {
              if (source != target) {
                edges.add(Math.min(source, target) << 32 | Math.max(source, target));
              }
            }

            @Override
            public void edge(
                byte[] bytes, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {
              throw new AssertionError(row[0] + " has only integer ids");
            }
          };
      EdgeSource source =
          EdgeFiles.open(
              List.of(folder.resolve(row[0]).toString()),
              InputOptions.DEFAULT,
              Stores.DEFAULT,
              100_000);
      List<EdgeSource.Report> reports =
          source.splits().stream().map(split -> split.read(Stores.DEFAULT, sink)).toList();
      assertThat(source.revised(reports)).isEmpty();
      assertThat(edges.size()).as(row[0]).isEqualTo(Integer.parseInt(row[2]));
    }
  }
}
