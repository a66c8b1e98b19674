package io.kingpost.cli.common;

import io.kingpost.Snapshot;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which snapshot to read, and in how much memory. */
public final class ReaderOptions {
  @Option(
      names = "--snapshot",
      paramLabel = "N",
      description = "The snapshot to read. Default: the newest.")
  private @Nullable Long snapshot;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Parsing.Size.class,
      description = "Bounds caches and work space, as in 512m. Default: two fifths of the heap.")
  private @Nullable Long memory;

  public OptionalLong snapshot() {
    return snapshot == null ? OptionalLong.empty() : OptionalLong.of(snapshot);
  }

  public long memory() {
    return memory == null ? IndexReader.defaultMemory() : memory;
  }

  /** Opens the snapshot for the Java API. */
  public Snapshot open(IndexOptions index) {
    return open(index, memory());
  }

  /** Opens the snapshot with only a part of the memory. */
  public Snapshot open(IndexOptions index, long bytes) {
    Snapshot.Opener opener = opener(index).memory(bytes);
    return (snapshot == null ? opener : opener.snapshot(snapshot)).open();
  }

  /** Starts to open a snapshot, whichever {@code --snapshot} names. */
  public Snapshot.Opener opener(IndexOptions index) {
    return Snapshot.at(index.location())
        .hadoopSettings(index.stores().hadoopSettings())
        .memory(memory());
  }

  /** Opens the snapshot for core's internals. */
  IndexReader reader(IndexOptions index) {
    IndexFolder folder = index.folder();
    return new IndexReader(folder, folder.manifest(snapshot()), memory());
  }
}
