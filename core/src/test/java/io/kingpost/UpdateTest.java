package io.kingpost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.store.Stores;
import io.kingpost.update.Updater;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of the Java API for changes. */
class UpdateTest {
  @TempDir Path folder;
  private String index;

  @BeforeEach
  void writeIndex() {
    index = OracleIndex.write(new Oracle(SmallGraph.parse("a-b-c c-d")), folder);
  }

  @Test
  void readersSeeNothingBeforeTheCommitAndOldSnapshotsStay() {
    try (Snapshot first = Snapshot.open(index)) {
      Update update = first.update();
      assertThat(update.insert(" d ", "e")).isTrue();
      assertThat(update.deleteVertex("a")).isTrue();
      try (Snapshot current = Snapshot.open(index)) {
        assertThat(current.number()).isEqualTo(1);
      }
      assertThat(update.commit()).isEqualTo(2);
      assertThat(first.contains("a")).isTrue();
      assertThatThrownBy(() -> update.insert("x", "y")).isInstanceOf(IllegalStateException.class);
    }
    try (Snapshot second = Snapshot.open(index)) {
      assertThat(IntStream.range(0, second.vertexCount()).mapToObj(second::id))
          .containsExactly("b", "c", "d", "e");
    }
  }

  @Test
  void theSlowerOfTwoWritersChangesNothing() throws IOException {
    try (Snapshot snapshot = Snapshot.open(index)) {
      Update slower = snapshot.update();
      slower.insert("a", "d");
      snapshot.update().commit();
      assertThatThrownBy(slower::commit)
          .isInstanceOfSatisfying(
              KingpostException.class,
              e -> assertThat(e.kind()).isEqualTo(KingpostException.Kind.CONFLICT));
    }
    try (Stream<Path> writers = Files.list(folder.resolve("data"))) {
      assertThat(writers).hasSize(1);
    }
  }

  @Test
  void aRunPublishesOnce() {
    for (String id : List.of("x", "y")) {
      try (Snapshot snapshot = Snapshot.open(index)) {
        Update update = snapshot.update();
        update.insert("a", id);
        assertThat(update.commit("monday")).isEqualTo(2);
      }
    }
    try (Snapshot snapshot = Snapshot.open(index)) {
      assertThat(snapshot.contains("x")).isTrue();
      assertThat(snapshot.contains("y")).isFalse();
    }
  }

  @Test
  void aBadIdIsRefusedAndTheUpdateGoesOn() {
    try (Snapshot snapshot = Snapshot.open(index)) {
      Update update = snapshot.update();
      for (String id : List.of("", "  ", "x".repeat(5000), "\ud800")) {
        assertThatThrownBy(() -> update.insert("a", id)).isInstanceOf(KingpostException.class);
      }
      assertThat(update.insert("a", "d")).isTrue();
      assertThat(update.commit()).isEqualTo(2);
    }
  }

  @Test
  void aSecondCommitSaysThatTheFirstWasMade() {
    try (Snapshot snapshot = Snapshot.open(index)) {
      Update update = snapshot.update();
      update.insert("a", "d");
      update.commit();
      for (ThrowingCallable again :
          List.<ThrowingCallable>of(update::commit, () -> update.commit("x"))) {
        assertThatThrownBy(again)
            .isInstanceOf(IllegalStateException.class)
            .hasMessageContaining("already committed, as snapshot 2");
      }
    }
  }

  @Test
  void pastItsMemoryAndWithNoRebuilderAnUpdateRefuses() {
    IndexFolder files = new IndexFolder(index, Stores.DEFAULT);
    try (IndexReader reader =
        new IndexReader(files, files.manifest(OptionalLong.empty()), 256 << 10)) {
      Updater updater = new Updater(reader);
      IntStream.range(0, 5000).forEach(v -> updater.insert("a", "v" + v));
      assertThatThrownBy(() -> updater.commit(null, null, 0, line -> {}))
          .isInstanceOf(KingpostException.class)
          .hasMessageContainingAll("memory() 256k", "--engine spark");
      assertThatThrownBy(() -> updater.commit(null)).isInstanceOf(IllegalStateException.class);
    }
    assertThat(files.newestSnapshot()).isEqualTo(1);
  }
}
