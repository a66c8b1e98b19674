package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reads an index of each format version, which must never be written again. Each snapshot has to
 * answer as a fresh index of its graph does.
 */
class FrozenIndexTest {
  private static final Path FORMAT_1 = Shell.HOME.resolve("src/test/frozen/format-1");

  private static final Path FORMAT_2 = Shell.HOME.resolve("src/test/frozen/format-2");

  /** Triangles on one edge, whose arcs all get a new parent when o joins them. */
  private static final String BOOK =
      IntStream.range(0, 20).mapToObj(page -> " p-q-w" + page).collect(Collectors.joining());

  /** A build, and then two updates that between them fill every table of overlays. */
  private static final List<String> GRAPHS =
      List.of(
          "a-b-c-d-e d-e-f-g f-g-h 7-007-Zoë h-7 x-y" + BOOK,
          "a-b-c-d b-c-d-e d-e-f-g f-g-h 7-007-Zoë-李雷 h-7" + BOOK,
          "a-b-c-d b-c-d-e d-e-f-g-h 7-007-Zoë-李雷 h-7 1-a-b o-p-q" + BOOK);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everySnapshotAnswersAsAFreshIndexDoes(int snapshot) {
    assertHolds(FORMAT_1.resolve("full"), snapshot, GRAPHS.get(snapshot - 1));
  }

  @Test
  void aGraphOnlyIndexKeepsItsSavedTruss() {
    Path index = FORMAT_1.resolve("graph-only");
    Outcome.on(index, "verify --deep").text();
    assertThat(
            Outcome.on(index, "max-truss --method index --show vertices --output json").results())
        .singleElement()
        .satisfies(
            truss ->
                assertThat(truss)
                    .containsEntry("k", 5L)
                    .containsEntry("vertices", List.of("d", "e", "f", "g", "h")));
  }

  @Test
  void aCopyCanBeUpdatedCompactedAndExpired() throws Exception {
    new Shell(folder).run("cp -R '" + FORMAT_1 + "/full' copy").text();
    Path copy = folder.resolve("copy");
    Path more = SmallGraph.parse("a-e-new").write(folder.resolve("more.tsv"));
    Outcome.on(copy, "update", "--insert", more).text();
    assertHolds(copy, 4, GRAPHS.get(2) + " a-e-new");
    Outcome.on(copy, "compact --engine jvm").text();
    Outcome.on(copy, "expire --keep 1").text();
    assertHolds(copy, 5, GRAPHS.get(2) + " a-e-new");
  }

  @Test
  void anIndexOfFormat2FoldsTheIdsOfSearchesAndUpdates() throws Exception {
    new Shell(folder).run("cp -R '" + FORMAT_2 + "/folded' copy").text();
    Path copy = folder.resolve("copy");
    Outcome.on(copy, "verify --deep").text();
    String search = "communities -v ZOE\u0308 -k 3 --show vertices --output json";
    assertThat(Outcome.on(copy, search).results().get(0))
        .containsEntry("vertices", List.of("ann", "bob", "cy", "zoë"));

    Path more = SmallGraph.parse("ANN-Bob-Di").write(folder.resolve("more.tsv"));
    assertThat(Outcome.on(copy, "update --output json", "--insert", more).json())
        .containsEntry("format_version", 2L);
    assertThat(Outcome.on(copy, search).results().get(0))
        .containsEntry("vertices", List.of("ann", "bob", "cy", "di", "zoë"));
  }

  private void assertHolds(Path index, int snapshot, String graph) {
    String fresh = Indexes.of(SmallGraph.parse(graph), folder.resolve("fresh-" + snapshot));
    Outcome.on(index, "verify --deep", "--snapshot", snapshot).text();
    assertThat(Outcome.on(index, "edges", "--snapshot", snapshot).lines())
        .isEqualTo(Outcome.on(fresh, "edges").lines());
    for (String search :
        List.of(
            "communities --any-k",
            "communities -v d --any-k --method forest",
            "communities -v Zoë --max-k",
            "max-truss")) {
      String line = search + " --show vertices --output json";
      assertThat(withoutIds(Outcome.on(index, line, "--snapshot", snapshot)))
          .isNotEmpty()
          .isEqualTo(withoutIds(Outcome.on(fresh, line)));
    }
  }

  /** A community's id holds only within one snapshot; its fingerprint holds in all. */
  private static List<Map<String, Object>> withoutIds(Outcome answer) {
    List<Map<String, Object>> results = answer.results();
    results.forEach(result -> result.keySet().removeAll(Set.of("id", "parent")));
    return results;
  }
}
