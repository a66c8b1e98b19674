package io.kingpost.update;

import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Manifest;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds the changed graph's tables afresh, where a repair would cost more. The build lies in a
 * higher layer, so kingpost-jobs provides this as a service.
 */
public interface Rebuilder {
  /**
   * What to build.
   *
   * @param report fields for the manifest's {@code build}, which override the build's own
   */
  record Request(
      IndexReader parent,
      Edits edits,
      Map<String, @Nullable Object> report,
      @Nullable String runId) {}

  /** Returns whether it has the memory for a graph. */
  boolean fits(long vertices, long edges);

  /** Publishes the snapshot that follows the parent, and returns its manifest. */
  Manifest rebuild(Request request, Consumer<String> progress);

  /** Returns the one that runs in this process, if it is on the class path. */
  static Optional<Rebuilder> inThisProcess() {
    return ServiceLoader.load(Rebuilder.class, Rebuilder.class.getClassLoader()).findFirst();
  }
}
