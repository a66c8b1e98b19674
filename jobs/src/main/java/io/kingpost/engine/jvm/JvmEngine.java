package io.kingpost.engine.jvm;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Engine;
import io.kingpost.cluster.StepMeter;
import io.kingpost.parallel.Workers;
import io.kingpost.store.Stores;
import io.kingpost.text.Sizes;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * Runs a build on the threads of this process. What does not fit the heap goes to scratch files.
 */
public final class JvmEngine implements Engine, AutoCloseable {
  private final Workers workers;
  private final long heap;
  private final OptionalInt slots;
  private final StepMeter meter = new StepMeter();

  public JvmEngine(int threads) {
    this(threads, Runtime.getRuntime().maxMemory(), OptionalInt.empty());
  }

  /**
   * Creates an engine that plans for a heap of so many bytes, and perhaps for other slots than its
   * threads.
   */
  public JvmEngine(int threads, long heap, OptionalInt slots) {
    if (threads < 1 || threads > 4096) {
      throw KingpostException.badInput("--threads must be from 1 to 4096, not " + threads + ".");
    }
    workers = new Workers(threads);
    this.heap = heap;
    this.slots = slots;
  }

  @Override
  public String name() {
    return "jvm";
  }

  @Override
  public StepMeter meter() {
    return meter;
  }

  @Override
  public <T> T run(String scratchFolder, Stores stores, Function<Cluster, T> build) {
    try {
      return build.apply(new ThreadCluster(workers, heap, slots, scratchFolder, stores, meter));
    } catch (OutOfMemoryError e) {
      throw KingpostException.badInput(
          "The build ran out of its heap of "
              + Sizes.format(heap)
              + ". Raise -Xmx in KINGPOST_JAVA_OPTS, or lower --threads or --task-memory.");
    }
  }

  @Override
  public void close() {
    workers.close();
  }
}
