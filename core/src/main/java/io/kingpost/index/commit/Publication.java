package io.kingpost.index.commit;

import io.kingpost.KingpostException;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.SnapshotNumbers;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks that a new snapshot can be published, and tells a lost race from other failures. */
public final class Publication {
  private Publication() {}

  /**
   * Has an attempt publish the snapshot that follows {@code parent}, unless this run has published.
   *
   * <p>Once a rival has taken the number, expiry may delete the attempt's files and its parent's.
   * So whatever it fails with from then on is reported as the conflict that it is; or as a success,
   * if the rival had the same run id.
   *
   * @param parent read before this call, so that a rival with the same run id cannot be missed
   * @return the manifest that the run published, now or before
   */
  public static Manifest once(
      IndexFolder folder,
      long parent,
      @Nullable String runId,
      Consumer<String> progress,
      Supplier<Manifest> attempt) {
    Optional<Manifest> earlier = ofRun(folder, runId, progress);
    if (earlier.isPresent()) {
      return earlier.get();
    }
    try {
      checkCanFollow(folder, parent);
      return attempt.get();
    } catch (Exception e) {
      // Spark throws a checked exception undeclared.
      if (!hasLost(folder, parent + 1)) {
        throw e;
      }
      return ofRun(folder, runId, progress).orElseThrow(() -> conflict(folder, parent + 1, e));
    }
  }

  private static Optional<Manifest> ofRun(
      IndexFolder folder, @Nullable String runId, Consumer<String> progress) {
    Optional<Manifest> manifest = Optional.ofNullable(runId).flatMap(folder::manifestOfRun);
    manifest.ifPresent(
        done -> progress.accept("This run already published snapshot " + done.snapshot()));
    return manifest;
  }

  private static boolean hasLost(IndexFolder folder, long number) {
    try {
      return !folder.perhapsPublished.contains(number) && folder.newestSnapshot() >= number;
    } catch (KingpostException unreadable) {
      return false;
    }
  }

  /**
   * Refuses at once what publishing would refuse after all the work: a store that is not safe, an
   * index of a newer format, and a number that is taken. A build may follow a damaged parent, but
   * not another program's files that only look like one.
   */
  public static void checkCanFollow(IndexFolder folder, long parent) {
    try {
      folder.store().checkCanPublish(folder.path());
      if (parent == 0 || folder.manifestIfSound(parent).isEmpty()) {
        new SnapshotNumbers(folder).lookalike().ifPresent(Publication::refuseLookalike);
      }
      folder
          .store()
          .find(folder.manifestPath(parent + 1))
          .filter(Store.Entry::folder)
          .ifPresent(entry -> refuseLookalike(entry.path()));
    } catch (IOException e) {
      throw Stores.unwritable(folder.path(), e);
    }
    if (folder.newestSnapshot() > parent) {
      throw conflict(folder, parent + 1, null);
    }
  }

  private static void refuseLookalike(String path) {
    throw KingpostException.badInput(
        path
            + " is not Kingpost's, but has the name of a snapshot. Nothing was written. Move it, or"
            + " give index() a folder of its own.");
  }

  static KingpostException conflict(IndexFolder folder, long number, @Nullable Exception cause) {
    return new KingpostException(
        KingpostException.Kind.CONFLICT,
        "Another writer published snapshot "
            + number
            + " of "
            + folder.path()
            + " first. Nothing was changed; run again to publish after it.",
        cause);
  }
}
