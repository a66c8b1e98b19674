package io.kingpost.engine.jvm;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Resources;
import io.kingpost.cluster.ScratchFiles;
import io.kingpost.cluster.SharedValues;
import io.kingpost.cluster.Spool;
import io.kingpost.cluster.StageStore;
import io.kingpost.cluster.StepMeter;
import io.kingpost.parallel.Workers;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/** Runs each task on one thread, and a task that is alone on all of them. */
final class ThreadCluster implements Cluster {
  private final Workers workers;
  private final long heap;
  private final OptionalInt slots;
  private final StageStore scratch;
  private final SharedValues shared;
  private final Path spoolFolder;
  private final StepMeter meter;
  private final Garbage garbage = new Garbage();
  private long shuffled;

  ThreadCluster(
      Workers workers,
      long heap,
      OptionalInt slots,
      String scratchFolder,
      Stores stores,
      StepMeter meter) {
    this.workers = workers;
    this.heap = heap;
    this.slots = slots;
    this.meter = meter;
    scratch =
        new HeapFirstStore(
            Resources.cacheOf(heap),
            new ScratchFiles(stores.of(scratchFolder), scratchFolder, null));
    shared = new SharedValues(Resources.cacheOf(heap));
    spoolFolder =
        Path.of(
            Stores.isLocal(scratchFolder) ? scratchFolder : System.getProperty("java.io.tmpdir"));
  }

  @Override
  public Resources resources() {
    int threads = workers.count();
    return new Resources(threads, Resources.shareOf(heap, threads), threads).withSlots(slots);
  }

  @Override
  public StageStore scratch() {
    return scratch;
  }

  @Override
  public StepMeter meter() {
    return meter;
  }

  @Override
  public Sites sites() {
    return new Sites() {
      @Override
      public <T> T run(int part, int parts, Task<T> task) {
        return task.run(part, new Site(scratch, new Workers(1), shared, share -> {}));
      }
    };
  }

  @Override
  public <T> List<T> run(String name, int parts, Task<T> task) {
    try (StepMeter.Step step = meter.start(name, parts, 0)) {
      return run(parts, task, step);
    }
  }

  private <T> List<T> run(int parts, Task<T> task, StepMeter.Step step) {
    garbage.collectIfMuch();
    if (parts == 1) {
      return List.of(run(0, task, workers, step));
    }
    List<T> results = new ArrayList<>(Collections.nCopies(parts, null));
    workers.forEach(
        parts, 1, (worker, part) -> results.set(part, run(part, task, new Workers(1), step)));
    return results;
  }

  private <T> T run(int part, Task<T> task, Workers threads, StepMeter.Step step) {
    double[] reported = {0};
    Site site =
        new Site(
            scratch,
            threads,
            shared,
            share -> {
              step.advance(share - reported[0]);
              reported[0] = share;
            });
    T result = task.run(part, site);
    site.progress().accept(1);
    return result;
  }

  @Override
  public <T> List<T> shuffle(
      String name, int senders, Sender sender, int receivers, Consumer<T> consumer) {
    try (StepMeter.Step step = meter.start(name, senders, receivers);
        Spool spool = new Spool(receivers, Resources.cacheOf(heap), spoolFolder)) {
      run(
          senders,
          (part, site) -> {
            sender.send(part, site, spool);
            return part;
          },
          step);
      shuffled += spool.bytes();
      return run(receivers, (part, site) -> consumer.consume(part, spool.take(part), site), step);
    }
  }

  @Override
  public long shuffledBytes() {
    return shuffled;
  }
}
