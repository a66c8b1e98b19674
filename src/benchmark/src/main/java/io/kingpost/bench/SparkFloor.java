package io.kingpost.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;

import org.apache.spark.sql.Observation;
import org.apache.spark.sql.SparkSession;

/**
 * The least that any Spark job on a graph does: start, read the edges, drop loops, merge repeats
 * and write Parquet. The time of this whole process is the unit for Kingpost's own.
 */
public final class SparkFloor {
  private SparkFloor() {}

  /** Takes a tab-separated file of integer ids and a folder to write. Prints the edge count. */
  public static void main(String[] args) throws InterruptedException {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 8)
            .getOrCreate();
    Observation written = new Observation();
    spark
        .read()
        .option("sep", "\t")
        .option("comment", "#")
        .schema("a LONG, b LONG")
        .csv(args[0])
        .where(col("a").notEqual(col("b")))
        .select(least(col("a"), col("b")).as("src"), greatest(col("a"), col("b")).as("dst"))
        .distinct()
        .observe(written, count(lit(1)).as("edges"))
        .write()
        .parquet(args[1]);
    System.out.println("{\"edges\": " + written.getAsJava().get("edges") + "}");
    spark.stop();
  }
}
