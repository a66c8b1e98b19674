package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.SharedData;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.Builds;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The one application jar, through the launcher and spark-submit, on real clusters. */
class ClusterIT {
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  abstract static class OnEverySpark {
    private final String property;
    StandaloneCluster cluster;
    Path folder;
    Path index;
    Shell shell;

    OnEverySpark(String property) {
      this.property = property;
    }

    @BeforeAll
    void startCluster(@TempDir Path logs) throws IOException {
      cluster = StandaloneCluster.start(property, logs);
    }

    @AfterAll
    void stopCluster() {
      if (cluster != null) {
        cluster.close();
      }
    }

    @BeforeEach
    void enter(@TempDir Path temporary) {
      folder = temporary;
      index = folder.resolve("my index");
      shell = new Shell(folder);
    }

    Manifest manifest() {
      return new IndexFolder(index.toString(), Stores.DEFAULT).manifest(OptionalLong.empty());
    }

    void assertSameTablesAsInOneProcess(Path input) throws SQLException {
      Path reference = folder.resolve("reference");
      Manifest expected = Builds.inProcess(input, reference, BuildOptions.DEFAULT);
      assertThat(Builds.digests(index, manifest())).isEqualTo(Builds.digests(reference, expected));
    }

    @Test
    void buildsARealGraphInEightStripes() throws Exception {
      Path input = SharedData.path("graphs/email-Eu-core.txt").toAbsolutePath();
      String build = "build '" + input + "' --index 'my index' --stripes 8";
      Map<String, Object> info = shell.run(cluster.launch(build)).json();
      Map<String, Long> expected = SharedData.expected("email-Eu-core.txt");
      for (String figure :
          List.of("vertices", "edges", "triangles", "kmax", "distinct_communities")) {
        assertThat(info).containsEntry(figure, expected.get(figure));
      }
      assertThat(Json.asObject(info.get("build"))).containsEntry("stripes", 8L);
      assertSameTablesAsInOneProcess(input);
    }

    @Test
    void aDriverOnTheClusterBuildsTheSameTables() throws Exception {
      // Eight cliques of ten, each with a triangle on it: more branches than fit 1k.
      SmallGraph graph =
          SmallGraph.parse(
              IntStream.range(0, 8)
                  .mapToObj(i -> "a#-b#-c#-d#-e#-f#-g#-h#-i#-j# a#-b#-hub".replace("#", "" + i))
                  .collect(Collectors.joining(" ")));
      graph.write(folder.resolve("a b:$c.tsv"));
      String build =
          "build \"$PWD\"/'a b:$c.tsv' --index \"$PWD/my index\" --stripes 2 --tree-memory 1k";
      Outcome outcome = shell.run(cluster.launch(build + " --deploy-mode cluster"));
      assertThat(cluster.driverLogs()).contains("Counted", "Wrote the tables");
      assertThat(outcome.json()).containsEntry("snapshot", 1L);
      Builds.assertMatches(new Oracle(graph), index, manifest());
    }
  }

  @Nested
  class OnSpark3 extends OnEverySpark {
    OnSpark3() {
      super("kingpost.spark3");
    }
  }

  @Nested
  class OnSpark4 extends OnEverySpark {
    private static final String BUILD = "build strip.tsv --index 'my index' --stripes 3";

    OnSpark4() {
      super("kingpost.spark");
    }

    /** Starts a build, and returns once it has counted the triangles. */
    private Future<Outcome> halfway() throws Exception {
      Indexes.strip(300).write(folder.resolve("strip.tsv"));
      FutureTask<Outcome> build =
          new FutureTask<>(() -> shell.run("echo $$ >driver\n" + cluster.launch(BUILD)));
      new Thread(build).start();
      Path progress = folder.resolve("stderr");
      while (!Files.exists(progress) || !Files.readString(progress).contains("Counted")) {
        if (build.isDone()) {
          throw new AssertionError("Ended early: " + build.get());
        }
        Thread.sleep(20);
      }
      return build;
    }

    @Test
    void theManualsPlainSparkSubmitLineWorks() throws Exception {
      CodeBlock line =
          CodeBlock.of(Shell.HOME.resolve("docs/deploy.md"), "sh cluster").stream()
              .filter(block -> block.text().contains("$MASTER"))
              .findAny()
              .orElseThrow();
      Path graph = Shell.HOME.resolve("examples/pantry.csv");
      String setUp =
          """
          export SPARK_HOME='%s' JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1
          PATH=$SPARK_HOME/bin:${KINGPOST%%/*}:$PATH MASTER=%s EDGES='%s' INDEX='my index'
          ln -s "$LIB" lib
          export SPARK_CONF_DIR=$PWD
          echo 'spark.ui.enabled false' >spark-defaults.conf
          echo 'spark.executor.extraJavaOptions -XX:TieredStopAtLevel=1' >>spark-defaults.conf
          """;
      shell.run(setUp.formatted(cluster.sparkHome(), cluster.url(), graph) + line.text()).text();
      assertSameTablesAsInOneProcess(graph);
    }

    @Test
    void aFailureOnTheClusterReachesTheExitCodeWithItsMessage() throws Exception {
      String build = "build \"$PWD/absent.tsv\" --index \"$PWD/my index\" --deploy-mode cluster";
      Outcome outcome = shell.run(cluster.launch(build));
      assertThat(outcome.code()).as(outcome.err()).isEqualTo(2);
      assertThat(outcome.out()).isEmpty();
      assertThat(outcome.err()).containsPattern("kingpost: .*absent.tsv");
      assertThat(Builds.files(index)).isEmpty();
    }

    @Test
    void aKilledExecutorDoesNotChangeTheResult() throws Exception {
      Future<Outcome> build = halfway();
      assertThat(cluster.workersChildren()).isNotEmpty().allMatch(ProcessHandle::destroyForcibly);
      assertThat(build.get().json()).containsEntry("snapshot", 1L);
      assertThat(build.get().err()).contains("Lost executor");
      assertSameTablesAsInOneProcess(folder.resolve("strip.tsv"));
      assertThat(Builds.files(index)).noneMatch(file -> file.startsWith("scratch"));
    }

    @Test
    void aKilledDriverLeavesTheIndexWholeAndExpireClearsTheRest() throws Exception {
      Indexes.small(index);
      List<String> files = Builds.files(index);
      String edges = Outcome.on(index, "edges").text();

      Future<Outcome> build = halfway();
      List<ProcessHandle> executors = cluster.workersChildren();
      long driver = Long.parseLong(Files.readString(folder.resolve("driver")).strip());
      ProcessHandle.of(driver).orElseThrow().destroyForcibly();
      assertThat(build.get().code()).isEqualTo(137);
      executors.forEach(executor -> executor.onExit().join());

      assertThat(Builds.files(index)).containsAll(files).hasSizeGreaterThan(files.size());
      assertThat(Outcome.on(index, "edges").text()).isEqualTo(edges);
      Outcome.on(index, "verify --deep").text();
      Outcome.on(index, "expire --keep 1").text();
      assertThat(Builds.files(index)).containsExactlyInAnyOrderElementsOf(files);
    }
  }
}
