package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cli.common.ExitStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cluster deploy mode on a YARN mini-cluster, whose servers all listen on loopback. */
class YarnIT {
  private static final String SLOW_CLASS_FILE =
      SlowFileSystem.class.getName().replace('.', '/') + ".class";

  @TempDir static Path site;
  private static MiniYARNCluster cluster;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    Shell.installed("kingpost.spark");
    Configuration settings = new YarnConfiguration();
    settings.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
    settings.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
    settings.set(YarnConfiguration.NM_LOCALIZER_ADDRESS, "127.0.0.1:0");
    settings.setInt(YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB, 256);
    settings.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 200);
    settings.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    cluster = new MiniYARNCluster("yarn", 1, 1, 1);
    cluster.init(settings);
    cluster.start();
    assertThat(cluster.waitForNodeManagersToConnect(120_000)).isTrue();
    try (OutputStream out = Files.newOutputStream(site.resolve("yarn-site.xml"))) {
      cluster.getConfig().writeXml(out);
    }
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.stop();
    }
  }

  /** Runs a command whose process id goes into the file "launcher". */
  private Outcome launch(String command) throws Exception {
    Files.writeString(
        folder.resolve("properties"),
        """
        spark.yarn.jars local:%1$s/jars/*
        spark.yarn.stagingDir file:%2$s
        spark.yarn.maxAppAttempts 1
        spark.yarn.report.interval 200ms
        spark.scheduler.minRegisteredResourcesRatio 0
        spark.yarn.appMasterEnv.JAVA_HOME %3$s
        spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.executorEnv.JAVA_HOME %3$s
        spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.driver.extraJavaOptions %4$s
        spark.executor.extraJavaOptions %4$s
        spark.ui.enabled false
        """
            .formatted(
                Shell.installed("kingpost.spark"),
                folder,
                System.getProperty("java.home"),
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));
    return new Shell(folder)
        .run(
            """
            export SPARK_HOME='%s' HADOOP_CONF_DIR='%s' KINGPOST_JAVA_OPTS=-XX:TieredStopAtLevel=1
            echo $$ >launcher
            exec "$KINGPOST" %s --index "$PWD/index" --master yarn --deploy-mode cluster \\
              --num-executors 1 --properties-file properties --output json --status-file status
            """
                .formatted(Shell.installed("kingpost.spark"), site, command));
  }

  private static FinalApplicationStatus lastVerdict() {
    return cluster.getResourceManager().getRMContext().getRMApps().values().stream()
        .max(Comparator.comparing(RMApp::getApplicationId))
        .orElseThrow()
        .getFinalApplicationStatus();
  }

  private ExitStatus status() throws IOException {
    return ExitStatus.fromJson(Files.readAllBytes(folder.resolve("status")));
  }

  /** YARN would fail a driver that waited for this input before it started Spark. */
  @Test
  void aBuildSucceedsHoweverLongItsInputTakesToOpen() throws Exception {
    Path edges = Indexes.strip(30).write(folder.resolve("strip.tsv"));
    new Shell(folder).run("jar -cf slow.jar -C \"$LIB/../test-classes\" " + SLOW_CLASS_FILE).text();
    String connector =
        " --jars slow.jar --conf spark.hadoop.fs.slow.impl=" + SlowFileSystem.class.getName();
    assertPublishedOnce(launch("build 'slow://" + edges + "'" + connector));
    String expected = Indexes.of(Indexes.strip(30), folder.resolve("expected"));
    assertThat(IndexFiles.contents(folder.resolve("index")))
        .isEqualTo(IndexFiles.contents(Path.of(expected)));
  }

  @Test
  void aRepeatedRunSucceedsThoughItNeedsNoSpark() throws Exception {
    Path edges = Indexes.strip(30).write(folder.resolve("strip.tsv"));
    Outcome.on(folder.resolve("index"), "build --engine jvm --run-id monday", edges).text();
    assertPublishedOnce(launch("build '" + edges + "' --run-id monday"));
  }

  private void assertPublishedOnce(Outcome outcome) throws IOException {
    assertThat(lastVerdict()).as(outcome.err()).isEqualTo(FinalApplicationStatus.SUCCEEDED);
    assertThat(outcome.json()).containsEntry("snapshot", 1L);
    assertThat(status()).isEqualTo(ExitStatus.DONE);
  }

  /** The executor is too large for the node beside the driver, so the build would wait for ever. */
  @Test
  void endingTheLauncherStopsTheDriver() throws Exception {
    Indexes.strip(30).write(folder.resolve("strip.tsv"));
    String build = "build \"$PWD/strip.tsv\" --executor-memory 3g";
    FutureTask<Outcome> launcher = new FutureTask<>(() -> launch(build));
    new Thread(launcher).start();
    await(() -> launcher.isDone() || Files.exists(folder.resolve("index/scratch")));
    assertThat(lastVerdict()).isEqualTo(FinalApplicationStatus.UNDEFINED);

    long pid = Long.parseLong(Files.readString(folder.resolve("launcher")).strip());
    ProcessHandle.of(pid).orElseThrow().destroy();
    assertThat(launcher.get().code()).as(launcher.get().err()).isEqualTo(143);
    assertThat(status().retryable()).isTrue();
    await(() -> lastVerdict() != FinalApplicationStatus.UNDEFINED);

    Outcome.on(folder.resolve("index"), "info").assertFails(3, "no index");
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    for (int waited = 0; !condition.call(); waited++) {
      assertThat(waited).as("fifths of a second").isLessThan(1500);
      Thread.sleep(200);
    }
  }
}
