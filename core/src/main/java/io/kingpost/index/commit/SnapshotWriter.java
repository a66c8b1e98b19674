package io.kingpost.index.commit;

import io.kingpost.KingpostException;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.ManifestJson;
import io.kingpost.parquet.DataFile;
import io.kingpost.store.Store;
import io.kingpost.store.StoreFailure;
import io.kingpost.store.Stores;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One attempt to publish a snapshot. Its number is fixed at the start, so it loses to any writer
 * that publishes meanwhile. Closing it removes all that it wrote and did not publish.
 */
public final class SnapshotWriter implements AutoCloseable {
  private final IndexFolder folder;
  private final Store store;
  private final Attempt writer;
  private final Closeable lease;

  private enum State {
    UNPUBLISHED,
    /** The manifest may exist, or may yet come to. Nothing that it lists may be deleted. */
    IN_DOUBT,
    PUBLISHED
  }

  private State state = State.UNPUBLISHED;
  private boolean keepsScratch;
  private OptionalLong shared = OptionalLong.empty();

  /** Starts the snapshot that follows {@code parent}, which is 0 for a new index. */
  public SnapshotWriter(IndexFolder folder, long parent) {
    Publication.checkCanFollow(folder, parent);
    this.folder = folder;
    store = folder.store();
    writer = Attempt.forSnapshot(folder, parent + 1);
    try {
      // The lease is drafted under another name, so expiry can clear that and not stop this writer.
      lease = store.hold(writer.lease(), Attempt.forSnapshot(folder, parent + 1).lease());
    } catch (IOException | KingpostException e) {
      ifPossible(() -> store.delete(writer.lease()));
      throw e instanceof IOException cause
          ? Stores.unwritable(folder.path(), cause)
          : (KingpostException) e;
    }
  }

  /** Returns the number for the manifest. */
  public long number() {
    return writer.number();
  }

  /** Returns the unique id for the manifest. */
  public String uniqueId() {
    return writer.name();
  }

  public DataFolder data() {
    return new DataFolder(folder.path(), writer.name(), folder.stores());
  }

  /** Returns a folder for files that only the writer needs. */
  public String scratchPath() {
    return writer.scratch();
  }

  /** Has the scratch folder outlast this writer unless it publishes, so that a rerun can resume. */
  public void keepScratch() {
    keepsScratch = true;
  }

  /** Returns the scratch folders of this number's other writers that are not known to run. */
  public List<String> earlierScratchPaths() {
    List<String> paths = new ArrayList<>();
    try {
      for (Store.Entry entry : store.list(folder.path() + "/scratch")) {
        Attempt other = Attempt.owning(folder, "scratch", entry).orElse(writer);
        if (entry.folder()
            && !other.equals(writer)
            && other.number() == number()
            && store.holder(other.lease()) != Store.Holder.RUNNING) {
          paths.add(other.scratch());
        }
      }
    } catch (IOException e) {
      throw Stores.unwritable(folder.path(), e);
    }
    return paths;
  }

  /**
   * Declares that the manifest will list the files of a snapshot other than the parent, which
   * expiry may be giving up. {@link #publish} then either keeps them from expiry, or fails.
   */
  public void shareFilesOf(long snapshot) {
    shared = OptionalLong.of(snapshot);
  }

  /**
   * Makes the snapshot current, and deletes any file that a repeated task left.
   *
   * @throws KingpostException if it was not published: of kind CONFLICT if its number is taken
   * @throws UncheckedIOException if it is unknown whether it was published
   */
  public void publish(Manifest manifest) {
    try {
      settleFiles(manifest);
      store.write(writer.draft(), ManifestJson.write(manifest), true);
      if (store.find(writer.lease()).isEmpty()) {
        throw StoreFailure.classify(new IOException("'kingpost expire' took this writer for dead"));
      }
      if (shared.isPresent()) {
        checkShared(shared.getAsLong());
      }
    } catch (IOException e) {
      throw notPublished(e);
    }
    state = State.IN_DOUBT;
    boolean firstHere = folder.perhapsPublished.add(number());
    try {
      createManifest(manifest);
    } finally {
      if (firstHere && state == State.UNPUBLISHED) {
        folder.perhapsPublished.remove(number());
      }
    }
    state = State.PUBLISHED;
    ifPossible(() -> store.createFolder(folder.receiptPath(number())));
  }

  /** An expiry that gives the snapshot up after this check sees the draft, and spares its files. */
  private void checkShared(long snapshot) throws IOException {
    Optional<String> lost = folder.lostFile(folder.manifest(OptionalLong.of(snapshot)));
    if (lost.isPresent()) {
      throw KingpostException.badIndex(
          folder.name(snapshot)
              + " is damaged: "
              + lost.get()
              + " is missing or has the wrong size. Nothing was published.");
    }
  }

  /** Deletes this writer's files that are not listed, and checks that the listed ones are there. */
  private void settleFiles(Manifest manifest) throws IOException {
    String own = "data/" + writer.name() + "/";
    Map<String, Long> awaited = new HashMap<>();
    for (DataFile file : manifest.files()) {
      if (file.path().startsWith(own)) {
        awaited.put(file.path(), file.bytes());
      }
    }
    for (Store.Entry table : store.list(writer.data())) {
      for (Store.Entry file : store.list(table.path())) {
        String path = own + table.name() + "/" + file.name();
        if (DataFolder.isPart(file) && !awaited.containsKey(path)) {
          store.delete(file.path());
        }
        awaited.remove(path, file.bytes());
      }
    }
    if (!awaited.isEmpty()) {
      throw StoreFailure.classify(
          new IOException(awaited.keySet().iterator().next() + " is gone or cut short"));
    }
  }

  private void createManifest(Manifest manifest) {
    IOException failure = null;
    try {
      if (store.createIfAbsent(folder.manifestPath(number()), writer.draft())) {
        return;
      }
    } catch (IOException e) {
      failure = e;
    }
    // A write can succeed and still fail, or find its own file when it is retried.
    try {
      boolean stopped = failure == null || writer.stop();
      if (store.find(folder.manifestPath(number())).isPresent()) {
        if (folder.manifestOrStub(number()).uniqueId().equals(manifest.uniqueId())) {
          return;
        }
      } else if (failure == null || !stopped) {
        throw failure == null ? new IOException("its number was taken and is free") : failure;
      }
    } catch (IOException | KingpostException e) {
      throw new UncheckedIOException(
          folder.name(number())
              + " may or may not be published: "
              + e
              + ". Check with 'kingpost info', or run again with the same runId().",
          new IOException(e));
    }
    state = State.UNPUBLISHED;
    throw failure == null ? Publication.conflict(folder, number(), null) : notPublished(failure);
  }

  private KingpostException notPublished(IOException cause) {
    return folder.newestSnapshot() >= number()
        ? Publication.conflict(folder, number(), cause)
        : Stores.unwritable(folder.path(), cause);
  }

  @Override
  public void close() {
    if (!keepsScratch || state == State.PUBLISHED) {
      ifPossible(() -> store.delete(writer.scratch()));
    }
    if (state == State.UNPUBLISHED) {
      ifPossible(() -> store.delete(writer.data()));
    }
    if (state != State.IN_DOUBT) {
      ifPossible(() -> store.delete(writer.draft()));
    }
    ifPossible(lease);
    ifPossible(() -> store.delete(writer.lease()));
  }

  private static void ifPossible(Closeable step) {
    try {
      step.close();
    } catch (IOException ignored) {
      // What is left harms no snapshot, and must not hide how the attempt ended. Expiry clears it.
    }
  }
}
