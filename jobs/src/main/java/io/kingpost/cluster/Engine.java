package io.kingpost.cluster;

import io.kingpost.store.Stores;
import java.util.function.Function;

/** A way to run builds. */
public interface Engine {
  /** Returns the name that {@code --engine} has for it. */
  String name();

  /** Gives a cluster to one build. It may keep its scratch files in the given folder. */
  <T> T run(String scratchFolder, Stores stores, Function<Cluster, T> build);
}
