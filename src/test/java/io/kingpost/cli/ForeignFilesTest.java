package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files and folders of other programs may lie anywhere in an index, and no command changes one. */
class ForeignFilesTest {
  private static final String FOLDER = "a folder";

  /** WRITER stands for the name of a real writer of the index. */
  private static final List<String> NAMES =
      List.of(
          "invoice.pdf",
          "0000000041",
          "0000000041.json",
          "2026030201",
          "2026030202",
          "2026030201.json",
          "0000000000",
          "0000000001.json.bak",
          "part-00000-of-00001.parquet",
          "backup",
          "submit-notes",
          ".hidden.tmp",
          "7-not-a-uuid",
          "WRITER.bak",
          "WRITER.tmp",
          ".WRITER.lease");

  private static final List<String> READERS =
      List.of(
          "info",
          "edges",
          "communities --any-k",
          "closest -v a",
          "bounded -v a -k 3 --max-size 4",
          "max-truss",
          "verify --deep");

  @TempDir Path folder;
  private Path index;
  private Path edges;

  /** The text of each foreign file, or {@link #FOLDER}. */
  private final Map<Path, String> foreign = new HashMap<>();

  @BeforeEach
  void writeInput() throws IOException {
    index = folder.resolve("index");
    edges = IndexFiles.edgeList(folder.resolve("edges.csv"), "a-b-c-d c-d-e");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "published/0000000041/invoice.pdf",
        "published/2026030201/",
        "published/0000000001/",
        "manifests/0000000001.json",
        "manifests/0000000041.json"
      })
  void aFirstBuildRefusesNamesThatLookLikeSnapshots(String name) throws IOException {
    plant(index.resolve(name), name.endsWith("/"));
    Set<Path> before = everything();
    Outcome.on(index, "build --engine jvm", edges).assertFails(2, "not Kingpost's");
    assertThat(Outcome.on(index, "expire --keep 1").code()).isEqualTo(3);
    assertThat(everything()).isEqualTo(before);
    assertForeignIntact();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void everyCommandWorksAroundScatteredFilesAndCountsWhatItDeletes(int seed) throws Exception {
    Random random = new Random(seed);
    Outcome.on(index, "build --engine jvm", edges).text();
    long snapshots = 1;
    Object oldest = 1;
    for (int step = 0; step < 10; step++) {
      leaveKilledWriter(snapshots + 1);
      for (int i = 0; i < 12; i++) {
        scatter(random);
      }
      Path more = IndexFiles.edgeList(folder.resolve("more.csv"), "a-b-v" + step);
      Outcome published =
          switch (random.nextInt(5)) {
            case 0 -> Outcome.on(index, "build --engine jvm --output json", edges);
            case 1 -> Outcome.on(index, "compact --engine jvm --output json");
            case 2 -> Outcome.on(index, "update --engine jvm --output json", "--to", more);
            case 3 -> Outcome.on(index, "rollback --output json --to " + oldest);
            default -> Outcome.on(index, "update --output json", "--insert", more);
          };
      assertThat((Long) published.json().get("snapshot")).isBetween(snapshots, snapshots + 1);
      snapshots = (Long) published.json().get("snapshot");
      oldest = expire(1 + random.nextInt(3)).get(0);
      read(oldest);
      assertForeignIntact();
    }
    try (Served server = new Served(index)) {
      server.post("/search", "{'command': 'max-truss'}").ok();
    }
    Outcome.withInput("{\"command\": \"max-truss\"}", "batch", "--index", index).text();
    expire(1);
    assertForeignIntact();
    Set<String> own = IndexFiles.present(IndexFiles.local(index));
    own.removeIf(name -> foreign.containsKey(index.resolve(name)));
    assertThat(own)
        .hasSize(
            (int) snapshots + IndexFiles.local(index).manifestOrStub(snapshots).files().size());
  }

  /** Runs the commands that only read the index. Those that write a table put it there too. */
  private void read(Object oldest) throws IOException {
    Set<Path> before = everything();
    Path table = index.resolve("table.parquet");
    Path changes = index.resolve("changes.csv");
    Path keys = index.resolve("keys.csv");
    for (String line : READERS) {
      Outcome.on(index, line).text();
    }
    Outcome.on(index, "export --table memberships", "--out", table).text();
    Outcome.on(index, "diff --from " + oldest, "--out", changes, "--keys-out", keys).text();
    for (Path written : List.of(table, changes, keys)) {
      Files.delete(written);
    }
    assertThat(everything()).isEqualTo(before);
  }

  /** Returns the snapshots that were kept. */
  private List<?> expire(int keep) throws IOException {
    Map<Path, Long> gone = new HashMap<>();
    for (String name : IndexFiles.present(IndexFiles.local(index))) {
      gone.put(index.resolve(name), Files.size(index.resolve(name)));
    }
    Map<String, Object> report =
        Outcome.on(index, "expire --idle-hours 0 --output json --keep " + keep).json();
    gone.keySet().removeIf(Files::exists);
    assertThat(report)
        .containsEntry("deleted_files", (long) gone.size())
        .containsEntry("deleted_bytes", gone.values().stream().mapToLong(bytes -> bytes).sum());
    return (List<?>) report.get("kept");
  }

  private void leaveKilledWriter(long number) throws IOException {
    String writer = number + "-" + UUID.randomUUID();
    for (String name :
        List.of(
            "data/" + writer + "/arcs/part-0-0123456789ab.parquet",
            "scratch/" + writer + "/" + UUID.randomUUID(),
            "scratch/submit-20260301T000000Z-1-2.stop",
            "manifests/." + writer + ".tmp")) {
      Files.createDirectories(index.resolve(name).getParent());
      Files.writeString(index.resolve(name), "unfinished");
    }
  }

  private void scatter(Random random) throws IOException {
    List<Path> folders = everything().stream().filter(Files::isDirectory).sorted().toList();
    Path parent =
        random.nextBoolean()
            ? index.resolve(
                List.of("data", "scratch", "manifests", "published").get(random.nextInt(4)))
            : folders.get(random.nextInt(folders.size()));
    String writer = IndexFiles.local(index).manifestOrStub(1).uniqueId();
    Path path = parent.resolve(NAMES.get(random.nextInt(NAMES.size())).replace("WRITER", writer));
    if (!Files.exists(path)) {
      plant(path, random.nextBoolean());
    }
  }

  private void plant(Path path, boolean isFolder) throws IOException {
    Files.createDirectories(isFolder ? path : path.getParent());
    if (!isFolder) {
      Files.writeString(path, path.toString());
    }
    foreign.put(path, isFolder ? FOLDER : path.toString());
  }

  private Set<Path> everything() throws IOException {
    try (Stream<Path> all = Files.walk(index)) {
      return new HashSet<>(all.toList());
    }
  }

  private void assertForeignIntact() {
    foreign.forEach(
        (path, text) -> {
          if (text.equals(FOLDER)) {
            assertThat(path).isDirectory();
          } else {
            assertThat(path).hasContent(text);
          }
        });
  }
}
