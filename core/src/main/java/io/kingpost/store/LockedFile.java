package io.kingpost.store;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A local file under a lock that the operating system drops when the process ends, however it ends.
 * The file is empty until it is locked, and stays empty on a disk that has no locks.
 */
final class LockedFile implements Closeable {
  /**
   * The names of the files that this process holds. It must never open one again: closing any
   * descriptor of a file drops all of a process's locks on it.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Set<Path> names;
  private final FileOutputStream file;

  /** Creates and locks a draft, which the caller then puts at {@code path}. */
  LockedFile(Path draft, Path path) throws IOException {
    names = Set.of(draft.getFileName(), path.getFileName());
    try {
      file = new FileOutputStream(draft.toFile());
    } catch (FileNotFoundException e) {
      // This is also how a full disk is reported.
      throw new IOException(e.getMessage());
    }
    HELD.addAll(names);
    try {
      if (file.getChannel().tryLock() != null) {
        file.write('\n');
      }
    } catch (IOException ignored) {
      // An empty file claims nothing about its holder.
    }
  }

  /** Synchronized because Java refuses two locks of one process on a file, even shared ones. */
  static synchronized Store.Holder holder(Path path) throws IOException {
    if (HELD.contains(path.getFileName())) {
      return Store.Holder.RUNNING;
    }
    try (FileChannel channel = FileChannel.open(path)) {
      if (channel.size() == 0) {
        return Store.Holder.UNKNOWN;
      }
      FileLock lock = channel.tryLock(0, Long.MAX_VALUE, true);
      return lock == null ? Store.Holder.RUNNING : Store.Holder.ENDED;
    } catch (NoSuchFileException e) {
      return Store.Holder.ENDED;
    } catch (AccessDeniedException e) {
      return Store.Holder.UNKNOWN;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      HELD.removeAll(names);
    }
  }
}
