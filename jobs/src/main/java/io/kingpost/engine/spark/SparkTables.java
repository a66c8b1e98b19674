package io.kingpost.engine.spark;

import io.kingpost.cluster.Cluster;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.pipeline.ingest.RowInput;
import io.kingpost.store.Stores;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Parquet files, ORC files or tables of the catalog, as the input of a build on Spark. Each input
 * has its own columns.
 *
 * @param format as {@link EdgeFiles#sparkFormat} gives it
 */
public record SparkTables(String format, List<String> inputs, InputOptions options, Stores stores)
    implements RowInput {

  /** Returns a location as Spark must be given it to take it for that file, and not a pattern. */
  public static String literalPath(String path) {
    return (Stores.isLocal(path) ? "file:" : "") + path.replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
  }

  @Override
  public <T extends Stored> Scan<T> scan(
      Cluster cluster, Sinks<T> sinks, Consumer<String> progress) {
    if (!(cluster instanceof SparkCluster spark)) {
      throw EdgeFiles.needsSpark(inputs.get(0), format);
    }
    // Every schema is checked before any row is read.
    List<FrameInput> frames = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String input : inputs) {
      List<String> parts =
          format.equals("table")
              ? List.of(input)
              : EdgeFiles.columnarFiles(input, options, stores, progress);
      List<String> fresh = parts.stream().filter(seen::add).toList();
      if (!fresh.isEmpty()) {
        String name = Excerpt.printable(input, 1000);
        Dataset<Row> frame = open(spark.session(), name, fresh);
        // The shell makes an input of each part of an export, and all are read as the first.
        frames.add(
            new FrameInput(
                name, frame, frames.isEmpty() ? options : frames.get(0).optionsFor(frame), true));
        frames.get(frames.size() - 1).fields();
      }
    }
    if (frames.isEmpty()) {
      throw InputPaths.noneAccepted(inputs);
    }
    return FrameInput.scanAll(frames, cluster, sinks, progress);
  }

  private Dataset<Row> open(SparkSession session, String name, List<String> parts) {
    try {
      if (format.equals("table")) {
        return session.table(parts.get(0).substring(InputPaths.TABLE_PREFIX.length()));
      }
      // pandas writes times in nanoseconds, which Spark refuses even in a column that it leaves.
      SparkSession own = session.newSession();
      own.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
      return own.read()
          .format(format)
          .load(parts.stream().map(SparkTables::literalPath).toArray(String[]::new));
    } catch (Exception e) {
      throw FrameInput.unreadable(name, e);
    }
  }
}
