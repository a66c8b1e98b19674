package io.kingpost.index.commit;

import io.kingpost.KingpostException;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.parquet.DataFile;
import io.kingpost.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Deletes what writers made and no kept snapshot lists. It touches only what is named after a
 * writer, and only what was there when it was created.
 */
final class Sweep {
  private final IndexFolder folder;
  private final Store store;
  private final Duration idleLimit;
  private final boolean dryRun;

  /** The files and folders of each writer, keyed by their paths relative to the index. */
  private final Map<Attempt, Map<String, Store.Entry>> places = new LinkedHashMap<>();

  /** The kept files and the folders above them, relative to the index. */
  private final Set<String> needed = new HashSet<>();

  private final List<String> left = new ArrayList<>();
  private long files;
  private long bytes;

  Sweep(IndexFolder folder, Duration idleLimit, boolean dryRun) throws IOException {
    this.folder = folder;
    store = folder.store();
    this.idleLimit = idleLimit;
    this.dryRun = dryRun;
    for (String parent : List.of("data", "scratch", "manifests")) {
      for (Store.Entry entry : store.list(folder.path() + "/" + parent)) {
        Attempt.owning(folder, entry)
            .ifPresent(
                writer ->
                    places
                        .computeIfAbsent(writer, any -> new TreeMap<>())
                        .put(parent + "/" + entry.name(), entry));
      }
    }
  }

  boolean foundWriters() {
    return !places.isEmpty();
  }

  /** Refuses an index that has lost its newest manifests, whose files would pass for orphans. */
  void checkNoneIsAhead(long newest) {
    for (Attempt writer : places.keySet()) {
      if (writer.number() > newest + 1) {
        throw KingpostException.badIndex(
            "Manifest "
                + folder.manifestPath(writer.number() - 1)
                + " is missing, though writer "
                + writer.name()
                + " followed it. Nothing was expired. Restore it, or delete that writer's"
                + " files.");
      }
    }
  }

  /** Sweeps, given the newest snapshot as it was read after this object was created. */
  void run(long newest, List<Manifest> kept) throws IOException {
    for (Manifest manifest : kept) {
      for (DataFile file : manifest.files()) {
        String path = file.path();
        while (needed.add(path) && path.contains("/")) {
          path = path.substring(0, path.lastIndexOf('/'));
        }
      }
    }
    for (Map.Entry<Attempt, Map<String, Store.Entry>> writer : places.entrySet()) {
      if (isOver(writer.getKey(), writer.getValue().values(), newest)) {
        for (Map.Entry<String, Store.Entry> place : writer.getValue().entrySet()) {
          sweep(place.getValue(), place.getKey());
        }
      } else {
        left.add(writer.getKey().name());
      }
    }
  }

  /** Returns whether no snapshot after {@code newest} has come from a writer, and none ever can. */
  private boolean isOver(Attempt writer, Collection<Store.Entry> own, long newest)
      throws IOException {
    Store.Holder holder = store.holder(writer.lease());
    if (holder == Store.Holder.RUNNING) {
      return false;
    }
    if (writer.number() <= newest) {
      return true;
    }
    if (holder == Store.Holder.UNKNOWN && !isIdle(own)) {
      return false;
    }
    boolean stopped =
        dryRun
            ? store.takesDraftInOneStep(folder.path()) || store.find(writer.draft()).isEmpty()
            : writer.stop();
    // Looked at last: a writer that has just published has no lease and no draft either.
    return stopped && store.find(folder.manifestPath(writer.number())).isEmpty();
  }

  private boolean isIdle(Collection<Store.Entry> entries) throws IOException {
    Instant since = Instant.now().minus(idleLimit);
    for (Store.Entry entry : entries) {
      // An object store makes up the times of folders.
      if (entry.folder()
          ? !isIdle(store.list(entry.path()))
          : !idleLimit.isZero() && Instant.ofEpochMilli(entry.modified()).isAfter(since)) {
        return false;
      }
    }
    return true;
  }

  private void sweep(Store.Entry entry, String relative) throws IOException {
    if (!needed.contains(relative)) {
      count(entry);
      if (!dryRun) {
        store.delete(entry.path());
      }
    } else if (entry.folder()) {
      for (Store.Entry child : store.list(entry.path())) {
        sweep(child, relative + "/" + child.name());
      }
    }
  }

  private void count(Store.Entry entry) throws IOException {
    if (entry.folder()) {
      for (Store.Entry child : store.list(entry.path())) {
        count(child);
      }
    } else {
      files++;
      bytes += entry.bytes();
    }
  }

  long files() {
    return files;
  }

  long bytes() {
    return bytes;
  }

  List<String> left() {
    return left;
  }
}
