package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.MaxTrussQuery;
import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.engine.jvm.JvmRebuilder;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import io.kingpost.update.Batches;
import io.kingpost.update.Batches.Batch;
import io.kingpost.update.Contents;
import io.kingpost.update.Rebuilder;
import io.kingpost.update.Updater;
import io.kingpost.update.repair.RepairBudget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice between repair and rebuild. Either way the index equals a fresh build. */
class RebuildTest {
  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();
  private int builds;

  private String build(List<List<String>> pairs, boolean graphOnly) {
    Path index = folder.resolve("index" + builds++);
    Path edges = SmallGraph.of(pairs).write(folder.resolve("edges" + builds + ".tsv"));
    Builds.inProcess(edges, index, BuildOptions.DEFAULT.withGraphOnly(graphOnly));
    return index.toString();
  }

  private static Manifest newest(String index) {
    return new IndexFolder(index, Stores.DEFAULT).manifest(OptionalLong.empty());
  }

  private Manifest update(String index, Batch batch, Rebuilder rebuilder, long workLimit) {
    try (IndexReader parent =
        new IndexReader(new IndexFolder(index, Stores.DEFAULT), newest(index), 256 << 20)) {
      Updater updater = new Updater(parent);
      updater.delete(batch.deleted().stream().flatMap(List::stream).toList());
      updater.insertAll(batch.inserted().stream().flatMap(List::stream).toList());
      return updater.commit(null, rebuilder, workLimit, said::add);
    }
  }

  private long steps(String index, Batch batch) {
    return (Long) update(index, batch, null, 0).build().get("repair_steps");
  }

  private static List<List<String>> clique(String prefix, int size) {
    return SmallGraph.parse(
            IntStream.range(0, size).mapToObj(i -> prefix + i).collect(Collectors.joining("-")))
        .pairs();
  }

  /** A twin index tells the work of each batch, so that the limit can fall anywhere in it. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6})
  void aRepairThatGivesUpAtAnyPointEqualsAFreshBuild(long seed) {
    Random random = new Random(seed);
    boolean graphOnly = seed == 6;
    List<List<String>> pairs = RandomGraphs.of(seed, 120).pairs();
    String index = build(pairs, graphOnly);
    for (int step = 0; step < 6; step++) {
      Batch batch = Batches.draw(Batches.Shape.values()[(int) (seed % 3)], pairs, random);
      long steps = steps(build(pairs, graphOnly), batch);
      List<List<String>> next = new ArrayList<>(pairs);
      next.removeAll(SmallGraph.of(batch.deleted()).pairs());
      next.addAll(batch.inserted());
      pairs = SmallGraph.of(next).pairs();
      boolean rebuilt = steps > 0 && step % 3 == 2;
      long limit = rebuilt ? random.nextLong(steps * 9 / 10) : RepairBudget.UNLIMITED;
      said.clear();
      Manifest updated = update(index, batch, new JvmRebuilder(), limit);
      assertThat(updated.build()).containsEntry("rebuilt", rebuilt);
      assertThat(said.contains(Updater.rebuilding(false))).isEqualTo(rebuilt);
      assertThat(Contents.of(index)).isEqualTo(Contents.of(build(pairs, graphOnly)));
    }
  }

  /** In a dense random graph most edges share one level, so every search is a large one. */
  @ParameterizedTest
  @ValueSource(ints = {1, 5, 40})
  void searchesThatCoverADenseGraphEqualAFreshBuild(int batch) {
    List<List<String>> pairs = new ArrayList<>(clique("", 80));
    Collections.shuffle(pairs, new Random(batch));
    int edges = pairs.size() / 2;
    String index = build(pairs.subList(0, edges), false);
    for (int step = 0; step < 4; step++) {
      steps(index, new Batch(List.of(), pairs.subList(edges, edges + batch)));
      edges += batch;
      assertThat(Contents.of(index)).isEqualTo(Contents.of(build(pairs.subList(0, edges), false)));
    }
  }

  @Test
  void aNewGroupCostsTheSameInAnyIndexAndLittleMoreThanItsTriangles() {
    List<List<String>> ring = clique("ring", 60);
    List<Long> costs = new ArrayList<>();
    for (List<List<String>> base : List.of(clique("v", 3), clique("v", 300))) {
      String index = build(base, false);
      costs.add(steps(index, new Batch(List.of(), ring)));
      costs.add(steps(index, new Batch(ring.subList(0, 1), List.of())));
      costs.add(steps(index, new Batch(ring.subList(1, 59), List.of())));
    }
    assertThat(costs.subList(0, 3)).isEqualTo(costs.subList(3, 6));
    // Going through its 58 levels one by one would take over ten times as much.
    assertThat(costs).allMatch(steps -> steps < 1000L * (60 * 59 * 58 / 6));
  }

  private Map<String, Object> commit(String index, long memory, Consumer<Update> changes) {
    try (Snapshot snapshot = Snapshot.at(index).memory(memory).open()) {
      Update update = snapshot.update();
      changes.accept(update);
      assertThat(update.commit("run" + snapshot.number())).isEqualTo(snapshot.number() + 1);
      assertThat(newest(index).runId()).isEqualTo("run" + snapshot.number());
      assertThat(update.rebuilt()).isEqualTo(newest(index).build().get("rebuilt"));
    }
    return newest(index).build();
  }

  @Test
  void theJavaApiRebuildsForWorkAndForMemory() {
    List<List<String>> pairs = new ArrayList<>(clique("", 300));
    String index = build(pairs, false);
    assertThat(commit(index, 256 << 20, update -> update.insert("0", "leaf")))
        .containsEntry("rebuilt", false);
    assertThat(commit(index, 256 << 20, update -> update.delete("0", "1")))
        .containsAllEntriesOf(Map.of("rebuilt", true, "deleted", 1L, "inserted", 0L));
    assertThat(
            commit(
                index,
                256 << 10,
                update -> IntStream.range(0, 20).forEach(v -> update.insert("" + v, "leaf"))))
        .containsAllEntriesOf(Map.of("rebuilt", true, "inserted", 19L, "duplicates", 1L));
    assertThat(newest(index).edges()).isEqualTo(pairs.size() + 19);
    assertThat(newest(index).kmax()).isEqualTo(299);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRebuildMayLeaveNoEdgeAndKeepsASavedKmaxTruss(boolean graphOnly) {
    List<List<String>> pairs = clique("", 5);
    String index = build(pairs, graphOnly);
    try (Snapshot snapshot = Snapshot.open(index)) {
      snapshot.maxTruss(MaxTrussQuery.create().save()).close();
    }
    assertThat(update(index, new Batch(pairs, List.of()), new JvmRebuilder(), 0).edges()).isZero();
    assertThat(newest(index).build()).containsEntry("rebuilt", true);
    Contents.of(index);
    assertThat(update(index, new Batch(List.of(), clique("v", 4)), new JvmRebuilder(), 0).kmax())
        .isEqualTo(4);
    assertThat(Contents.of(index)).isEqualTo(Contents.of(build(clique("v", 4), graphOnly)));
  }
}
