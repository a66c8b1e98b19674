package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.store.Stores;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} follows the newest snapshot. */
class ServeSnapshotsTest {
  private static final String LISTING =
      "{'command': 'communities', 'vertex': 'x', 'k': 3, 'show': 'vertices'}";

  @TempDir Path folder;
  private String index;

  @BeforeEach
  void makeIndex() {
    index = Indexes.small(folder.resolve("small"));
  }

  /** Adds a vertex to the community a x y. */
  private void grow(String vertex) throws Exception {
    Path edges =
        Files.writeString(folder.resolve("more.tsv"), "x\t" + vertex + "\ny\t" + vertex + "\n");
    Outcome.on(index, "update", "--insert", edges).text();
  }

  private static Object vertices(Map<String, Object> reply) {
    return Outcome.resultsOf(reply).get(0).get("vertices");
  }

  @Test
  void updatesCompactionAndExpiryUnderLoadFailNoRequest() throws Exception {
    Map<Object, Object> bySnapshot = new ConcurrentHashMap<>();
    AtomicBoolean done = new AtomicBoolean();
    try (Served server = new Served(index);
        RawHttp client = server.connect()) {
      FutureTask<Void> load =
          new FutureTask<>(
              () -> {
                while (!done.get()) {
                  Map<String, Object> reply = client.send("POST /search", LISTING).read().ok();
                  assertThat(
                          bySnapshot.computeIfAbsent(reply.get("snapshot"), n -> vertices(reply)))
                      .isEqualTo(vertices(reply));
                }
                return null;
              });
      new Thread(load).start();
      try {
        Served.await("snapshot 1", () -> bySnapshot.containsKey(1L) || load.isDone());
        grow("p");
        Served.await("snapshot 2", () -> bySnapshot.containsKey(2L) || load.isDone());
        grow("q");
        Outcome.on(index, "compact --engine jvm").text();
        Outcome.on(index, "expire --keep 1").text();
        Served.await("snapshot 4", () -> bySnapshot.containsKey(4L) || load.isDone());
      } finally {
        done.set(true);
      }
      load.get();
    }
    assertThat(bySnapshot)
        .containsEntry(1L, List.of("a", "x", "y"))
        .containsEntry(2L, List.of("a", "p", "x", "y"))
        .containsEntry(4L, List.of("a", "p", "q", "x", "y"));
  }

  /** The server has opened no file of edges yet, so it finds them gone. */
  @Test
  void aRequestWhoseSnapshotHasJustExpiredIsAnsweredFromTheNext() throws Exception {
    try (Served server = new Served(index)) {
      grow("p");
      Outcome.on(index, "compact --engine jvm").text();
      Outcome.on(index, "expire --keep 1").text();
      assertThat(vertices(server.post("/search", LISTING).ok()))
          .isEqualTo(List.of("a", "p", "x", "y"));
    }
  }

  @Test
  void aPinnedSnapshotStaysUntilItExpires() throws Exception {
    grow("p");
    try (Served server = new Served(index, "--snapshot", 1)) {
      assertThat(vertices(server.post("/search", LISTING).ok())).isEqualTo(List.of("a", "x", "y"));
      Outcome.on(index, "expire --keep 1").text();
      Served.await("ill health", () -> server.get("/health").status() == 503);
    }
  }

  @Test
  void aDamagedNewSnapshotLeavesTheOldOneServing() throws Exception {
    try (Served server = new Served(index)) {
      Files.writeString(Path.of(index, "manifests/0000000002.json"), "{");
      server.awaitMetric("snapshot_stale 1");
      assertThat(server.get("/health").ok()).containsEntry("snapshot", 1L);
      assertThat(server.post("/search", LISTING).ok()).containsEntry("snapshot", 1L);
      assertThat(server.log()).contains("Staying with snapshot 1", "damaged");
    }
  }

  @Test
  void anOutageIsNoEmptyAnswerAndARebuiltIndexEndsIt() throws Exception {
    try (Served server = new Served(index)) {
      Stores.DEFAULT.of(index).delete(index);
      server.post("/search", LISTING).assertFails(503, "index", "Cannot read");
      server.get("/health").assertFails(503, "index", "cannot be read");
      Indexes.of(Indexes.strip(5), Path.of(index));
      Served.await("health", () -> server.get("/health").status() == 200);
      assertThat(server.get("/info").ok()).containsEntry("vertices", 5L);
      server.post("/search", LISTING).assertFails(404, "unknown_vertex", "x");
      assertThat(server.post("/search", LISTING.replace("'x'", "3")).ok())
          .containsEntry("status", "ok");
    }
  }
}
