package io.kingpost.index.format;

import io.kingpost.KingpostException;
import io.kingpost.parquet.DataFile;
import io.kingpost.store.FileOpener;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The folder of an index and its numbered manifests. The highest is current. Numbers have no gaps
 * and are never free again: an expired snapshot leaves a stub.
 */
public final class IndexFolder {
  private final String path;
  private final Stores stores;
  private final Store store;

  /** The numbers whose manifests a writer may have created through this object. */
  public final Set<Long> perhapsPublished = ConcurrentHashMap.newKeySet();

  public IndexFolder(String location, Stores stores) {
    path = Stores.absolute(location);
    this.stores = stores;
    store = stores.of(path);
  }

  public String path() {
    return path;
  }

  public Store store() {
    return store;
  }

  public Stores stores() {
    return stores;
  }

  /**
   * Returns the number of the current snapshot, or 0 if there is none. If its manifest has been
   * lost, its receipt still counts, so that an older snapshot never passes for the current one.
   */
  public long newestSnapshot() {
    try {
      return new SnapshotNumbers(this).newest();
    } catch (IOException e) {
      throw Stores.unreadable(path, e);
    }
  }

  /**
   * Returns the manifest of a snapshot that has not expired, or given no number the current one.
   */
  public Manifest manifest(OptionalLong snapshot) {
    long newest = newestSnapshot();
    if (newest == 0) {
      throw KingpostException.badIndex(
          "There is no index at " + path + ". Check index(), or make one with 'kingpost build'.");
    }
    long number = snapshot.orElse(newest);
    if (number < 1 || number > newest) {
      throw KingpostException.badIndex(
          "The index at "
              + path
              + " has no snapshot "
              + number
              + ". Its newest is "
              + newest
              + ".");
    }
    Manifest manifest = manifestOrStub(number);
    if (!manifest.expired()) {
      return manifest;
    }
    if (snapshot.isEmpty() && newestSnapshot() > newest) {
      return manifest(snapshot);
    }
    throw KingpostException.badIndex(
        name(number) + " has expired. Its newest is " + newest + "; drop snapshot() to read that.");
  }

  /** Returns the manifest or stub that a run published. A miss reads every manifest. */
  public Optional<Manifest> manifestOfRun(String runId) {
    if (runId.isBlank()) {
      // An unset variable in a script would make every run a repeat of the first.
      throw KingpostException.badInput("runId() is empty. Give each run an id of its own.");
    }
    for (long number = newestSnapshot(); number > 0; number--) {
      Manifest manifest = manifestOrStub(number);
      if (runId.equals(manifest.runId())) {
        return Optional.of(manifest);
      }
    }
    return Optional.empty();
  }

  /** Returns the manifest of a snapshot, or its stub if it has expired. */
  public Manifest manifestOrStub(long number) {
    try {
      return read(number);
    } catch (Unsound e) {
      throw new KingpostException(
          KingpostException.Kind.BAD_INDEX,
          "Manifest "
              + manifestPath(number)
              + " "
              + e.getMessage()
              + ". Restore it, or read another with snapshot(). 'kingpost build' without --run-id"
              + " makes a newer snapshot, and 'kingpost expire' then gives this one up.",
          e);
    }
  }

  /**
   * As {@link #manifestOrStub}, but empty if it is missing or damaged. A newer format still fails.
   */
  public Optional<Manifest> manifestIfSound(long number) {
    try {
      return Optional.of(read(number));
    } catch (Unsound e) {
      return Optional.empty();
    }
  }

  /** Returns the manifest that a writer has drafted, unless the file is gone or unfinished. */
  public Optional<Manifest> draft(String file) throws IOException {
    try {
      return Optional.of(parse(file));
    } catch (Unsound e) {
      return Optional.empty();
    }
  }

  /** Returns a file of a snapshot that is missing or has the wrong size, if there is one. */
  public Optional<String> lostFile(Manifest manifest) throws IOException {
    for (DataFile file : manifest.files()) {
      if (store.find(path + "/" + file.path()).map(Store.Entry::bytes).orElse(-1L)
          != file.bytes()) {
        return Optional.of(file.path());
      }
    }
    return Optional.empty();
  }

  /** A manifest that is missing or damaged, as opposed to one that cannot be reached just now. */
  private static final class Unsound extends Exception {
    private static final long serialVersionUID = 1;

    Unsound(String what, @Nullable Exception cause) {
      super(what, cause);
    }
  }

  private Manifest read(long number) throws Unsound {
    try {
      return readOnce(number);
    } catch (IOException | Unsound first) {
      // On HDFS and S3, a read fails if a stub takes the file's place meanwhile.
      try {
        return readOnce(number);
      } catch (IOException e) {
        throw Stores.unreadable(manifestPath(number), e);
      }
    }
  }

  private Manifest readOnce(long number) throws IOException, Unsound {
    Manifest manifest = parse(manifestPath(number));
    if (manifest.snapshot() != number) {
      throw new Unsound("is damaged: it describes snapshot " + manifest.snapshot(), null);
    }
    return manifest;
  }

  private Manifest parse(String file) throws IOException, Unsound {
    byte[] bytes;
    try {
      bytes = store.readAll(file);
    } catch (FileNotFoundException | NoSuchFileException e) {
      if (store.find(file).isPresent()) {
        throw e;
      }
      throw new Unsound("is missing", e);
    }
    try {
      return ManifestJson.read(bytes, file);
    } catch (IOException e) {
      throw new Unsound("is damaged: " + String.valueOf(e.getMessage()).split("\n", 2)[0], e);
    }
  }

  /** Returns whether a snapshot is known to have expired. */
  public boolean hasExpired(long number) {
    try {
      return manifestOrStub(number).expired();
    } catch (KingpostException e) {
      return false;
    }
  }

  /** Called when a snapshot's file cannot be read, so that expiry is not taken for damage. */
  public void failIfExpired(long number) {
    if (hasExpired(number)) {
      throw KingpostException.badIndex(
          name(number)
              + " expired while it was being read. Run again on the newest, or give"
              + " 'kingpost expire' a higher --keep.");
    }
  }

  /** Returns a way to open a snapshot's files whose failures say so if it has expired. */
  public FileOpener filesOf(long number) {
    return file -> {
      Store.RandomInput input;
      try {
        input = store.open(file);
      } catch (IOException e) {
        failIfExpired(number);
        throw e;
      }
      return new Store.RandomInput() {
        @Override
        public void read(long position, byte[] into) throws IOException {
          try {
            input.read(position, into);
          } catch (IOException e) {
            failIfExpired(number);
            throw e;
          }
        }

        @Override
        public void close() throws IOException {
          input.close();
        }
      };
    };
  }

  public String manifestPath(long number) {
    return path + "/manifests/" + digits(number) + ".json";
  }

  /** A <i>receipt</i> is an empty folder that is made after a manifest, to show that it existed. */
  public String receiptPath(long number) {
    return path + "/published/" + digits(number);
  }

  private static String digits(long number) {
    String digits = Long.toString(number);
    return "0".repeat(10 - digits.length()) + digits;
  }

  public String name(long number) {
    return "Snapshot " + number + " of " + path;
  }
}
