package io.kingpost.cli.index;

import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.Parsing;
import io.kingpost.cli.common.Streams;
import io.kingpost.index.IndexReader;
import io.kingpost.index.commit.Publication;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the commands that change an existing index share. */
final class PublishOptions {
  @Option(
      names = "--run-id",
      paramLabel = "ID",
      description = "Names this run. If it has already published, nothing is done.")
  private @Nullable String runId;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Parsing.Size.class,
      description = "Bounds caches and repairs, as in 512m. Default: two fifths of the heap.")
  private @Nullable Long memory;

  @Nullable String runId() {
    return runId;
  }

  /** Runs a change of the newest snapshot, unless this run has published before. */
  Manifest publish(IndexOptions index, Streams streams, Function<IndexReader, Manifest> change) {
    IndexFolder folder = index.folder();
    Manifest parent = folder.manifest(OptionalLong.empty());
    long bytes = memory == null ? IndexReader.defaultMemory() : memory;
    return Publication.once(
        folder,
        parent.snapshot(),
        runId,
        streams::say,
        () -> {
          try (IndexReader reader = new IndexReader(folder, parent, bytes)) {
            return change.apply(reader);
          }
        });
  }
}
