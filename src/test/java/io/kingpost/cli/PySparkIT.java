package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Python package in a real Spark installation. */
class PySparkIT {
  /** Runs after the example. */
  private static final String MORE =
      """
      import datetime
      import kingpost

      events = spark.sql(
          "SELECT account, card, timestamp(time) AS time FROM VALUES"
          " (1L, 'x', '2026-03-02 00:00:00Z'), (2L, 'x', '2026-03-02 23:00:00Z'),"
          " (3L, 'x', '2026-03-03 00:00:00Z'), (4L, 'x', '2026-03-01 23:59:59Z'),"
          " (5L, NULL, '2026-03-02 00:00:00Z') AS t(account, card, time)"
      )
      spark.conf.set("spark.sql.session.timeZone", "Asia/Tokyo")
      options = dict(entity="account", via="card", time_column="time", since=datetime.date(2026, 3, 2))
      rings = kingpost.spark.build(events, "rings", **options)
      print("ring:", sorted(row.id for row in rings.memberships().collect()))
      print("here:", kingpost.build(events, "here", **options).communities(k=3)[0].vertices)
      kingpost.open("rings").update(insert=[(9, 1), (9, 2)])
      print("opened:", sorted(row.id for row in kingpost.spark.open(spark, "rings").memberships().collect()))

      def refusal(rows, **options):
          try:
              kingpost.spark.build(rows, **options)
          except kingpost.BadInputError as fault:
              print("refused:", fault)

      refusal(events, entity="account", via="phone")
      """;

  /** Calls the Java API itself. A Connect client with no settings to send needs no server. */
  private static final String REFUSALS =
      """
      from pyspark.sql import SparkSession

      spark = SparkSession.builder.getOrCreate()
      builder = spark._jvm.io.kingpost.frames.TrussBuilder
      friendships = spark.range(3)

      def refusal(edges):
          try:
              builder.fromEdges(edges)
          except Exception as fault:
              print("refused:", fault.java_exception.getMessage())

      if not spark.version.startswith("3."):
          system = spark._jvm.java.lang.System
          for name in list(system.getProperties().stringPropertyNames()):
              if name.startswith("spark."):
                  system.clearProperty(name)
          connect = spark._jvm.java.lang.Class.forName("org.apache.spark.sql.connect.SparkSession")
          remote = connect.getMethod("builder", None).invoke(None, None).remote("sc://127.0.0.1:%d")
          refusal(remote.create().range(3))
      spark._jsc.stop()
      refusal(friendships._jdf)
      """;

  @TempDir Path folder;

  @Test
  void theExampleRunsAndEventsAreJoined() throws Exception {
    Outcome outcome = submit(Files.readString(Shell.HOME.resolve("examples/friends.py")) + MORE);
    assertThat(outcome.out())
        .as(outcome.err())
        .contains(
            "kmax: 3",
            "trussness: [(1, 2, 2019, 3), (2, 3, 2021, 3), (3, 1, 2020, 3), (3, 4, 2024, 2)]",
            "members: [(1, 0), (2, 0), (3, 0)]",
            "cores: [(1, 2), (2, 2), (3, 2), (4, 1)]",
            "ring: [1, 2, 3]",
            "here: [1, 2, 3]",
            "opened: ['1', '2', '3', '9']")
        .containsPattern("refused: .*phone.*account");
  }

  @Test
  void aSessionWithoutAContextIsRefused() throws Exception {
    boolean spark3 =
        Files.notExists(Path.of(Shell.installed("kingpost.spark"), "jars", "connect-repl"));
    try (ServerSocket unused = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      Outcome outcome = submit(REFUSALS.formatted(unused.getLocalPort()));
      assertThat(outcome.out())
          .as(outcome.err())
          .contains("refused: The session's SparkContext is stopped")
          .contains(spark3 ? "refused" : "refused: This session has no SparkContext");
    }
  }

  private Outcome submit(String job) throws Exception {
    Files.writeString(folder.resolve("job.py"), job);
    return new Shell(folder)
        .run(
            """
                export SPARK_HOME='%s' PYTHONPATH=$PWD/packages
                # In a conda environment, its own Python is the one that suits PySpark.
                PATH=$SPARK_HOME/../../../../bin:$PATH
                python -m zipfile -e '%s' packages
                jars=$(python -c 'import kingpost.spark; print(kingpost.spark.jars())')
                "$SPARK_HOME/bin/spark-submit" --master 'local[2]' --conf spark.ui.enabled=false \\
                  --conf spark.driver.host=127.0.0.1 --conf spark.sql.shuffle.partitions=2 \\
                  --jars "$jars" job.py
                """
                .formatted(Shell.installed("kingpost.spark"), Wheel.built()));
  }
}
