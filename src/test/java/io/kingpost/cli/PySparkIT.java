package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged Spark API, from Python in a real Spark installation. */
class PySparkIT {
  /** Runs after the example. A Connect client with no settings to send needs no server. */
  private static final String REFUSALS =
      """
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
  void theExampleRunsAndASessionWithoutAContextIsRefused() throws Exception {
    String home = System.getProperty("kingpost.spark", "");
    assumeTrue(!home.isEmpty(), "kingpost.spark is not set");
    boolean spark3 = Files.notExists(Path.of(home, "jars", "connect-repl"));
    try (ServerSocket unused = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      Files.writeString(
          folder.resolve("job.py"),
          Files.readString(Shell.HOME.resolve("examples/friends.py"))
              + REFUSALS.formatted(unused.getLocalPort()));
      Outcome outcome =
          new Shell(folder)
              .run(
                  """
                  export SPARK_HOME='%s'
                  # In a conda environment, its own Python is the one that suits PySpark.
                  PATH=$SPARK_HOME/../../../../bin:$PATH
                  "$SPARK_HOME/bin/spark-submit" --master 'local[2]' --conf spark.ui.enabled=false \\
                    --conf spark.driver.host=127.0.0.1 --conf spark.sql.shuffle.partitions=2 \\
                    --jars "$LIB/kingpost.jar,$LIB/graphframes-spark%d/*" job.py
                  """
                      .formatted(home, spark3 ? 3 : 4));
      assertThat(outcome.out())
          .as(outcome.err())
          .contains(
              "kmax: 3",
              "trussness: [(1, 2, 2019, 3), (2, 3, 2021, 3), (3, 1, 2020, 3), (3, 4, 2024, 2)]",
              "members: [(1, 0), (2, 0), (3, 0)]",
              "3-truss: ['src', 'dst', 'since', 'trussness'] 3",
              "refused: The session's SparkContext is stopped")
          .contains(spark3 ? "refused" : "refused: This session has no SparkContext");
    }
  }
}
