package io.kingpost.cli.serve;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.cli.common.Failures;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The snapshot that the server answers from. A thread looks for a newer one every second, opens it,
 * and only then swaps it in. An old one closes when its last request ends. Safe to share among
 * threads.
 */
final class CurrentSnapshot implements AutoCloseable {
  private static final int POLL_MILLIS = 1000;

  /** A snapshot that stays open until each of its users has closed it. */
  static final class Shared implements AutoCloseable {
    final Manifest manifest;
    final Snapshot snapshot;

    /** The requests that use it, and one more while it is current. */
    private final AtomicInteger users = new AtomicInteger(1);

    private Shared(Manifest manifest, Snapshot snapshot) {
      this.manifest = manifest;
      this.snapshot = snapshot;
    }

    @Override
    public void close() {
      if (users.decrementAndGet() == 0) {
        snapshot.close();
      }
    }
  }

  private final IndexFolder folder;
  private final OptionalLong pinned;
  private final Snapshot.Opener opener;
  private final Consumer<String> log;
  private final ScheduledExecutorService poller;

  private volatile Shared current;
  private volatile boolean closed;

  /** Why the last look for a newer snapshot failed, or null if it did not. */
  private volatile @Nullable String trouble;

  private volatile boolean intact = true;

  @SuppressWarnings("FutureReturnValueIgnored") // refresh reports its own failures.
  CurrentSnapshot(IndexOptions index, ReaderOptions reader, long memory, Consumer<String> log) {
    folder = index.folder();
    pinned = reader.snapshot();
    opener = reader.opener(index).memory(memory);
    this.log = log;
    current = open(folder.manifest(pinned), opener);
    poller = Executors.newSingleThreadScheduledExecutor(Lanes.daemons("kingpost-snapshots"));
    poller.scheduleWithFixedDelay(this::refresh, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Files open only when they are read, so this reads an id to show that the snapshot answers. */
  private static Shared open(Manifest manifest, Snapshot.Opener opener) {
    Snapshot snapshot = opener.snapshot(manifest.snapshot()).open();
    try {
      if (snapshot.vertexCount() > 0) {
        snapshot.id(0);
      }
    } catch (RuntimeException e) {
      snapshot.close();
      throw e;
    }
    return new Shared(manifest, snapshot);
  }

  /** Returns the current snapshot, which the caller must close. */
  Shared acquire() {
    while (!closed) {
      Shared shared = current;
      // With no users it has just been replaced and closed.
      if (shared.users.getAndUpdate(users -> users == 0 ? 0 : users + 1) > 0) {
        return shared;
      }
    }
    throw KingpostException.badIndex("The server is stopping.");
  }

  /** Looks for a newer snapshot now, and returns whether this one is then no longer current. */
  boolean isReplaced(Shared shared) {
    if (current.equals(shared)) {
      refresh();
    }
    return !current.equals(shared);
  }

  private synchronized void refresh() {
    if (closed) {
      return;
    }
    try {
      // The number alone would not tell an index that was deleted and built again.
      Manifest newest = folder.manifest(pinned);
      if (!newest.uniqueId().equals(current.manifest.uniqueId())) {
        Shared old = current;
        current = open(newest, opener);
        old.close();
        log.accept("Serving snapshot " + newest.snapshot() + ".");
      }
      trouble = null;
      intact = true;
    } catch (RuntimeException | OutOfMemoryError e) {
      String message = Failures.message(e);
      if (!message.equals(trouble)) {
        log.accept("Staying with snapshot " + current.manifest.snapshot() + ". " + message);
      }
      trouble = message;
      intact = isStillStored(current.manifest);
    }
  }

  private boolean isStillStored(Manifest manifest) {
    try {
      Manifest stored = folder.manifestOrStub(manifest.snapshot());
      return !stored.expired() && stored.uniqueId().equals(manifest.uniqueId());
    } catch (KingpostException e) {
      return false;
    }
  }

  Manifest manifest() {
    return current.manifest;
  }

  /** Returns why the newest snapshot could not be opened at the last try, or null if it could. */
  @Nullable String trouble() {
    return trouble;
  }

  /** Returns false if the snapshot that is served has expired, or cannot be reached. */
  boolean isIntact() {
    return intact;
  }

  @Override
  public synchronized void close() {
    closed = true;
    poller.shutdownNow();
    current.close();
  }
}
