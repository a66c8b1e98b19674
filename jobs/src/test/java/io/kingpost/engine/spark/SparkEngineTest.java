package io.kingpost.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Engine;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.WatchedEngine;
import io.kingpost.engine.jvm.JvmEngine;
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
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkConf;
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
    assertBuilds(new FailingOnce(), 8, Builds.stripes(4), LocalSpark.session());
  }

  @Test
  void aTreeThatIsPastItsBudgetSpills() throws Exception {
    BuildOptions options = new BuildOptions(3, null, 64L, false, null);
    assertBuilds(new SparkEngine(LocalSpark::session), 16, options, LocalSpark.session());
  }

  @ParameterizedTest
  @CsvSource({
    "'', 6",
    "spark.executor.instances=10, 40",
    "spark.executor.instances=10 spark.cores.max=16, 16",
    "spark.dynamicAllocation.enabled=true spark.dynamicAllocation.maxExecutors=50, 200",
    "spark.dynamicAllocation.enabled=true, 64"
  })
  void thePlanIsForTheExecutorsThatWillCome(String settings, int slots) {
    SparkConf conf = new SparkConf(false);
    for (String setting : settings.isEmpty() ? new String[0] : settings.split(" ")) {
      conf.set(setting.split("=")[0], setting.split("=")[1]);
    }
    assertThat(Executors.expectedSlots(conf, 4, 6)).isEqualTo(slots);
  }

  /** Speculation runs a twin of a task, keeps the result of one, and leaves the other's files. */
  @Test
  void aTwinOfEveryTaskChangesNothing() throws Exception {
    Engine speculating =
        new WatchedEngine(new JvmEngine(2)) {
          @Override
          protected <T> Task<T> around(Task<T> task) {
            return (part, site) -> {
              T first = task.run(part, site);
              T second = task.run(part, site);
              return part % 2 == 0 ? first : second;
            };
          }

          @Override
          protected Sender aroundSender(Sender sender) {
            return (part, site, outbox) -> {
              sender.send(part, site, (receiver, packet) -> {});
              sender.send(part, site, outbox);
            };
          }

          @Override
          protected <T> Consumer<T> aroundConsumer(Consumer<T> consumer) {
            return (part, inbox, site) -> {
              List<Packet> packets = new ArrayList<>();
              inbox.forEachRemaining(packets::add);
              consumer.consume(part, packets.iterator(), site);
              Collections.reverse(packets);
              return consumer.consume(part, packets.iterator(), site);
            };
          }
        };
    assertBuilds(speculating, 8, Builds.stripes(4), LocalSpark.session());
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
  private static final class FailingOnce extends WatchedEngine {
    FailingOnce() {
      super(new SparkEngine(LocalSpark::session));
    }

    private static <T> T failFirst(T result) {
      if (TaskContext.get().attemptNumber() == 0) {
        throw new IllegalStateException("first attempt");
      }
      return result;
    }

    @Override
    protected <T> Task<T> around(Task<T> task) {
      return (part, site) -> failFirst(task.run(part, site));
    }

    @Override
    protected Sender aroundSender(Sender sender) {
      return (part, site, outbox) -> {
        sender.send(part, site, outbox);
        failFirst(part);
      };
    }

    @Override
    protected <T> Consumer<T> aroundConsumer(Consumer<T> consumer) {
      return (part, packets, site) -> failFirst(consumer.consume(part, packets, site));
    }
  }
}
