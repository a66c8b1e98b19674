package io.kingpost.index.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.ManifestJson;
import io.kingpost.index.format.Tables;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.parallel.Workers;
import io.kingpost.parquet.DataFile;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExpiryTest {
  private static final Duration DAY = Duration.ofDays(1);

  @TempDir Path root;
  private IndexFolder folder;

  @BeforeEach
  void buildFirstSnapshot() {
    folder = new IndexFolder(build(), Stores.DEFAULT);
  }

  private String build() {
    return OracleIndex.write(new Oracle(SmallGraph.parse("a-b-c-d c-d-e")), root);
  }

  private long insert(String vertex, String runId) {
    try (Snapshot snapshot = Snapshot.open(folder.path())) {
      Update update = snapshot.update();
      update.insert("a", vertex);
      return update.commit(runId);
    }
  }

  private Expiry.Result expire(long keep) {
    return new Expiry(folder, keep, DAY, false).run();
  }

  private Set<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString())
          .collect(Collectors.toSet());
    }
  }

  private long edges(Snapshot snapshot) {
    AtomicLong count = new AtomicLong();
    snapshot.forEachEdge(2, (source, target, k) -> count.incrementAndGet());
    return count.get();
  }

  private static void assertFails(KingpostException.Kind kind, String part, ThrowingCallable call) {
    KingpostException failure = catchThrowableOfType(KingpostException.class, call);
    assertThat(failure).hasMessageContaining(part);
    assertThat(failure.kind()).isEqualTo(kind);
  }

  @Test
  void leavesExactlyWhatKeptSnapshotsListAndWhatIsNotItsOwn() throws IOException {
    build();
    for (int day = 3; day <= 6; day++) {
      insert("v" + day, "day " + day);
    }
    Files.writeString(root.resolve("data/notes.txt"), "mine");
    Set<String> before = files();
    Expiry.Result planned = new Expiry(folder, 2, DAY, true).run();
    assertThat(files()).isEqualTo(before);

    assertThat(expire(2)).isEqualTo(planned);
    assertThat(planned.expired()).containsExactly(1L, 2L, 3L, 4L);
    assertThat(planned.kept()).containsExactly(5L, 6L);
    Set<String> expected = new HashSet<>(Set.of("data/notes.txt"));
    for (long number = 1; number <= 6; number++) {
      expected.add("manifests/000000000" + number + ".json");
      folder.manifestOrStub(number).files().forEach(file -> expected.add(file.path()));
    }
    assertThat(files()).isEqualTo(expected).hasSize(before.size() - (int) planned.files());
    try (Snapshot fifth = Snapshot.at(folder.path()).snapshot(5).open()) {
      assertThat(edges(fifth)).isEqualTo(8 + 3);
    }
    assertThat(expire(5)).isEqualTo(new Expiry.Result(List.of(5L, 6L), List.of(), 0, 0, List.of()));
  }

  @Test
  void anExpiredRunIsNotAppliedAgainAndItsNumberStaysTaken() {
    try (Snapshot slow = Snapshot.open(folder.path())) {
      Update late = slow.update();
      late.insert("a", "late");
      insert("x", "monday");
      build();
      expire(1);
      assertFails(KingpostException.Kind.CONFLICT, "snapshot 2", late::commit);
    }
    assertThat(insert("x", "monday")).isEqualTo(2);
    assertThat(folder.newestSnapshot()).isEqualTo(3);
    assertFails(
        KingpostException.Kind.BAD_INDEX, "has expired", () -> folder.manifest(OptionalLong.of(2)));
  }

  @Test
  void aReaderIsToldThatItsSnapshotExpired() {
    try (Snapshot reader = Snapshot.open(folder.path())) {
      build();
      expire(1);
      assertFails(KingpostException.Kind.BAD_INDEX, "expired while", () -> edges(reader));
    }
  }

  private Manifest successor(SnapshotWriter writer) {
    Manifest parent = folder.manifest(OptionalLong.empty());
    Map<String, List<DataFile>> tables = new HashMap<>(parent.tables());
    try (Workers workers = new Workers(1)) {
      tables.put(
          "more", List.of(writer.data().write(Tables.Edges.SCHEMA, 0, 0, List.of(), workers)));
    }
    return new Manifest(
        writer.number(), writer.uniqueId(), null, "", 5, 8, parent.truss(), Map.of(), tables);
  }

  @Test
  void aRunningWriterKeepsItsFilesHoweverIdle() {
    try (SnapshotWriter writer = new SnapshotWriter(folder, 1)) {
      Manifest next = successor(writer);
      Expiry.Result result = new Expiry(folder, 1, Duration.ZERO, false).run();
      assertThat(result.writersLeft()).containsExactly(writer.uniqueId());
      assertThat(result.files()).isZero();
      writer.publish(next);
    }
    assertThat(expire(1).kept()).containsExactly(2L);
  }

  @Test
  void aWriterThatWasTakenForDeadCannotPublish() throws IOException {
    try (SnapshotWriter writer = new SnapshotWriter(folder, 1)) {
      Manifest next = successor(writer);
      assertThat(new Attempt(folder, writer.uniqueId()).stop()).isTrue();
      assertFails(KingpostException.Kind.BAD_INPUT, "for dead", () -> writer.publish(next));
    }
    assertThat(folder.newestSnapshot()).isEqualTo(1);
  }

  @Test
  void withNoLockToTellOnlyAnIdleWriterIsCleared() throws IOException {
    Set<String> before = files();
    Attempt killed = Attempt.forSnapshot(folder, 2);
    for (String file :
        List.of(
            killed.lease(),
            killed.draft(),
            killed.scratch() + "/" + UUID.randomUUID(),
            killed.data() + "/arcs/part-0-0123456789ab.parquet")) {
      folder.store().write(file, new byte[0], false);
    }
    assertThat(expire(1).writersLeft()).containsExactly(killed.name());
    assertThat(new Expiry(folder, 1, Duration.ZERO, false).run().files()).isEqualTo(4);
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void keptScratchIsOfferedToTheNextWriterUntilItExpires() throws IOException {
    String kept;
    try (SnapshotWriter first = new SnapshotWriter(folder, 1);
        SnapshotWriter rival = new SnapshotWriter(folder, 1)) {
      kept = first.scratchPath();
      folder.store().write(kept + "/" + UUID.randomUUID() + ".checkpoint", new byte[1], false);
      first.keepScratch();
      assertThat(rival.earlierScratchPaths()).isEmpty();
    }
    try (SnapshotWriter next = new SnapshotWriter(folder, 1)) {
      assertThat(next.earlierScratchPaths()).containsExactly(kept);
    }
    assertThat(expire(1).files()).isEqualTo(1);
    assertThat(Path.of(kept)).doesNotExist();
  }

  private Manifest rollback(SnapshotWriter writer, long snapshot) {
    writer.shareFilesOf(snapshot);
    Manifest old = folder.manifestOrStub(snapshot);
    return new Manifest(
        writer.number(), writer.uniqueId(), null, "", 5, 8, old.truss(), Map.of(), old.tables());
  }

  @Test
  void aWriterCannotPublishTheFilesOfASnapshotThatHasJustExpired() {
    build();
    try (SnapshotWriter writer = new SnapshotWriter(folder, 2)) {
      Manifest next = rollback(writer, 1);
      expire(1);
      assertFails(KingpostException.Kind.BAD_INDEX, "has expired", () -> writer.publish(next));
    }
    assertThat(folder.newestSnapshot()).isEqualTo(2);
  }

  @Test
  void theFilesThatADraftOrALaterManifestListsAreSpared() throws IOException {
    build();
    Manifest next;
    Sweep slow = new Sweep(folder, DAY, false);
    try (SnapshotWriter writer = new SnapshotWriter(folder, 2)) {
      next = rollback(writer, 1);
      String draft = new Attempt(folder, writer.uniqueId()).draft();
      folder.store().write(draft, ManifestJson.write(next), false);
      assertThat(expire(1).expired()).containsExactly(1L);
      assertThat(folder.store().createIfAbsent(folder.manifestPath(3), draft)).isTrue();
    }
    slow.run(2, List.of(folder.manifestOrStub(2)), new Deletion(folder, false));
    assertThat(folder.lostFile(next)).isEmpty();
  }

  @Test
  void numbersThatStartInTheBillionsAreRefusedAndNotWalked() throws IOException {
    Manifest first = folder.manifestOrStub(1);
    long number = 2026030202;
    Manifest late =
        new Manifest(number, "id", null, "", 5, 8, first.truss(), Map.of(), first.tables());
    folder.store().write(folder.manifestPath(number), ManifestJson.write(late), false);
    assertThat(folder.newestSnapshot()).isEqualTo(number);
    assertFails(KingpostException.Kind.BAD_INDEX, "empty folder", () -> expire(1));
  }

  @Test
  void twoLostManifestsAreNoticedByTheLastReceipt() throws IOException {
    insert("x", "monday");
    insert("y", "tuesday");
    expire(3);
    Files.delete(Path.of(folder.manifestPath(2)));
    Files.delete(Path.of(folder.manifestPath(3)));
    assertThat(folder.newestSnapshot()).isEqualTo(3);
  }

  @Test
  void aLostNewestManifestIsNoticedAndABuildGetsPastIt() throws IOException {
    insert("x", "monday");
    Files.delete(Path.of(folder.manifestPath(2)));
    assertFails(KingpostException.Kind.BAD_INDEX, "missing", () -> Snapshot.open(folder.path()));
    assertFails(KingpostException.Kind.BAD_INDEX, "missing", () -> expire(1));
    build();
    assertThat(expire(1).expired()).containsExactly(1L, 2L);
    assertThat(insert("y", "tuesday")).isEqualTo(4);
  }

  @Test
  void nothingExpiresWhileTheNewestSnapshotLacksAFile() throws IOException {
    build();
    Files.delete(root.resolve(folder.manifest(OptionalLong.empty()).files().get(0).path()));
    assertFails(KingpostException.Kind.BAD_INDEX, "Nothing was expired", () -> expire(1));
    assertThat(folder.hasExpired(1)).isFalse();
  }

  @Test
  void noWriterTouchesAnIndexOfANewerFormat() throws IOException {
    build();
    Files.writeString(Path.of(folder.manifestPath(2)), "{\"format_version\": 99}");
    Set<String> before = files();
    assertFails(KingpostException.Kind.BAD_INDEX, "newer Kingpost", this::build);
    assertFails(KingpostException.Kind.BAD_INDEX, "newer Kingpost", () -> expire(1));
    assertThat(files()).isEqualTo(before);
  }
}
