package io.kingpost.engine.spark;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/**
 * One session for all tests. Each task may fail once, and values go through Kryo, as on many
 * clusters.
 */
public final class LocalSpark {
  private LocalSpark() {}

  public static SparkSession session() {
    return SparkSession.builder()
        .master("local[2,2]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.sql.shuffle.partitions", 2)
        .config(
            "spark.sql.warehouse.dir", Path.of("target", "warehouse").toAbsolutePath().toString())
        .getOrCreate();
  }
}
