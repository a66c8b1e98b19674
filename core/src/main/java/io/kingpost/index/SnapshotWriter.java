package io.kingpost.index;

import io.kingpost.KingpostException;
import io.kingpost.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * One attempt to publish a snapshot. Its number is fixed at the start, so it loses to any writer
 * that publishes meanwhile. Closing it removes all that it wrote and did not publish.
 */
public final class SnapshotWriter implements AutoCloseable {
  private final IndexFolder folder;
  private final long number;
  private final DataFolder data;

  /** Set from the moment at which the manifest may exist. */
  private boolean keepData;

  /** Starts the snapshot that follows {@code parent}, which is 0 for a new index. */
  public SnapshotWriter(IndexFolder folder, long parent) {
    this.folder = folder;
    number = parent + 1;
    data = new DataFolder(folder.path(), number + "-" + UUID.randomUUID(), folder.stores());
  }

  /** Returns the number for the manifest. */
  public long number() {
    return number;
  }

  /** Returns the unique id for the manifest. */
  public String uniqueId() {
    return data.writer();
  }

  public DataFolder data() {
    return data;
  }

  /** Returns a folder for files that only the writer needs. */
  public String scratchPath() {
    return folder.path() + "/scratch/" + data.writer();
  }

  /** Makes the snapshot current, less any file that a repeated task left. */
  public void publish(Manifest manifest) {
    try {
      deleteUnlisted(manifest);
    } catch (IOException e) {
      throw unwritable(dataPath(), e);
    }
    keepData = true;
    try {
      folder.publish(manifest);
    } catch (KingpostException e) {
      keepData = e.kind() != KingpostException.Kind.CONFLICT;
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Snapshot "
              + number
              + " of "
              + folder.path()
              + " may or may not be published: "
              + e
              + ". Check with 'kingpost info'.",
          e);
    }
  }

  private void deleteUnlisted(Manifest manifest) throws IOException {
    Set<String> listed = new HashSet<>();
    manifest.tables().values().forEach(files -> files.forEach(file -> listed.add(file.path())));
    for (Store.Entry table : folder.store().list(dataPath())) {
      for (Store.Entry file : folder.store().list(table.path())) {
        if (!listed.contains("data/" + data.writer() + "/" + table.name() + "/" + file.name())) {
          folder.store().delete(file.path());
        }
      }
    }
  }

  private String dataPath() {
    return folder.path() + "/data/" + data.writer();
  }

  /** Returns the failure for a file of an index that cannot be written. */
  public static KingpostException unwritable(String path, IOException cause) {
    return new KingpostException(
        KingpostException.Kind.BAD_INPUT,
        "Cannot write "
            + path
            + ": "
            + cause
            + ". Nothing was published. Check --index, its permissions and the free space.",
        cause);
  }

  @Override
  public void close() {
    deleteIfPossible(scratchPath());
    if (!keepData) {
      deleteIfPossible(dataPath());
    }
  }

  private void deleteIfPossible(String path) {
    try {
      folder.store().delete(path);
    } catch (IOException ignored) {
      // What is left harms no snapshot, and must not hide how the attempt ended. Expiry clears it.
    }
  }
}
