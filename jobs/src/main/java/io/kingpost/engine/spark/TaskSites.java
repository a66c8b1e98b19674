package io.kingpost.engine.spark;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.LocalCopies;
import io.kingpost.cluster.Resources;
import io.kingpost.cluster.ScratchFiles;
import io.kingpost.cluster.SharedValues;
import io.kingpost.parallel.Workers;
import io.kingpost.store.Stores;
import java.io.File;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;

/**
 * Gives a task its site, in whatever executor it runs.
 *
 * @param scratchFolder the build's own
 * @param cpus the cores of one slot
 */
record TaskSites(String scratchFolder, Stores stores, Resources resources, int cpus)
    implements Cluster.Sites {
  /** What this executor keeps for each running build, under its scratch folder. */
  private static final Map<String, Kept> BUILDS = new ConcurrentHashMap<>();

  private record Kept(SharedValues shared, LocalCopies copies) {}

  @Override
  public <T> T run(int part, int parts, Cluster.Task<T> task) {
    Kept kept = BUILDS.computeIfAbsent(scratchFolder, any -> startKeeping());
    kept.shared.enterStep(TaskContext.get().stageId());
    LocalCopies copies = Stores.isLocal(scratchFolder) ? null : kept.copies;
    try (Workers workers = new Workers(cpus * resources.threads(parts))) {
      ScratchFiles scratch = new ScratchFiles(stores.of(scratchFolder), scratchFolder, copies);
      return task.run(part, new Cluster.Site(scratch, workers, kept.shared, share -> {}));
    }
  }

  /** Copies may take a quarter of the free disk. */
  private static Kept startKeeping() {
    File local = localFolder();
    return new Kept(
        new SharedValues(2 * Resources.cacheOf(Runtime.getRuntime().maxMemory())),
        new LocalCopies(
            local.toPath().resolve("kingpost-" + UUID.randomUUID()), local.getUsableSpace() / 4));
  }

  /** Returns a folder on this executor's disk, which Spark clears when the executor ends. */
  static File localFolder() {
    return SparkEnv.get().blockManager().diskBlockManager().localDirs()[0];
  }

  /** Frees what this executor has kept for the build. */
  void forget() {
    Kept kept = BUILDS.remove(scratchFolder);
    if (kept != null) {
      kept.copies.clear();
    }
  }
}
