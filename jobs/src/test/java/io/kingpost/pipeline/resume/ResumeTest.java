package io.kingpost.pipeline.resume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.cluster.Engine;
import io.kingpost.cluster.WatchedEngine;
import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.engine.spark.LocalSpark;
import io.kingpost.engine.spark.SparkEngine;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.InputOptions;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleTables;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.pipeline.Builds;
import io.kingpost.pipeline.IndexBuild;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A build dies before some step, and another attempt at the same run follows. */
class ResumeTest {
  private static final BuildOptions RUN = new BuildOptions(3, 16L << 10, null, false, "monday");

  @TempDir Path folder;
  private final Oracle oracle = new Oracle(RandomGraphs.of(5, 120));
  private final List<String> steps = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private Path input;
  private Path index;

  @BeforeEach
  void writeInput() throws IOException {
    input = Builds.scrambled(oracle.graph(), 5, folder.resolve("edges.tsv"));
    // Blank lines make it large enough to be worth resuming.
    Files.writeString(input, "\n".repeat(70_000), StandardOpenOption.APPEND);
    index = folder.resolve("index");
  }

  private Manifest build(Engine engine, BuildOptions options, BiPredicate<Integer, String> dies) {
    steps.clear();
    notes.clear();
    Engine mortal =
        new WatchedEngine(engine) {
          @Override
          protected void beforeStep(String name) {
            if (dies.test(steps.size(), name)) {
              throw new IllegalStateException("killed");
            }
            steps.add(name);
          }
        };
    return IndexBuild.run(
        mortal,
        () -> Input.ofFiles(List.of(input.toString()), InputOptions.DEFAULT, Stores.DEFAULT),
        new IndexFolder(index.toString(), Stores.DEFAULT),
        options,
        notes::add);
  }

  private Manifest finish(BuildOptions options) {
    return build(new JvmEngine(1), options, (number, name) -> false);
  }

  private void dieBefore(String step) {
    assertThatThrownBy(() -> build(new JvmEngine(1), RUN, (number, name) -> name.equals(step)))
        .hasMessage("killed");
  }

  @Test
  void aKillBeforeEachStepLosesAtMostItsStageAndGivesTheSameTables() throws Exception {
    finish(RUN);
    List<String> all = List.copyOf(steps);
    Set<Object> resumedFrom = new LinkedHashSet<>();
    for (int step = 0; step < all.size(); step++) {
      int fatal = step;
      index = folder.resolve("index" + step);
      assertThatThrownBy(() -> build(new JvmEngine(1), RUN, (number, name) -> number == fatal))
          .hasMessage("killed");
      Manifest manifest = finish(RUN);
      Builds.assertMatches(oracle, index, manifest);
      resumedFrom.add(manifest.build().get("resumed_from"));
      steps.remove("take over scratch files");
      assertThat(all).endsWith(steps.toArray(String[]::new));
      assertThat(steps.size()).isLessThanOrEqualTo(all.size() - step + 4);
    }
    assertThat(resumedFrom)
        .containsSubsequence(null, "read", "counting", "round 1", "decompose", "forests", "tree");
  }

  @Test
  void sparkGoesOnAfterTwoKills() throws Exception {
    Engine spark = new SparkEngine(LocalSpark::session);
    BuildOptions run = new BuildOptions(2, null, null, false, "monday");
    for (String fatal : List.of("lower bounds", "point branches")) {
      assertThatThrownBy(() -> build(spark, run, (number, name) -> name.equals(fatal)))
          .hasMessage("killed");
    }
    Manifest manifest = build(spark, run, (number, name) -> false);
    assertThat(manifest.build()).containsEntry("resumed_from", "forests");
    Builds.assertMatches(oracle, index, manifest);
  }

  private void assertStartsAfresh(BuildOptions options, String why) throws Exception {
    Manifest manifest = finish(options);
    assertThat(manifest.build()).doesNotContainKey("resumed_from");
    assertThat(notes).anyMatch(note -> note.contains(why));
    assertThat(Builds.tables(index, manifest)).isEqualTo(OracleTables.of(oracle));
  }

  @Test
  void aChangedInputMeansAFreshStart() throws Exception {
    dieBefore("find witnesses");
    Files.setLastModifiedTime(input, FileTime.fromMillis(1000));
    assertStartsAfresh(RUN, "have changed");
  }

  @Test
  void changedOptionsMeanAFreshStart() throws Exception {
    dieBefore("find witnesses");
    assertStartsAfresh(new BuildOptions(4, 16L << 10, null, false, "monday"), "have changed");
  }

  @Test
  void anyDamagedScratchFileMeansAFreshStart() throws Exception {
    for (int victim = 0; victim < 12; victim++) {
      index = folder.resolve("index" + victim);
      dieBefore("find witnesses");
      List<Path> files = Builds.files(index).stream().map(index::resolve).sorted().toList();
      Path file =
          victim == 0
              ? files.stream()
                  .filter(path -> path.toString().endsWith(".checkpoint"))
                  .findAny()
                  .orElseThrow()
              : files.get(victim);
      Files.write(file, new byte[] {1});
      assertStartsAfresh(RUN, "damaged");
    }
  }

  @Test
  void anotherRunTakesNothingOverAndARunWithNoIdLeavesNothing() throws Exception {
    assertThatThrownBy(
            () -> build(new JvmEngine(1), Builds.stripes(3), (number, name) -> number == 7))
        .hasMessage("killed");
    assertThat(Builds.files(index)).isEmpty();
    dieBefore("find witnesses");
    assertThat(finish(new BuildOptions(3, 16L << 10, null, false, "tuesday")).build())
        .doesNotContainKey("resumed_from");
  }
}
