package io.kingpost.engine.spark;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.ScratchFiles;
import io.kingpost.parallel.Workers;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import org.apache.spark.SparkEnv;

/**
 * Gives a task its site, in whatever executor it runs.
 *
 * @param scratchFolder the build's own, so its last part is unique
 */
record TaskSites(String scratchFolder, Stores stores) implements Serializable {
  /** Runs a task on so many threads. */
  <T> T run(int part, int threads, Cluster.Task<T> task) {
    try (Workers workers = new Workers(threads)) {
      Path copies = Stores.isLocal(scratchFolder) ? null : localCopies();
      return task.run(
          part,
          new Cluster.Site(
              new ScratchFiles(stores.of(scratchFolder), scratchFolder, copies), workers));
    }
  }

  /** Returns the folder for copies, among those that Spark clears when the executor ends. */
  private Path localCopies() {
    Path local = SparkEnv.get().blockManager().diskBlockManager().localDirs()[0].toPath();
    return local.resolve("kingpost-" + scratchFolder.substring(scratchFolder.lastIndexOf('/') + 1));
  }

  void deleteLocalCopies() {
    String copies = localCopies().toString();
    try {
      stores.of(copies).delete(copies);
    } catch (IOException ignored) {
      // Another task of this executor is deleting them too.
    }
  }
}
