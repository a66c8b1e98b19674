package io.kingpost.build;

import io.kingpost.cluster.Cluster;
import io.kingpost.input.EdgeFiles;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.InputOptions;
import io.kingpost.store.Stores;
import java.util.List;
import java.util.Map;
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

  /** Returns the input that files, folders and globs hold. */
  static Input ofFiles(List<String> files, InputOptions options, Stores stores) {
    return of(EdgeFiles.open(files, options, stores, SplitReading.SPLIT_BYTES), stores);
  }

  /** Returns the input that a source's splits hold. */
  static Input of(EdgeSource source, Stores stores) {
    return new SplitReading(source, stores);
  }
}
