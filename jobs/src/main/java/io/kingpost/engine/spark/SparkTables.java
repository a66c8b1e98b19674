package io.kingpost.engine.spark;

import io.kingpost.cluster.Cluster;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.store.Stores;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    implements Input {

  /** Returns a location as Spark must be given it to take it for that file, and not a pattern. */
  public static String literalPath(String path) {
    return (Stores.isLocal(path) ? "file:" : "") + path.replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
  }

  @Override
  public Read read(Cluster cluster, Planner planner, Consumer<String> progress) {
    if (!(cluster instanceof SparkCluster spark)) {
      throw EdgeFiles.needsSpark(inputs.get(0), format);
    }
    // Every schema is checked before any row is read.
    List<FrameInput> frames = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String input : inputs) {
      List<String> parts =
          format.equals("table") ? List.of(input) : EdgeFiles.columnarFiles(input, stores);
      List<String> fresh = parts.stream().filter(seen::add).toList();
      if (!fresh.isEmpty()) {
        String name = Excerpt.printable(input, 1000);
        frames.add(new FrameInput(name, open(spark.session(), name, fresh), options, true));
        frames.get(frames.size() - 1).fields();
      }
    }
    List<ChunkWriter.Written> written = new ArrayList<>();
    Map<String, Long> dropped = new LinkedHashMap<>();
    for (FrameInput frame : frames) {
      Read read = frame.read(cluster, planner, progress);
      written.add(read.written());
      read.dropped().forEach((what, count) -> dropped.merge(what, count, Long::sum));
    }
    return new Read(ChunkWriter.Written.sum(written), dropped);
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
