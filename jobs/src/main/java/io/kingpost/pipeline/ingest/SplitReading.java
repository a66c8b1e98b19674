package io.kingpost.pipeline.ingest;

import io.kingpost.cluster.Cluster;
import io.kingpost.input.EdgeSource;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.store.Stores;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the splits of a source. A task takes a run of splits, so that chunks are few and full. */
record SplitReading(EdgeSource source, Stores stores) implements RowInput {
  static final long SPLIT_BYTES = 4 << 20;
  private static final long MAX_TASK_BYTES = 256 << 20;

  /** A smaller input is built again sooner than its checkpoints are written. */
  private static final long LEAST_RESUMED_BYTES = 64 << 10;

  private record Result<T>(T stored, List<EdgeSource.Report> reports) implements Serializable {}

  @Override
  public <T extends Stored> Scan<T> scan(
      Cluster cluster, Sinks<T> sinks, Consumer<String> progress) {
    source.description().forEach(progress);
    List<Result<T>> results = readAll(cluster, sinks, stores, runs(cluster.resources().slots()));
    List<T> parts = results.stream().map(Result::stored).toList();
    List<EdgeSource.Report> reports =
        results.stream().flatMap(result -> result.reports.stream()).toList();
    Optional<EdgeSource> revised = source.revised(reports);
    if (revised.isPresent()) {
      parts.forEach(part -> part.delete(cluster.scratch()));
      progress.accept("Reading again: the whole input differs from what its start suggested");
      return new SplitReading(revised.get(), stores).scan(cluster, sinks, progress);
    }
    return Scan.of(parts, reports, progress);
  }

  @Override
  public Optional<String> identity() {
    return bytes() < LEAST_RESUMED_BYTES ? Optional.empty() : source.identity();
  }

  private long bytes() {
    return source.splits().stream().mapToLong(EdgeSource.Split::bytes).sum();
  }

  private List<List<EdgeSource.Split>> runs(int slots) {
    long total = bytes();
    long tasks = slots * Planner.divideUp(total + 1, slots * MAX_TASK_BYTES);
    long share = Math.max(SPLIT_BYTES, total / tasks + 1);
    List<List<EdgeSource.Split>> runs = new ArrayList<>();
    long bytes = 0;
    long current = -1;
    for (EdgeSource.Split split : source.splits()) {
      if (bytes / share > current) {
        current = bytes / share;
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(split);
      bytes += split.bytes();
    }
    return runs;
  }

  private static <T extends Stored> List<Result<T>> readAll(
      Cluster cluster, Sinks<T> sinks, Stores stores, List<List<EdgeSource.Split>> runs) {
    return cluster.run(
        "read",
        runs.size(),
        (part, site) -> {
          TaskSink<T> sink = sinks.open(site);
          List<EdgeSource.Report> reports = new ArrayList<>();
          for (EdgeSource.Split split : runs.get(part)) {
            reports.add(split.read(stores, sink));
          }
          return new Result<>(sink.finish(), reports);
        });
  }
}
