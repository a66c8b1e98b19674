package io.kingpost.engine.spark;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The scratch files as the driver sees them. It deletes them while the next job runs. */
final class DriverScratch implements StageStore, AutoCloseable {
  private final StageStore files;
  private final ExecutorService deleter = Executors.newSingleThreadExecutor();

  DriverScratch(StageStore files) {
    this.files = files;
  }

  @Override
  public Ref put(Packet packet) {
    return files.put(packet);
  }

  @Override
  public Packet get(Ref ref) {
    return files.get(ref);
  }

  @Override
  public void delete(Ref ref) {
    deleter.execute(() -> files.delete(ref));
  }

  @Override
  public long freeBytes() {
    awaitDeletions();
    return files.freeBytes();
  }

  private void awaitDeletions() {
    CompletableFuture.runAsync(() -> {}, deleter).join();
  }

  @Override
  public void close() {
    awaitDeletions();
    deleter.shutdown();
  }
}
