package io.kingpost.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;

/** Follows the free space of a disk, which also shows temporary files that have no name. */
final class DiskWatch implements AutoCloseable {
  private static final int MILLIS = 200;

  private final Timer timer = new Timer(true);
  private final AtomicLong mostUsed = new AtomicLong();

  DiskWatch(Path folder) {
    File disk = folder.toFile();
    long before = disk.getUsableSpace();
    TimerTask look =
        new TimerTask() {
          @Override
          public void run() {
            mostUsed.accumulateAndGet(before - disk.getUsableSpace(), Math::max);
          }
        };
    timer.schedule(look, MILLIS, MILLIS);
  }

  /** Returns the most bytes that have been taken since the start. */
  long mostUsed() {
    return mostUsed.get();
  }

  @Override
  public void close() {
    timer.cancel();
  }
}
