package io.kingpost.update;

import io.kingpost.KingpostException;
import io.kingpost.index.commit.Publication;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.parquet.DataFile;
import io.kingpost.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a new snapshot that lists the files of an earlier one. It reads nothing of the newest
 * snapshot, so it is also a way out of a damaged one.
 */
public final class Rollback {
  private Rollback() {}

  /** Publishes, unless this run already has, and returns the run's manifest. */
  public static Manifest to(
      long snapshot, IndexFolder folder, @Nullable String runId, Consumer<String> progress) {
    long parent = folder.newestSnapshot();
    return Publication.once(
        folder, parent, runId, progress, () -> publish(folder, parent, snapshot, runId));
  }

  private static Manifest publish(
      IndexFolder folder, long parent, long snapshot, @Nullable String runId) {
    Manifest old = whole(folder, snapshot);
    Map<String, @Nullable Object> build = new LinkedHashMap<>(old.build());
    build.put("rolled_back_to", snapshot);
    try (SnapshotWriter writer = new SnapshotWriter(folder, parent)) {
      Manifest next =
          new Manifest(
              writer.number(),
              writer.uniqueId(),
              runId,
              Instant.now().toString(),
              old.vertices(),
              old.edges(),
              old.truss(),
              build,
              old.tables(),
              old.maxTruss());
      writer.shareFilesOf(snapshot);
      writer.publish(next);
      return next;
    }
  }

  /** Returns the manifest of a snapshot whose files are all there, at their sizes. */
  private static Manifest whole(IndexFolder folder, long snapshot) {
    if (snapshot >= 1 && folder.hasExpired(snapshot)) {
      throw KingpostException.badIndex(
          folder.name(snapshot)
              + " has expired, and its files are gone. Nothing was published."
              + " Choose a later snapshot, or give that day's edges to 'kingpost update --to'.");
    }
    Manifest manifest = folder.manifest(OptionalLong.of(snapshot));
    for (DataFile file : manifest.files()) {
      if (size(folder, file) != file.bytes()) {
        folder.failIfExpired(snapshot);
        throw KingpostException.badIndex(
            folder.name(snapshot)
                + " is damaged: "
                + file.path()
                + " is missing or has the wrong size. Nothing was published."
                + " Restore the file, or choose another snapshot.");
      }
    }
    return manifest;
  }

  private static long size(IndexFolder folder, DataFile file) {
    try {
      return folder
          .store()
          .find(folder.path() + "/" + file.path())
          .map(Store.Entry::bytes)
          .orElse(-1L);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
