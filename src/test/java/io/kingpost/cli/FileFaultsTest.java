package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cli.common.ExitStatus;
import io.kingpost.index.commit.Expiry;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.store.Stores;
import io.kingpost.verify.History;
import io.kingpost.verify.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file operation of each command that writes fails in turn, in each of three ways. */
class FileFaultsTest {
  /** A writer's UUID, or the digits that end the name of a data file. */
  private static final Pattern RANDOM_NAME =
      Pattern.compile(
          "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\p{XDigit}{12}\\.parquet");

  @TempDir Path folder;
  private Path start;
  private Path index;
  private Path edges;

  /** Two builds and an update, so that compaction and expiry both have work. */
  @BeforeEach
  void buildIndex() throws IOException {
    start = folder.resolve("start");
    index = folder.resolve("index");
    Indexes.small(start);
    Indexes.small(start);
    Outcome.on(start, "update", "--insert", IndexFiles.edgeList(folder.resolve("first.csv"), "a-e"))
        .text();
    edges = IndexFiles.edgeList(folder.resolve("edges.csv"), "b-e-new");
    IndexFiles.copy(start, index);
  }

  private Outcome run(String scheme, String line, InjectedFault fault, Object... more) {
    FaultyFileSystem.fault = fault;
    try {
      List<String> words =
          Stream.of(line.split(" "))
              .map(word -> word.equals("EDGES") ? edges.toString() : word)
              .toList();
      return Outcome.of(
          words, "--index", scheme + "://" + index, FaultyFileSystem.SETTINGS, List.of(more));
    } finally {
      FaultyFileSystem.fault = InjectedFault.none();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "hdfs, build EDGES --engine jvm --threads 1 --run-id r",
    "bucket, build EDGES --engine jvm --threads 1 --run-id r",
    "gs, update --insert EDGES --run-id r",
    "abfss, update --insert EDGES --run-id r",
    "hdfs, update --insert EDGES --run-id r",
    "hdfs, compact --engine jvm --threads 1 --run-id r",
    "hdfs, expire --keep 1"
  })
  void theIndexIsOldOrNewAndARerunSucceeds(String scheme, String line) throws IOException {
    String old = IndexFiles.contents(index);
    run(scheme, line, InjectedFault.none()).text();
    String fresh = IndexFiles.contents(index);
    Set<List<String>> recovered = new HashSet<>();
    for (InjectedFault.Kind kind : InjectedFault.Kind.values()) {
      int number = 0;
      for (boolean struck = true; struck; ) {
        IndexFiles.copy(start, index);
        InjectedFault fault = new InjectedFault(kind, ++number);
        Outcome outcome = run(scheme, line, fault, "--status-file", folder.resolve("status"));
        struck = fault.hasStruck();
        try {
          assertOldOrNew(outcome, old, fresh);
          // Many faults leave the same files, and the recovery depends on nothing else.
          if (recovered.add(shape())) {
            assertRecovers(scheme, line, fresh);
          }
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError(fault + ": " + outcome.err(), e);
        }
      }
      assertThat(number).as("operations").isGreaterThan(20);
    }
  }

  /** Lists the index's folders, and its files with their sizes, but not the random names. */
  private List<String> shape() throws IOException {
    try (Stream<Path> all = Files.walk(index)) {
      return all.map(Path::toFile)
          .map(file -> file + (file.isFile() ? " " + file.length() : "/"))
          .map(entry -> RANDOM_NAME.matcher(entry).replaceAll("*"))
          .sorted()
          .toList();
    }
  }

  private void assertRecovers(String scheme, String line, String fresh) throws IOException {
    expire(scheme, 9);
    run(scheme, line, InjectedFault.none()).text();
    assertThat(wholeContents()).isEqualTo(fresh);
    expire(scheme, 1);
    IndexFiles.assertTidy(IndexFiles.local(index));
  }

  /** Only exit code 1 leaves open what happened, and only a lost reply or a death leads to it. */
  private void assertOldOrNew(Outcome outcome, String old, String fresh) throws IOException {
    assertThat(ExitStatus.fromJson(Files.readAllBytes(folder.resolve("status"))).retryable())
        .isEqualTo(outcome.code() != 0);
    String now = wholeContents();
    switch (outcome.code()) {
      case 0 -> assertThat(now).isEqualTo(fresh);
      case 2, 3 -> {
        assertThat(now).isEqualTo(old);
        assertThat(outcome.err()).doesNotContain("damaged", "Restore");
      }
      default -> {
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(outcome.err()).contains("may or may not be published");
        assertThat(now).isIn(old, fresh);
      }
    }
  }

