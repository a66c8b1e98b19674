package io.kingpost.pipeline.ingest;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.StageStore;
import io.kingpost.input.EdgeSource;
import io.kingpost.pipeline.plan.Planner;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** An input that tasks read row by row, so that a step can come between its rows and the chunks. */
public interface RowInput extends Input {
  /** What one task has stored of its rows. */
  interface Stored extends Serializable {
    /** Frees it, as when the input has to be read again. */
    void delete(StageStore scratch);
  }

  /** Makes the sink of each task. */
  interface Sinks<T extends Stored> extends Serializable {
    TaskSink<T> open(Cluster.Site site);
  }

  /**
   * What the tasks stored.
   *
   * @param dropped as in {@link Input.Read}
   */
  record Scan<T>(List<T> parts, Map<String, Long> dropped) {
    private static final int MAX_NOTES = 20;

    /** Adds up what the tasks reported, and passes on their first notes. */
    public static <T> Scan<T> of(
        List<T> parts, List<EdgeSource.Report> reports, Consumer<String> progress) {
      reports.stream()
          .flatMap(report -> report.notes().stream())
          .limit(MAX_NOTES)
          .forEach(progress);
      Map<String, Long> dropped = new LinkedHashMap<>();
      dropped.put(
          "skipped_lines", reports.stream().mapToLong(EdgeSource.Report::skippedLines).sum());
      dropped.put("light_edges", reports.stream().mapToLong(EdgeSource.Report::lightEdges).sum());
      return new Scan<>(parts, dropped);
    }
  }

  /** Has tasks of the cluster pass every row to a sink. */
  <T extends Stored> Scan<T> scan(Cluster cluster, Sinks<T> sinks, Consumer<String> progress);

  /** Takes each row as an edge. */
  @Override
  default Read read(Cluster cluster, Planner planner, Consumer<String> progress) {
    Scan<ChunkWriter.Written> scan =
        scan(cluster, site -> new ChunkWriter(site, planner), progress);
    return new Read(ChunkWriter.Written.sum(scan.parts()), scan.dropped());
  }
}
