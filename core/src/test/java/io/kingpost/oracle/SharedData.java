package io.kingpost.oracle;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The real graphs under the Maven property kingpost.data. A test that asks for them is skipped
 * without it.
 */
public final class SharedData {
  private SharedData() {}

  /** Returns a file or folder of the data, such as "graphs/email-Eu-core.txt". */
  public static Path path(String name) {
    String folder = System.getProperty("kingpost.data", "");
    assumeTrue(!folder.isBlank(), "kingpost.data is not set");
    return Path.of(folder, name);
  }

  /** Returns the known figures of a graph by their column's name, such as "kmax". */
  public static Map<String, Long> expected(String graph) {
    List<String[]> rows;
    try (Stream<String> lines = Files.lines(path("graphs/expected.tsv"))) {
      rows = lines.map(line -> line.split("\t")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String[] row = rows.stream().filter(cells -> cells[0].equals(graph)).findAny().orElseThrow();
    return IntStream.range(1, row.length)
        .filter(i -> !row[i].equals("-"))
        .boxed()
        .collect(Collectors.toMap(i -> rows.get(0)[i], i -> Long.valueOf(row[i])));
  }
}
