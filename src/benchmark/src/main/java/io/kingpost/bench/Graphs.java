package io.kingpost.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The graphs whose answers are known. A real one goes by its file's name up to the first dot, such
 * as "com-dblp"; the generated ones are "rmat-SCALE", and "NAME-xCOPIES" for disjoint copies of a
 * real one, which for Digg is "tile-COPIES".
 */
final class Graphs {
  private static final String TILED = "digg-friends";
  private static final Pattern TILE = Pattern.compile("(?:tile-|(.+)-x)([1-9]\\d{0,3})");

  private final Path data;
  private final @Nullable Path generated;
  private final List<String> only;
  private final Map<String, KnownGraph> rows = new LinkedHashMap<>();

  /** Reads the answers. If {@code only} names any graphs, all others are left out. */
  Graphs(Path data, @Nullable Path generated, List<String> only) throws IOException {
    this.data = data;
    this.generated = generated;
    this.only = only;
    List<String[]> lines =
        Files.readAllLines(answers(data)).stream().map(line -> line.split("\t", -1)).toList();
    for (String[] cells : lines.subList(1, lines.size())) {
      Map<String, Long> expected = new HashMap<>();
      for (int i = 1; i < cells.length; i++) {
        if (!cells[i].equals("-")) {
          expected.put(lines.get(0)[i], Long.valueOf(cells[i]));
        }
      }
      String name = cells[0].replaceFirst("\\..*", "").replace(' ', '-');
      rows.put(name, new KnownGraph(name, answers(data).resolveSibling(cells[0]), expected));
    }
  }

  static Path answers(Path data) {
    return data.resolve("graphs/expected.tsv");
  }

  static boolean isTile(String name) {
    return TILE.matcher(name).matches();
  }

  /** Returns the folder given as --data. */
  Path data() {
    return data;
  }

  /** Returns the names of the rows of expected.tsv. */
  List<String> names() {
    return List.copyOf(rows.keySet());
  }

  boolean isChosen(String name) {
    return only.isEmpty() || only.contains(name);
  }

  /** Returns a graph, unless it was left out. A missing file is not left out: its run fails. */
  Optional<KnownGraph> find(String name) {
    KnownGraph graph = isTile(name) ? tile(name) : rows.get(name);
    if (graph == null || !isChosen(name)) {
      return Optional.empty();
    }
    if (isTile(name) || name.startsWith("rmat-")) {
      return Optional.ofNullable(generated)
          .map(folder -> new KnownGraph(name, generatedFile(folder, name), graph.expected()));
    }
    return Optional.of(graph);
  }

  /** A graph that is too large as one plain file is a folder of compressed parts. */
  private static Path generatedFile(Path folder, String name) {
    return folder.resolve(Files.isDirectory(folder.resolve(name)) ? name : name + ".tsv");
  }

  /** Returns those of the named graphs that were not left out. */
  List<KnownGraph> each(String... names) {
    return Stream.of(names).flatMap(name -> find(name).stream()).toList();
  }

  /** Disjoint copies multiply every count, and leave kmax as it is. */
  private @Nullable KnownGraph tile(String name) {
    MatchResult parts = TILE.matcher(name).results().findFirst().orElseThrow();
    KnownGraph one = rows.get(parts.group(1) == null ? TILED : parts.group(1));
    if (one == null) {
      return null;
    }
    long copies = Long.parseLong(parts.group(2));
    Map<String, Long> expected = new HashMap<>(one.expected());
    expected.replaceAll((column, value) -> column.equals("kmax") ? value : copies * value);
    return new KnownGraph(name, one.file(), expected);
  }
}
