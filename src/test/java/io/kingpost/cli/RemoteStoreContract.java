package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.Snapshot;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import io.kingpost.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must work with the input and the index on a real server. */
abstract class RemoteStoreContract {
  static final String SECRET = "test-only-secret-value";
  private static final String GRAPH = "a-b-c-d c-d-e a-x-y y-z";

  @TempDir Path folder;
  private final String name = "/" + UUID.randomUUID();

  /** Returns the URI of the server's top folder, with no slash at its end. */
  abstract String root();

  /** Returns the Hadoop settings that reach it, one of which holds {@link #SECRET}. */
  abstract Map<String, String> settings();

  /** Returns what the launcher needs on KINGPOST_CLASSPATH. */
  abstract String connector();

  IndexFolder index() {
    return new IndexFolder(root() + name + "/index", new Stores(settings()));
  }

  Outcome run(String line, Object... more) {
    List<String> conf =
        settings().entrySet().stream().map(setting -> "--conf=spark.hadoop." + setting).toList();
    Outcome outcome =
        Outcome.of(List.of(line.split(" ")), List.of(more), "--index", index().path(), conf);
    assertThat(outcome.out() + outcome.err()).doesNotContain(SECRET);
    return outcome;
  }

  String upload(String cliques) throws IOException {
    String path = root() + name + "/" + UUID.randomUUID() + ".csv";
    index()
        .store()
        .write(
            path, Files.readAllBytes(IndexFiles.edgeList(folder.resolve("up.csv"), cliques)), true);
    return path;
  }

  private void assertHolds(String cliques) throws IOException {
    String oracle =
        Indexes.of(SmallGraph.parse(cliques), Files.createTempDirectory(folder, "oracle"));
    for (String line : List.of("edges", "communities --any-k --show edges --output tsv")) {
      assertThat(run(line).text()).isEqualTo(Outcome.on(oracle, line).text());
    }
  }

  @Test
  void buildsSearchesUpdatesCompactsAndExpires() throws IOException {
    run("build --engine jvm", upload(GRAPH)).text();
    assertHolds(GRAPH);
    String more = upload("a-e b-e");
    run("update --run-id monday --insert", more).text();
    assertHolds(GRAPH + " a-e b-e");
    run("compact --engine jvm").text();
    try (Snapshot first =
        Snapshot.at(index().path()).hadoopSettings(settings()).snapshot(1).open()) {
      assertThat(run("expire --keep 1 --output json").json())
          .containsEntry("expired", List.of(1L, 2L));
      assertThatThrownBy(() -> first.contains("a")).hasMessageContaining("expired while");
    }
    assertThat(run("update --output json --run-id monday --insert", more).json())
        .containsEntry("snapshot", 2L);
    run("verify --deep").text();
    assertHolds(GRAPH + " a-e b-e");
    IndexFiles.assertTidy(index());
    for (String file : IndexFiles.present(index())) {
      assertThat(new String(index().store().readAll(index().path() + "/" + file), UTF_8))
          .doesNotContain(SECRET);
    }
  }

  @Test
  void ofRacingWritersEachIsInTheIndexOrIsToldOfTheConflict() throws Exception {
    run("build --engine jvm", upload(GRAPH)).text();
    StringBuilder graph = new StringBuilder(GRAPH);
    List<Integer> codes = new ArrayList<>();
    for (int round = 0; round < 4; round++) {
      List<String> edges = List.of("a-p" + round, "a-q" + round, "a-r" + round);
      List<String> files =
          List.of(upload(edges.get(0)), upload(edges.get(1)), upload(edges.get(2)));
      List<Outcome> outcomes = atOnce(i -> run("update --insert", files.get(i)));
      for (int i = 0; i < 3; i++) {
        assertThat(outcomes.get(i).code()).as(outcomes.get(i).err()).isIn(0, 4);
        codes.add(outcomes.get(i).code());
        graph.append(outcomes.get(i).code() == 0 ? " " + edges.get(i) : "");
      }
    }
    assertThat(codes).contains(0, 4);
    assertHolds(graph.toString());
    IndexFiles.assertTidy(index());
  }

  @Test
  void ofCreatesThatStartTogetherExactlyOneSucceeds() throws Exception {
    Store store = index().store();
    for (int round = 0; round < 10; round++) {
      String path = index().path() + "/" + round;
      for (int i = 0; i < 3; i++) {
        store.write(path + "." + i, new byte[] {(byte) i}, true);
      }
      List<Boolean> won =
          atOnce(
              i -> {
                try {
                  return store.createIfAbsent(path, path + "." + i);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      assertThat(won).containsOnlyOnce(true);
      assertThat(store.readAll(path)).containsExactly(won.indexOf(true));
    }
  }

  private static <T> List<T> atOnce(IntFunction<T> work) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    CyclicBarrier start = new CyclicBarrier(3);
    List<Future<T>> futures = new ArrayList<>();
    for (int i : List.of(0, 1, 2)) {
      futures.add(
          pool.submit(
              () -> {
                start.await();
                return work.apply(i);
              }));
    }
    pool.shutdown();
    return List.of(futures.get(0).get(), futures.get(1).get(), futures.get(2).get());
  }

  @Test
  void theLauncherBuildsInStripesOnSparkWithTheSettingsOfHadoopConfDir() throws Exception {
    StringBuilder site = new StringBuilder("<configuration>");
    settings()
        .forEach(
            (key, value) ->
                site.append(
                    "<property><name>" + key + "</name><value>" + value + "</value></property>"));
    Files.writeString(
        Files.createDirectory(folder.resolve("site")).resolve("core-site.xml"),
        site + "</configuration>");
    Outcome outcome =
        new Shell(folder)
            .run(
                """
                export HADOOP_CONF_DIR=$PWD/site KINGPOST_CLASSPATH='%s' KINGPOST_LOG_LEVEL=info
                export KINGPOST_CDS=off
                "$KINGPOST" build '%s' --index '%3$s' --stripes 3 --master 'local[2]' >&2
                "$KINGPOST" info --index '%3$s' --output json
                """
                    .formatted(connector(), upload(GRAPH), index().path()));
    assertThat(Json.asObject(outcome.json().get("build"))).containsEntry("stripes", 3L);
    assertThat(outcome.out() + outcome.err()).doesNotContain(SECRET);
    assertHolds(GRAPH);
    IndexFiles.assertTidy(index());
  }
}
