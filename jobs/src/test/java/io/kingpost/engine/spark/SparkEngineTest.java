package io.kingpost.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Engine;
import io.kingpost.cluster.StageStore;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.InputOptions;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.pipeline.Builds;
import io.kingpost.pipeline.IndexBuild;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkEngineTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, , 1, true", "2, 3, 7, false", "5, 6, 200, true", "8, 4, 3, false"})
  void tablesAreTheOraclesWhateverTheSessionsSettings(
      long seed, Integer stripes, int partitions, boolean adaptive) throws Exception {
    SparkSession session = LocalSpark.session().newSession();
    session.conf().set("spark.sql.shuffle.partitions", partitions);
    session.conf().set("spark.sql.adaptive.enabled", adaptive);
    assertBuilds(
        new SparkEngine(() -> session),
        seed,
        new BuildOptions(stripes, 16L << 10, null, false, null),
        session);
  }

  @Test
  void tasksThatFailOnceAfterTheirWorkChangeNothing() throws Exception {
    Engine spark = new SparkEngine(LocalSpark::session);
    Engine flaky =
        new Engine() {
          @Override
          public String name() {
            return "flaky";
          }

          @Override
          public <T> T run(String scratchFolder, Stores stores, Function<Cluster, T> build) {
            return spark.run(
                scratchFolder, stores, cluster -> build.apply(new FailingOnce(cluster)));
          }
        };
    assertBuilds(flaky, 8, Builds.stripes(4), LocalSpark.session());
  }

  @Test
  void graphFramesContractsATreeThatIsPastItsBudget() throws Exception {
    BuildOptions options = new BuildOptions(3, null, 64L, false, null);
    assertThat(
            assertBuilds(new SparkEngine(LocalSpark::session), 16, options, LocalSpark.session()))
        .anyMatch(line -> line.contains("GraphFrames"));
  }

  @Test
  void aBadLineInATaskKeepsItsMessage() throws Exception {
    Path input = Files.writeString(folder.resolve("bad.tsv"), "1\t2\n".repeat(100_000) + "3\n");
    assertThatThrownBy(
            () ->
                Builds.run(
                    new SparkEngine(LocalSpark::session),
                    input,
                    folder.resolve("index"),
                    BuildOptions.DEFAULT))
        .isInstanceOf(KingpostException.class)
        .hasMessageContainingAll("bad.tsv", "100001");
  }

  /** Checks the tables, and that the session is as it was. Returns the progress. */
  private List<String> assertBuilds(
      Engine engine, long seed, BuildOptions options, SparkSession session) throws Exception {
    Oracle oracle = new Oracle(RandomGraphs.of(seed, 120));
    String input = Builds.scrambled(oracle.graph(), seed, folder.resolve("edges.tsv")).toString();
    Object settings = session.conf().getAll();
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    Set<Integer> cached = Set.copyOf(context.getPersistentRDDs().keySet());
    List<String> progress = new ArrayList<>();
    Manifest manifest =
        IndexBuild.run(
            engine,
            () -> Input.ofFiles(List.of(input), InputOptions.DEFAULT, Stores.DEFAULT),
            new IndexFolder(folder.resolve("index").toString(), Stores.DEFAULT),
            options,
            progress::add);
    Builds.assertMatches(oracle, folder.resolve("index"), manifest);
    assertThat(session.conf().getAll()).isEqualTo(settings);
    assertThat(context.getPersistentRDDs().keySet()).isSubsetOf(cached);
    assertThat(context.getCheckpointDir().isPresent()).isFalse();
    return progress;
  }

  /** Fails the first attempt of every task, once it has written its files. */
  private record FailingOnce(Cluster cluster) implements Cluster {
    private static <T> T failFirst(T result) {
      if (TaskContext.get().attemptNumber() == 0) {
        throw new IllegalStateException("first attempt");
      }
      return result;
    }

    @Override
    public <T> List<T> run(String name, int parts, Task<T> task) {
      return cluster.run(name, parts, (part, site) -> failFirst(task.run(part, site)));
    }

    @Override
    public <T> List<T> exchange(
        String name, int senders, Sender sender, int receivers, Receiver<T> receiver) {
      return cluster.exchange(
          name,
          senders,
          (part, site, outbox) -> {
            sender.send(part, site, outbox);
            failFirst(part);
          },
          receivers,
          (part, packets, site) -> failFirst(receiver.receive(part, packets, site)));
    }

    @Override
    public Resources resources() {
      return cluster.resources();
    }

    @Override
    public StageStore scratch() {
      return cluster.scratch();
    }

    @Override
    public long shuffledBytes() {
      return cluster.shuffledBytes();
    }
  }
}
