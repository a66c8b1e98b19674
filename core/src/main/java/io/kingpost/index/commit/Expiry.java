package io.kingpost.index.commit;

import io.kingpost.KingpostException;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.ManifestJson;
import io.kingpost.index.format.SnapshotNumbers;
import io.kingpost.store.Store;
import io.kingpost.store.StoreFailure;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedSet;

/**
 * Replaces the manifests of old snapshots with <i>stubs</i>, which list no files, and then deletes
 * the files that no snapshot needs. It may run beside any other command, and stop at any point.
 */
public final class Expiry {
  private static final int STUB_ATTEMPTS = 3;
  private static final int MAX_LOST_MANIFESTS = 10_000;

  /**
   * What was done, or in a dry run would be.
   *
   * @param kept the numbers of the snapshots that can still be read, ascending
   * @param expired those that this run gave up
   * @param writersLeft the writers whose files stay, because they may be running
   */
  public record Result(
      List<Long> kept, List<Long> expired, long files, long bytes, List<String> writersLeft) {}

  private final IndexFolder folder;
  private final Store store;
  private final long keep;
  private final Duration idleLimit;
  private final boolean dryRun;

  /**
   * Prepares an expiry.
   *
   * @param keep how many of the newest snapshots stay
   * @param idleLimit a writer that holds no lock counts as dead once it has been idle this long
   */
  public Expiry(IndexFolder folder, long keep, Duration idleLimit, boolean dryRun) {
    if (keep < 1) {
      throw KingpostException.badInput(
          "--keep must be at least 1, not " + keep + ": the newest snapshot never expires.");
    }
    this.folder = folder;
    store = folder.store();
    this.keep = keep;
    this.idleLimit = idleLimit;
    this.dryRun = dryRun;
  }

  public Result run() {
    try {
      if (!dryRun) {
        store.checkCanPublish(folder.path());
      }
      Sweep sweep = new Sweep(folder, idleLimit, dryRun);
      // A first build that was killed leaves files and no snapshot.
      boolean noSnapshot = sweep.foundWriters() && folder.newestSnapshot() == 0;
      List<Manifest> kept = noSnapshot ? List.of() : kept();
      long newest = noSnapshot ? 0 : kept.get(kept.size() - 1).snapshot();
      sweep.checkNoneIsAhead(newest);
      SnapshotNumbers numbers = new SnapshotNumbers(folder);
      List<Manifest> stubs = stubsUpTo(newest - keep, numbers);
      Deletion deletion = new Deletion(folder, dryRun);
      List<Manifest> unwritten = dryRun ? List.of() : putWhileThereIsRoom(stubs);
      sweep.run(newest, kept, deletion);
      for (Manifest stub : unwritten) {
        put(stub);
      }
      SortedSet<Long> receipts = numbers.receipts().headSet(newest + 1);
      for (long number : receipts) {
        if (number < receipts.last()) {
          deletion.folderIfEmpty(folder.receiptPath(number));
        }
      }
      return new Result(
          numbers(kept), numbers(stubs), deletion.files(), deletion.bytes(), sweep.left());
    } catch (IOException e) {
      throw new KingpostException(
          KingpostException.Kind.BAD_INPUT,
          "Cannot finish the expiry of "
              + folder.path()
              + ": "
              + e
              + ". The kept snapshots are whole. Check the permissions and the free space, and run"
              + " it again.",
          e);
    }
  }

  private List<Manifest> kept() throws IOException {
    Manifest newest = folder.manifest(OptionalLong.empty());
    checkPresent(newest);
    List<Manifest> kept = new ArrayList<>();
    for (long number = Math.max(1, newest.snapshot() - keep + 1);
        number < newest.snapshot();
        number++) {
      Manifest manifest = folder.manifestOrStub(number);
      if (!manifest.expired()) {
        kept.add(manifest);
      }
    }
    kept.add(newest);
    return kept;
  }

  /** If the newest snapshot has lost a file, an older one may be all that is left. */
  private void checkPresent(Manifest newest) throws IOException {
    Optional<String> lost = folder.lostFile(newest);
    if (lost.isPresent() && !folder.hasExpired(newest.snapshot())) {
      throw KingpostException.badIndex(
          folder.name(newest.snapshot())
              + " is damaged: "
              + lost.get()
              + " is missing or has the wrong size. Nothing was expired. Restore it, or build the"
              + " index again.");
    }
  }

  /** A manifest that is lost or damaged gets a stub too, which can have no run id. */
  private List<Manifest> stubsUpTo(long last, SnapshotNumbers numbers) {
    long lost = last - numbers.manifests().headSet(last + 1).size();
    if (lost > MAX_LOST_MANIFESTS) {
      throw KingpostException.badIndex(
          "The index at "
              + folder.path()
              + " lacks "
              + lost
              + " manifests below its newest, so its numbers do not start at 1. Nothing was"
              + " expired. Build it again in an empty folder.");
    }
    List<Manifest> stubs = new ArrayList<>();
    for (long number = 1; number <= last; number++) {
      Optional<Manifest> manifest = folder.manifestIfSound(number);
      if (manifest.isEmpty()) {
        stubs.add(new Manifest(number, "", null, "", 0, 0, null, Map.of(), Map.of()));
      } else if (!manifest.get().expired()) {
        stubs.add(manifest.get().withTables(Map.of()));
      }
    }
    return stubs;
  }

  /** Returns the stubs that have to wait for the deletions, as on a disk that is full. */
  private List<Manifest> putWhileThereIsRoom(List<Manifest> stubs) throws IOException {
    for (int done = 0; done < stubs.size(); done++) {
      try {
        put(stubs.get(done));
      } catch (StoreFailure e) {
        return stubs.subList(done, stubs.size());
      }
    }
    return List.of();
  }

  private void put(Manifest stub) throws IOException {
    String draft = Attempt.forSnapshot(folder, stub.snapshot()).draft();
    for (int attempt = 1; ; attempt++) {
      try {
        store.write(draft, ManifestJson.write(stub), true);
        store.replace(folder.manifestPath(stub.snapshot()), draft);
        return;
      } catch (IOException e) {
        // Another expiry may have swept the draft away.
        if (attempt == STUB_ATTEMPTS) {
          store.delete(draft);
          throw e;
        }
      }
    }
  }

  private static List<Long> numbers(List<Manifest> manifests) {
    return manifests.stream().map(Manifest::snapshot).toList();
  }
}
