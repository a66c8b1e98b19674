package io.kingpost.pipeline.ingest;

import io.kingpost.cluster.Cluster;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.InputOptions;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.store.Stores;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Where a build gets its edges. */
public interface Input {
  /**
   * The whole input as chunks.
   *
   * @param dropped what reading left out, by the name under which {@code info} shows it
   */
  record Read(ChunkWriter.Written written, Map<String, Long> dropped) {}

  /** Has tasks of the cluster pass every edge to a {@link ChunkWriter}. */
  Read read(Cluster cluster, Planner planner, Consumer<String> progress);

  /** Returns a text that changes whenever the edges might, if there is a way to tell. */
  default Optional<String> identity() {
    return Optional.empty();
  }

  /** Returns what the build is to leave out of the graph. */
  default Filters filters() {
    return Filters.NONE;
  }

  /** Returns the same edges, with these filters in place of its own. */
  default Input filtered(Filters filters) {
    return new Input() {
      @Override
      public Read read(Cluster cluster, Planner planner, Consumer<String> progress) {
        return Input.this.read(cluster, planner, progress);
      }

      @Override
      public Optional<String> identity() {
        return Input.this.identity();
      }

      @Override
      public Filters filters() {
        return filters;
      }
    };
  }

  /** Returns how the user asked for this graph, which the manifest records; empty if unknown. */
  default Map<String, Object> recordedOptions() {
    return Map.of();
  }

  /**
   * Returns the same edges and filters, with options to record. Call it after {@link #filtered}.
   */
  default Input recording(Map<String, Object> options) {
    return new Input() {
      @Override
      public Read read(Cluster cluster, Planner planner, Consumer<String> progress) {
        return Input.this.read(cluster, planner, progress);
      }

      @Override
      public Optional<String> identity() {
        return Input.this.identity();
      }

      @Override
      public Filters filters() {
        return Input.this.filters();
      }

      @Override
      public Map<String, Object> recordedOptions() {
        return options;
      }
    };
  }

  /** Returns the input that files, folders and globs hold. */
  static RowInput ofFiles(List<String> files, InputOptions options, Stores stores) {
    return of(EdgeFiles.open(files, options, stores, SplitReading.SPLIT_BYTES), stores);
  }

  /** Returns the input that a source's splits hold. */
  static RowInput of(EdgeSource source, Stores stores) {
    return new SplitReading(source, stores);
  }
}