  private String wholeContents() {
    IndexFolder local = IndexFiles.local(index);
    Verifier.checkFiles(local, local.manifest(OptionalLong.empty()));
    History.check(local);
    return IndexFiles.contents(index);
  }

  private void expire(String scheme, int keep) {
    Stores stores =
        new Stores(
            Map.of(
                "fs." + scheme + ".impl",
                FaultyFileSystem.class.getName(),
                "fs.AbstractFileSystem.hdfs.impl",
                FaultyFileSystem.Renames.class.getName()));
    new Expiry(new IndexFolder(scheme + "://" + index, stores), keep, Duration.ZERO, false).run();
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges", "communities -v a -k 3", "verify"})
  void aReaderNeverTakesAFailedReadForDamage(String line) throws IOException {
    Path status = folder.resolve("status");
    int failures = 0;
    for (int number = 1; ; number++) {
      InjectedFault fault = new InjectedFault(InjectedFault.Kind.DEATH, number);
      Outcome outcome = run("hdfs", line, fault, "--status-file", status);
      if (!fault.hasStruck()) {
        break;
      }
      failures++;
      outcome.assertFails(3, "try again");
      assertThat(outcome.err()).as(fault.toString()).doesNotContain("damaged", "Restore");
      assertThat(ExitStatus.fromJson(Files.readAllBytes(status)).retryable()).isTrue();
    }
    assertThat(failures).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"create", "write"})
  void expiryFreesAFullDisk(String failing) throws IOException {
    String before = wholeContents();
    Outcome outcome =
        run("hdfs", "expire --keep 1 --output json", InjectedFault.untilDataIsDeleted(failing));
    assertThat(outcome.json()).containsEntry("expired", List.of(1L, 2L));
    assertThat(wholeContents()).isEqualTo(before);
    IndexFiles.assertTidy(IndexFiles.local(index));
  }

  /** A rival publishes between the last look for the manifest and the step that creates it. */
  @ParameterizedTest
  @ValueSource(strings = {"hdfs", "bucket", "gs", "abfss"})
  void theStoreRefusesAManifestThatARivalHasJustCreated(String scheme) throws IOException {
    InjectedFault rival =
        new InjectedFault(InjectedFault.Kind.BEFORE, Integer.MAX_VALUE) {
          private boolean published;

          @Override
          <T> T run(String name, Object path, Operation<T> operation) throws IOException {
            boolean renames = scheme.equals("hdfs") || scheme.equals("abfss");
            if (!published
                && name.equals(renames ? "close" : "open")
                && path.toString().endsWith(".tmp")) {
              published = true;
              Indexes.small(index);
            }
            return operation.run();
          }
        };
    Outcome outcome = run(scheme, "update --insert EDGES", rival);
    assertThat(outcome.code()).as(outcome.err()).isEqualTo(4);
    assertThat(wholeContents()).startsWith("4").doesNotContain("new");
    IndexFiles.assertTidy(IndexFiles.local(index));
  }

  @ParameterizedTest
  @CsvSource({"plain, no such step", "careless, If-None-Match", "abfs, hierarchical namespace"})
  void anUnsafeStoreIsRefusedUnlessThereIsOneWriter(String scheme, String why) throws IOException {
    String build = "build EDGES --engine jvm";
    run(scheme, build, InjectedFault.none()).assertFails(2, why, "kingpost.single.writer=true");
    assertThat(IndexFiles.present(IndexFiles.local(index)))
        .isEqualTo(IndexFiles.present(IndexFiles.local(start)));
    assertThat(run(scheme, "info --output json", InjectedFault.none()).json())
        .containsEntry("snapshot", 3L);

    String alone = "--conf=spark.hadoop.kingpost.single.writer=true";
    run(scheme, build, InjectedFault.none(), alone).text();
    run(scheme, "expire --keep 1", InjectedFault.none(), alone).text();
    assertThat(wholeContents()).isEqualTo("4[b, e, 3][b, new, 3][e, new, 3]");
    IndexFiles.assertTidy(IndexFiles.local(index));
  }
}
