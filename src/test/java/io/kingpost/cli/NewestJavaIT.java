package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher on the JDK that {@code kingpost.java} names, which has no security manager. */
class NewestJavaIT {
  @Test
  void sparkReadsParquetAndHadoopReadsAUriWithNoWarning(@TempDir Path folder) throws Exception {
    String java = Shell.installed("kingpost.java");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute(
          "COPY (FROM (VALUES (1, 2), (2, 3), (1, 3), (3, 4)) t(src, dst)) TO '%s' (COMPRESSION zstd)"
              .formatted(folder.resolve("edges.parquet")));
    }
    Outcome outcome =
        new Shell(folder)
            .run(
                """
                export JAVA_HOME='%s' KINGPOST_CDS=off KINGPOST_JAVA_OPTS=-XX:TieredStopAtLevel=1
                "$KINGPOST" build edges.parquet --index index --stripes 2 >&2
                "$KINGPOST" edges --index viewfs://test/graphs/index \\
                  --conf "spark.hadoop.fs.viewfs.mounttable.test.link./graphs=file://$PWD"
                """
                    .formatted(java));
    assertThat(outcome.lines())
        .containsExactly("src\tdst\ttrussness", "1\t2\t3", "1\t3\t3", "2\t3\t3", "3\t4\t2");
    assertThat(outcome.err()).doesNotContain("WARNING");
  }
}
