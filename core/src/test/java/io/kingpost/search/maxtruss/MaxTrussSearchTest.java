package io.kingpost.search.maxtruss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import io.kingpost.KingpostException.Kind;
import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.MaxTrussQuery.Method;
import io.kingpost.Snapshot;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.limit.Deadline;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.spill.ScratchDisk;
import io.kingpost.store.Stores;
import io.kingpost.text.Sizes;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.Channel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kmax-truss through the Java API: methods, saving, limits and failures. */
class MaxTrussSearchTest {
  private static final MaxTrussQuery QUERY = MaxTrussQuery.create();
  private static final SmallGraph TWO_K4 = SmallGraph.parse("a-b-c-d w-x-y-z d-e-f f-w");

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void allFourMethodsAgreeOnAFullIndex(long seed) {
    Oracle oracle = new Oracle(RandomGraphs.of(seed));
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (Method method : Method.values()) {
        assertFinds(snapshot, QUERY.method(method), oracle);
      }
    }
  }

  @Test
  void withNoTriangleEveryEdgeIsTheAnswer() {
    Oracle oracle = new Oracle(SmallGraph.parse("a-b b-c c-d d-a x-y"));
    assertThat(oracle.truss(oracle.kmax())).hasSize(5);
    try (Snapshot full = Snapshot.open(OracleIndex.write(oracle, folder))) {
      for (Method method : Method.values()) {
        assertFinds(full, QUERY.method(method), oracle);
      }
    }
    String index = OracleIndex.writeGraphOnly(oracle.graph(), folder);
    assertFinds(index, QUERY.save(), oracle);
    assertFinds(index, QUERY.method(Method.INDEX), oracle);
  }

  @Test
  void anEmptyGraphHasAnEmptyAnswer() {
    String index = OracleIndex.writeGraphOnly(SmallGraph.of(List.of()), folder);
    for (Method method : List.of(Method.BINARY, Method.GREEDY_CORE, Method.LAZY, Method.INDEX)) {
      try (Snapshot snapshot = Snapshot.open(index);
          MaxTruss truss = snapshot.maxTruss(QUERY.method(method).save())) {
        assertThat(truss.k()).isEqualTo(2);
        assertThat(truss.edgeCount()).isZero();
      }
    }
  }

  @Test
  void savingPublishesASnapshotThatSharesTheGraph() {
    String index = OracleIndex.writeGraphOnly(TWO_K4, folder);
    try (Snapshot snapshot = Snapshot.open(index)) {
      assertFails(() -> snapshot.maxTruss(QUERY.method(Method.INDEX)), Kind.BAD_INPUT, "save()");
      try (MaxTruss truss = snapshot.maxTruss(QUERY.save())) {
        assertThat(truss.savedIn()).hasValue(2);
        assertThat(truss.bytesWritten()).isPositive();
      }
    }
    assertFinds(index, QUERY.method(Method.INDEX), new Oracle(TWO_K4));
    assertThat(manifest(2).tables()).containsAllEntriesOf(manifest(1).tables()).hasSize(3);
    assertThat(manifest(2).summary()).containsEntry("kmax", 4).containsEntry("triangles", null);
    assertThat(manifest(1).summary()).containsEntry("kmax", null);
  }

  @Test
  void aLargeAnswerIsSavedInSeveralFiles() {
    SmallGraph clique = clique(120);
    String index = OracleIndex.writeGraphOnly(clique, folder);
    try (Snapshot small = Snapshot.at(index).memory(256 << 10).open();
        MaxTruss truss = small.maxTruss(QUERY.save())) {
      assertThat(truss.k()).isEqualTo(120);
    }
    assertThat(manifest(2).tables().get("max_truss")).hasSizeGreaterThan(1);
    try (Snapshot snapshot = Snapshot.open(index);
        MaxTruss truss = snapshot.maxTruss(QUERY)) {
      assertThat(edges(truss)).isEqualTo(List.copyOf(clique.edges()));
    }
  }

  @Test
  void savingAgainPublishesOnlyToRecordANewRun() {
    String index = OracleIndex.writeGraphOnly(TWO_K4, folder);
    List<Long> savedIn = new ArrayList<>();
    for (MaxTrussQuery query :
        List.of(QUERY.save("mon"), QUERY.save(), QUERY.save("tue"), QUERY.save("mon"))) {
      try (Snapshot snapshot = Snapshot.open(index);
          MaxTruss truss = snapshot.maxTruss(query)) {
        savedIn.add(truss.savedIn().orElseThrow());
      }
    }
    assertThat(savedIn).containsExactly(2L, 2L, 3L, 2L);
    assertThat(manifest(3).runId()).isEqualTo("tue");
    assertThat(manifest(3).tables()).isEqualTo(manifest(2).tables());
  }

  @Test
  void savingLosesToAWriterThatPublishesMeanwhile() throws IOException {
    String index = OracleIndex.writeGraphOnly(TWO_K4, folder);
    MaxTrussQuery raced =
        QUERY.save().progress((lower, upper) -> OracleIndex.writeGraphOnly(TWO_K4, folder));
    try (Snapshot snapshot = Snapshot.open(index)) {
      assertFails(() -> snapshot.maxTruss(raced), Kind.CONFLICT, "Another writer");
      assertFails(() -> snapshot.maxTruss(QUERY.save()), Kind.CONFLICT, "has moved on");
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(file -> file.endsWith("max_truss"))).isEmpty();
    }
  }

  @Test
  void savingSucceedsIfATwinOfItsRunPublishesMeanwhile() {
    String index = OracleIndex.writeGraphOnly(TWO_K4, folder);
    MaxTrussQuery twin = QUERY.save("mon");
    try (Snapshot snapshot = Snapshot.open(index);
        MaxTruss truss =
            snapshot.maxTruss(twin.progress((lower, upper) -> snapshot.maxTruss(twin).close()))) {
      assertThat(truss.savedIn()).hasValue(2);
      assertThat(edges(truss)).hasSize(12);
    }
    assertThat(new IndexFolder(index, Stores.DEFAULT).newestSnapshot()).isEqualTo(2);
  }

  @Test
  void aBudgetTooSmallForTheVerticesNamesOneThatWorks() {
    SmallGraph pairs =
        SmallGraph.of(IntStream.range(0, 5000).mapToObj(i -> List.of("a" + i, "b" + i)).toList());
    String index = OracleIndex.writeGraphOnly(pairs, folder);
    StringBuilder needed = new StringBuilder();
    try (Snapshot snapshot = Snapshot.at(index).memory(256 << 10).open()) {
      assertThatThrownBy(() -> snapshot.maxTruss(QUERY))
          .isInstanceOf(KingpostException.class)
          .hasMessageContaining("10000 vertices")
          .satisfies(e -> needed.append(e.getMessage().split("needs memory\\(\\) | or more")[1]));
    }
    try (Snapshot snapshot = Snapshot.at(index).memory(Sizes.parse(needed.toString())).open();
        MaxTruss truss = snapshot.maxTruss(QUERY)) {
      assertThat(truss.edgeCount()).isEqualTo(5000);
    }
  }

  @Test
  void scratchFilesGoHoweverTheSearchEnds() throws IOException {
    IndexFolder index =
        new IndexFolder(
            OracleIndex.writeGraphOnly(clique(200), folder.resolve("index")), Stores.DEFAULT);
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    List<Closeable> files = new ArrayList<>();
    ScratchDisk.Opener recording =
        where -> {
          var file = ScratchDisk.openUnlinked(where);
          files.add(file);
          return file;
        };
    ScratchDisk.Opener filling =
        where -> {
          if (!files.isEmpty()) {
            throw new IOException("No space left on device");
          }
          return recording.open(where);
        };
    ScratchDisk.Opener interrupting =
        where -> {
          Thread.currentThread().interrupt();
          return recording.open(where);
        };
    Runnable assertGone =
        () -> {
          assertThat(files).isNotEmpty().noneMatch(MaxTrussSearchTest::isOpen);
          assertThat(scratch).isEmptyDirectory();
          files.clear();
        };
    try (IndexReader reader =
        new IndexReader(index, index.manifest(OptionalLong.empty()), 256 << 10)) {
      BiFunction<ScratchDisk.Opener, Deadline, MaxTruss> search =
          (opener, deadline) ->
              new MaxTrussSearch(
                      reader,
                      Method.BINARY,
                      (lower, upper) -> {},
                      deadline,
                      new ScratchDisk(scratch, opener))
                  .run();

      MaxTruss truss = search.apply(recording, Deadline.NEVER);
      assertThat(truss.bytesWritten()).isGreaterThan(4 * 2 * truss.edgeCount());
      truss.close();
      assertGone.run();
      assertThatThrownBy(() -> edges(truss)).isInstanceOf(IllegalStateException.class);

      assertFails(
          () -> search.apply(filling, Deadline.NEVER),
          Kind.BAD_INPUT,
          scratch + ": java.io.IOException: No space left");
      assertGone.run();

      Deadline soon = Deadline.after(Duration.ofMillis(700));
      ScratchDisk.Opener stalling =
          where -> {
            LockSupport.parkNanos(Duration.ofMillis(750).toNanos());
            return recording.open(where);
          };
      assertFails(() -> search.apply(stalling, soon), Kind.TIMEOUT, "time limit");
      assertGone.run();

      assertThatThrownBy(() -> search.apply(interrupting, Deadline.NEVER))
          .hasMessageContaining("interrupted");
      assertThat(Thread.interrupted()).isTrue();
      assertGone.run();
    }
  }

  private static boolean isOpen(Closeable file) {
    return (file instanceof RandomAccessFile plain ? plain.getChannel() : (Channel) file).isOpen();
  }

  private static SmallGraph clique(int size) {
    return SmallGraph.parse(
        IntStream.range(0, size).mapToObj(Integer::toString).collect(Collectors.joining("-")));
  }

  private Manifest manifest(long number) {
    return new IndexFolder(folder.toString(), Stores.DEFAULT).manifest(OptionalLong.of(number));
  }

  private static void assertFails(Runnable action, Kind kind, String message) {
    assertThatThrownBy(action::run)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(KingpostException.class, e -> assertThat(e.kind()).isEqualTo(kind));
  }

  private static void assertFinds(String index, MaxTrussQuery query, Oracle oracle) {
    try (Snapshot snapshot = Snapshot.open(index)) {
      assertFinds(snapshot, query, oracle);
    }
  }

  static void assertFinds(Snapshot snapshot, MaxTrussQuery query, Oracle oracle) {
    SortedSet<Edge> expected = oracle.truss(oracle.kmax());
    try (MaxTruss truss = snapshot.maxTruss(query)) {
      List<Integer> vertices = new ArrayList<>();
      truss.forEachVertex(vertices::add);
      assertThat(truss.k()).isEqualTo(oracle.kmax());
      assertThat(edges(truss)).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(vertices).containsExactlyElementsOf(Oracle.vertices(expected));
      assertThat(truss.edgeCount()).isEqualTo(expected.size());
      assertThat(truss.vertexCount()).isEqualTo(vertices.size());
    }
  }

  private static List<Edge> edges(MaxTruss truss) {
    List<Edge> edges = new ArrayList<>();
    truss.forEachEdge(
        (source, target, trussness) -> {
          assertThat(trussness).isEqualTo(truss.k());
          edges.add(new Edge(source, target));
        });
    return edges;
  }
}
