package io.kingpost.index.commit;

import io.kingpost.KingpostException;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.ManifestJson;
import io.kingpost.parquet.DataFile;
import io.kingpost.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Replaces the manifests of old snapshots with <i>stubs</i>, which list no files, and then deletes
 * the files that no snapshot needs. It may run beside any other command, and stop at any point.
 */
public final class Expiry {
  private static final int STUB_ATTEMPTS = 3;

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
      List<Manifest> stubs = stubsUpTo(newest - keep);
      if (!dryRun) {
        for (Manifest stub : stubs) {
          put(stub);
        }
        deleteOldReceipts();
      }
      sweep.run(newest, kept);
      return new Result(numbers(kept), numbers(stubs), sweep.files(), sweep.bytes(), sweep.left());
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

  /** A snapshot that is published meanwhile shares files only with the newest of these. */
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
    for (DataFile file : newest.files()) {
      long bytes =
          store.find(folder.path() + "/" + file.path()).map(Store.Entry::bytes).orElse(-1L);
      if (bytes != file.bytes() && !folder.hasExpired(newest.snapshot())) {
        throw KingpostException.badIndex(
            folder.name(newest.snapshot())
                + " is damaged: "
                + file.path()
                + " is missing or has the wrong size. Nothing was expired. Restore it, or build the"
                + " index again.");
      }
    }
  }

  /** A manifest that is lost or damaged gets a stub too, which can have no run id. */
  private List<Manifest> stubsUpTo(long last) {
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
          throw e;
        }
      }
    }
  }

  private void deleteOldReceipts() throws IOException {
    String newest = folder.receiptPath(folder.newestReceipt());
    for (Store.Entry receipt : store.list(folder.path() + "/published")) {
      if (receipt.name().matches("\\d{10}")
          && newest.compareTo(folder.receiptPath(Long.parseLong(receipt.name()))) > 0) {
        store.delete(receipt.path());
      }
    }
  }

  private static List<Long> numbers(List<Manifest> manifests) {
    return manifests.stream().map(Manifest::snapshot).toList();
  }
}
