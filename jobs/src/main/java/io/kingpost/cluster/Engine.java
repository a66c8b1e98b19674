package io.kingpost.cluster;

import io.kingpost.store.Stores;
import java.util.function.Function;

/** A way to run builds. */
public interface Engine {
  /** Returns the name that {@code --engine} has for it. */
  String name();

  /** Returns the meter of its running step. By default that never shows one. */
  default StepMeter meter() {
    return new StepMeter();
  }

  /** Gives a cluster to one build. It may keep its scratch files in the given folder. */
  <T> T run(String scratchFolder, Stores stores, Function<Cluster, T> build);
}
