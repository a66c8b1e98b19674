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
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the writers that can publish nothing more, and deletes those of their files that no
 * snapshot needs. It touches only writers that were there when it was created.
 */
final class Sweep {
  /** What a launcher and its driver on a cluster leave for each other in scratch/. */
  private static final Pattern NOTE =
      Pattern.compile("submit-[0-9]{8}T[0-9]{6}Z-[0-9]+-[0-9]+(\\.stop)?");

  private final IndexFolder folder;
  private final Store store;
  private final Duration idleLimit;
  private final boolean dryRun;

  /** The data folder, scratch folder, lease and draft of each writer, as far as it has them. */
  private final Map<Attempt, List<Store.Entry>> writers = new LinkedHashMap<>();

  private final List<Store.Entry> notes = new ArrayList<>();
  private final List<String> left = new ArrayList<>();

  Sweep(IndexFolder folder, Duration idleLimit, boolean dryRun) throws IOException {
    this.folder = folder;
    store = folder.store();
    this.idleLimit = idleLimit;
    this.dryRun = dryRun;
    for (String parent : List.of("data", "scratch", "manifests")) {
      for (Store.Entry entry : store.list(folder.path() + "/" + parent)) {
        Attempt.owning(folder, parent, entry)
            .ifPresent(
                writer -> writers.computeIfAbsent(writer, any -> new ArrayList<>()).add(entry));
        if (parent.equals("scratch") && !entry.folder() && NOTE.matcher(entry.name()).matches()) {
          notes.add(entry);
        }
      }
    }
  }

  boolean foundWriters() {
    return !writers.isEmpty();
  }

  /** Refuses an index that has lost its newest manifests, whose files would pass for orphans. */
  void checkNoneIsAhead(long newest) {
    for (Attempt writer : writers.keySet()) {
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
  void run(long newest, List<Manifest> kept, Deletion deletion) throws IOException {
    Map<Attempt, List<Store.Entry>> over = new LinkedHashMap<>();
    for (Map.Entry<Attempt, List<Store.Entry>> writer : writers.entrySet()) {
      if (isOver(writer.getKey(), writer.getValue(), newest)) {
        over.put(writer.getKey(), writer.getValue());
      } else {
        left.add(writer.getKey().name());
      }
    }
    List<Manifest> live = new ArrayList<>(kept);
    if (!addNewer(newest, over.keySet(), live)) {
      return;
    }
    Set<String> needed = new HashSet<>();
    for (Manifest manifest : live) {
      for (DataFile file : manifest.files()) {
        needed.add(file.path());
      }
    }
    for (Map.Entry<Attempt, List<Store.Entry>> writer : over.entrySet()) {
      for (Store.Entry entry : writer.getValue()) {
        if (!entry.folder()) {
          deletion.file(entry);
        } else if (entry.path().endsWith("/data/" + entry.name())) {
          deletion.data(writer.getKey(), needed);
        } else {
          deletion.scratch(writer.getKey());
        }
      }
    }
    for (Store.Entry note : notes) {
      if (isIdle(List.of(note))) {
        deletion.file(note);
      }
    }
  }

  /**
   * Adds the drafts and then the manifests that follow a snapshot, since a rollback lists the files
   * of an older one. Its writer drafts and then looks for a stub; expiry writes stubs and then
   * looks for drafts. So one of the two always sees the other.
   *
   * @return false if a later expiry has overtaken this one, and so does the deleting
   */
  private boolean addNewer(long newest, Set<Attempt> over, List<Manifest> live) throws IOException {
    for (Store.Entry entry : store.list(folder.path() + "/manifests")) {
      Optional<Attempt> writer = Attempt.owning(folder, "manifests", entry);
      if (writer.isPresent() && writer.get().number() > newest && !over.contains(writer.get())) {
        folder.draft(entry.path()).ifPresent(live::add);
      }
    }
    for (long number = folder.newestSnapshot(); number > newest; number--) {
      Manifest manifest = folder.manifestOrStub(number);
      if (manifest.expired()) {
        return false;
      }
      live.add(manifest);
    }
    return true;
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

  List<String> left() {
    return left;
  }
}
