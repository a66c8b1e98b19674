package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.Builds;
import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code diff} and its keys, against the definitions. */
class DiffCommandTest {
  /** A community, with its edges and vertices by their ids. */
  private record Ring(boolean old, long id, List<List<String>> edges) {
    long shared(Ring other) {
      return old == other.old ? 0 : edges.stream().filter(other.edges::contains).count();
    }
  }

  private static final Comparator<Ring> BY_LEAST_EDGE =
      Comparator.comparing((Ring ring) -> ring.edges.get(0).get(0), SmallGraph.ID_ORDER)
          .thenComparing(ring -> ring.edges.get(0).get(1), SmallGraph.ID_ORDER);

  @TempDir Path folder;

  private static List<Ring> rings(Days days, int snapshot, int k, boolean old) {
    SmallGraph graph = days.oracle(snapshot).graph();
    return days.communities(snapshot, k).entrySet().stream()
        .map(
            each ->
                new Ring(old, each.getKey(), each.getValue().stream().map(graph::pair).toList()))
        .toList();
  }

  private static List<Map<String, Object>> naiveChanges(List<Ring> before, List<Ring> after) {
    List<Ring> left = new ArrayList<>(before);
    left.addAll(after);
    List<Map<String, Object>> changes = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Ring> group = new ArrayList<>(List.of(left.remove(0)));
      for (int i = 0; i < group.size(); i++) {
        Ring ring = group.get(i);
        group.addAll(left.stream().filter(other -> ring.shared(other) > 0).toList());
        left.removeAll(group);
      }
      List<Ring> from = before.stream().filter(group::contains).toList();
      List<Ring> to = after.stream().filter(group::contains).toList();
      String kind =
          Map.of("01", "new", "10", "gone", "11", "changed", "21", "merged", "12", "split")
              .getOrDefault(Math.min(from.size(), 2) + "" + Math.min(to.size(), 2), "regrouped");
      if (!kind.equals("changed") || !from.get(0).edges.equals(to.get(0).edges)) {
        changes.add(
            Map.of(
                "change", kind,
                "from", from.stream().map(Ring::id).toList(),
                "to", to.stream().map(Ring::id).toList(),
                "added", onlyIn(to, from),
                "removed", onlyIn(from, to)));
      }
    }
    return changes;
  }

  private static List<String> onlyIn(List<Ring> side, List<Ring> other) {
    SortedSet<String> ids = new TreeSet<>(SmallGraph.ID_ORDER);
    side.forEach(ring -> ring.edges.forEach(ids::addAll));
    other.forEach(ring -> ring.edges.forEach(edge -> edge.forEach(ids::remove)));
    return List.copyOf(ids);
  }

  private static List<Map<String, Object>> changes(Outcome outcome) {
    return ((List<?>) outcome.json().get("changes")).stream().map(Json::asObject).toList();
  }

  @Test
  void changesAreTheOraclesWithOverlaysAndAcrossACompactionOrARollback() throws IOException {
    Set<Object> kinds = new HashSet<>();
    for (int seed = 0; seed < 25; seed++) {
      Days days = Days.random(Files.createDirectory(folder.resolve("seed" + seed)), seed);
      // Snapshots 3 and 7 have one base, and give its spare numbers to different vertices.
      days.rollBack(1).changeAtRandom();
      for (int[] pair : new int[][] {{1, 2}, {2, 3}, {3, 1}, {3, 4}, {2, 5}, {5, 1}, {3, 7}}) {
        int k = 3 + (seed + pair[0]) % 2;
        String line = "diff --output json --from %d --to %d -k %d".formatted(pair[0], pair[1], k);
        List<Map<String, Object>> found = changes(Outcome.on(days.index, line));
        assertThat(found)
            .as("seed %d: %s", seed, line)
            .containsExactlyInAnyOrderElementsOf(
                naiveChanges(rings(days, pair[0], k, true), rings(days, pair[1], k, false)));
        found.forEach(change -> kinds.add(change.get("change")));
      }
    }
    assertThat(kinds).hasSize(6);
  }

  private static Optional<Ring> sharingMost(Ring ring, Stream<Ring> candidates) {
    return candidates
        .filter(other -> ring.shared(other) > 0)
        .min(
            Comparator.comparing((Ring other) -> -ring.shared(other)).thenComparing(BY_LEAST_EDGE));
  }

  private static Map<Long, String> keysIn(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    assertThat(lines.get(0)).isEqualTo("id,key");
    return lines.stream()
        .skip(1)
        .map(line -> line.split(","))
        .collect(Collectors.toMap(cells -> Long.valueOf(cells[0]), cells -> cells[1]));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void aKeyGoesToTheSuccessorThatSharesMostAndIsNeverUsedAgain(int seed) throws IOException {
    Days days = Days.random(folder, seed);
    int k = 3 + seed % 2;
    Path file = folder.resolve("keys.csv");
    Outcome.on(days.index, "diff --from 1 --to 1 -k " + k, "--keys-out", file).text();
    Set<String> used = new HashSet<>();
    for (int to = 2; to <= days.newest(); to++) {
      Map<Long, String> old = keysIn(file);
      used.addAll(old.values());
      Outcome.on(days.index, "diff -k " + k + " --to " + to, "--keys", file, "--keys-out", file)
          .text();
      Map<Long, String> now = keysIn(file);
      List<Ring> before = rings(days, to - 1, k, true);
      List<Ring> after = rings(days, to, k, false);
      assertThat(now.values()).doesNotHaveDuplicates().hasSameSizeAs(after);
      for (Ring ring : after) {
        Stream<Ring> offers =
            before.stream()
                .filter(each -> sharingMost(each, after.stream()).equals(Optional.of(ring)));
        sharingMost(ring, offers)
            .ifPresentOrElse(
                giver -> assertThat(now.get(ring.id)).isEqualTo(old.get(giver.id)),
                () -> assertThat(used).doesNotContain(now.get(ring.id)));
      }
    }
  }

  /** Two triangles grow together around x, and a third goes. */
  private Days merger() {
    return new Days(folder, SmallGraph.parse("a-b-c c-d-e p-q-r"), 0)
        .changeTo(SmallGraph.parse("a-b-c c-d-e b-c-d d-e-x"))
        .compact();
  }

  @Test
  void everyOutputTellsTheSameChange() throws Exception {
    Path index = merger().index;
    Path keys =
        Files.writeString(folder.resolve("keys.csv"), "key,id\r\nleft,0\r\nright,1.0\r\n77,2\r\n");
    String line = "diff --from 1 --run-id compact2 --keys " + keys;
    List<String> rows =
        List.of(
            "1,gone,from,2,77,",
            "1,gone,removed,,,p",
            "1,gone,removed,,,q",
            "1,gone,removed,,,r",
            "2,merged,from,0,left,",
            "2,merged,from,1,right,",
            "2,merged,to,0,left,",
            "2,merged,added,,,x");
    assertThat(Outcome.on(index, line + " --output csv").lines())
        .startsWith("number,change,role,community,key,vertex")
        .endsWith(rows.toArray(String[]::new));
    assertThat(changes(Outcome.on(index, line + " --output json")).get(1))
        .containsEntry("from_keys", List.of("left", "right"))
        .containsEntry("to_keys", List.of("left"));
    assertThat(Outcome.on(index, line).text())
        .contains("merged\n  from     0 (left), 1 (right)\n  to       0 (left)\n  added    x\n");
    Path file = folder.resolve("changes.parquet");
    assertThat(
            Json.asObject(
                Outcome.on(index, line + " --output json", "--out", file).json().get("counts")))
        .containsEntry("merged", 1L)
        .containsEntry("unchanged", 0L);
    assertThat(Builds.query("SELECT concat_ws(',', *COLUMNS(*)) FROM '" + file + "'"))
        .isEqualTo(
            rows.stream()
                .map(row -> List.of(row.replaceAll(",+", ",").replaceAll(",$", "")))
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,key 0,a 1,b         | no key for 2
          id,key 0,a 1,b 2,c 3,d | '3', which is no community of snapshot 1
          id,key 0,a 1,b 2,a     | key 'a' twice
          id,key 0,a 0,b 2,c     | id 0 twice
          id,key 0,a 1,b 2,=c    | Begin a key with a letter
          id,key 0,a 1, 2,c      | empty or missing key for the id 1
          id,key 0,a 1,NULL 2,c  | empty or missing key for the id 1
          id,key 0,a ,b 2,c      | is empty. Mend the line.
          id,name 0,a 1,b 2,c    | name
          """)
  void wrongKeysAreRefusedAndStayAsTheyWere(String content, String message) throws IOException {
    Path keys = Files.writeString(folder.resolve("keys.csv"), content.replace(' ', '\n'));
    Outcome.on(merger().index, "diff --to 2", "--keys", keys, "--keys-out", keys)
        .assertFails(2, message);
    assertThat(keys).hasContent(content.replace(' ', '\n'));
  }

  @Test
  void membersThatDoNotFitTheMemoryGoThroughTheDisk() {
    Path index = folder.resolve("index");
    Outcome.on(index, "build --engine jvm", Indexes.strip(20_000).write(folder.resolve("a")))
        .text();
    Outcome.on(index, "build --engine jvm", SmallGraph.parse("x-y-z").write(folder.resolve("b")))
        .text();
    assertThat(changes(Outcome.on(index, "diff --output json --memory 256k")).get(1).get("removed"))
        .isEqualTo(IntStream.range(0, 20_000).mapToObj(Integer::toString).toList());
    Outcome.on(
            index,
            "export --table vertices --snapshot 1 --memory 256k",
            "--out",
            folder.resolve("v"))
        .assertFails(2, "needs --memory");
    Outcome.on(index, "diff --to 1").assertFails(2, "--from 1 --to 1");
  }
}
