package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.Snapshot;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Looks at the files of an index, and copies them. */
final class IndexFiles {
  private IndexFiles() {}

  /** Returns the files that are there, relative to the index. */
  static SortedSet<String> present(IndexFolder index) throws IOException {
    SortedSet<String> files = new TreeSet<>();
    collect(index.store(), index.path(), "", files);
    return files;
  }

  private static void collect(Store store, String folder, String prefix, Set<String> files)
      throws IOException {
    for (Store.Entry entry : store.list(folder)) {
      if (entry.folder()) {
        collect(store, entry.path(), prefix + entry.name() + "/", files);
      } else {
        files.add(prefix + entry.name());
      }
    }
  }

  /** Checks that the index holds its manifests, the files that they list, and nothing else. */
  static void assertTidy(IndexFolder index) throws IOException {
    SortedSet<String> listed = new TreeSet<>();
    for (long number = index.newestSnapshot(); number > 0; number--) {
      listed.add(String.format(Locale.ROOT, "manifests/%010d.json", number));
      index.manifestOrStub(number).files().forEach(file -> listed.add(file.path()));
    }
    assertThat(present(index)).isEqualTo(listed);
  }

  static IndexFolder local(Path index) {
    return new IndexFolder(index.toString(), Stores.DEFAULT);
  }

  /** Makes one folder a copy of another. */
  static void copy(Path from, Path to) throws IOException {
    Stores.DEFAULT.of(to.toString()).delete(to.toString());
    try (Stream<Path> all = Files.walk(from)) {
      for (Path path : all.toList()) {
        Files.copy(path, to.resolve(from.relativize(path)));
      }
    }
  }

  /** Returns the newest snapshot's number, and each edge with its trussness. */
  static String contents(Path index) {
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      StringBuilder text = new StringBuilder().append(snapshot.number());
      snapshot.forEachEdge(
          2, (src, dst, k) -> text.append(List.of(snapshot.id(src), snapshot.id(dst), k)));
      return text.toString();
    }
  }

  /** Writes an edge list of cliques, given as in {@link SmallGraph#parse}. */
  static Path edgeList(Path file, String cliques) throws IOException {
    Stream<String> rows =
        SmallGraph.parse(cliques).pairs().stream().map(pair -> String.join(",", pair));
    return Files.write(file, Stream.concat(Stream.of("src,dst"), rows).toList());
  }
}
