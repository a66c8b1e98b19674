package io.kingpost.parquet;

import com.sun.management.UnixOperatingSystemMXBean;
import io.kingpost.store.FileOpener;
import io.kingpost.store.Store;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A file that is open only while it is among those that this process has read most recently. So an
 * index may have more files than the process may open. Safe to share among threads.
 */
final class PooledInput implements Store.RandomInput {
  /** So many files fit under any limit. Asking for the real one would slow a short command. */
  private static final int FEW = 12;

  private static final int MANY = 4096;

  /** The open files, least recently read first. It is also the lock for {@link #closed}. */
  private static final Map<PooledInput, Handle> OPEN = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * A quarter of the files that the process may open. The rest are for jars, sockets and spills.
   */
  private static final class Limit {
    static final long FILES =
        ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                && unix.getMaxFileDescriptorCount() > 0
            ? Math.min(unix.getMaxFileDescriptorCount() / 4, MANY)
            : MANY;
  }

  /** An open file, which the last of its users closes. The pool counts as one of them. */
  private record Handle(Store.RandomInput input, AtomicInteger users) {
    void release() {
      try {
        if (users.decrementAndGet() == 0) {
          input.close();
        }
      } catch (IOException ignored) {
        // Nothing was written, so nothing is lost.
      }
    }
  }

  private final FileOpener opener;
  private final String path;
  private boolean closed;

  PooledInput(FileOpener opener, String path) {
    this.opener = opener;
    this.path = path;
  }

  @Override
  public void read(long position, byte[] into) throws IOException {
    Handle handle = acquire();
    try {
      handle.input.read(position, into);
    } catch (IOException e) {
      // A broken connection must not outlast the fault.
      leavePool();
      throw e;
    } finally {
      handle.release();
    }
  }

  private Handle acquire() throws IOException {
    synchronized (OPEN) {
      if (closed) {
        throw new IllegalStateException("The snapshot is closed");
      }
      Handle handle = OPEN.get(this);
      if (handle != null) {
        handle.users.incrementAndGet();
        return handle;
      }
    }
    // A remote file is slow to open and to close, so neither happens under the lock.
    Handle handle = new Handle(opener.open(path), new AtomicInteger(1));
    release(joinPool(handle));
    return handle;
  }

  /** Returns the handle that has to leave in exchange, if any. */
  private @Nullable Handle joinPool(Handle handle) {
    synchronized (OPEN) {
      if (closed || OPEN.putIfAbsent(this, handle) != null) {
        return null;
      }
      handle.users.incrementAndGet();
      if (OPEN.size() <= FEW || OPEN.size() <= Limit.FILES) {
        return null;
      }
      Iterator<Handle> handles = OPEN.values().iterator();
      Handle eldest = handles.next();
      handles.remove();
      return eldest;
    }
  }

  private void leavePool() {
    Handle handle;
    synchronized (OPEN) {
      handle = OPEN.remove(this);
    }
    release(handle);
  }

  private static void release(@Nullable Handle handle) {
    if (handle != null) {
      handle.release();
    }
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      closed = true;
    }
    leavePool();
  }
}
