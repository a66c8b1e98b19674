package io.kingpost.cli.index;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cluster.Engine;
import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.engine.spark.OwnSession;
import io.kingpost.engine.spark.SparkEngine;
import io.kingpost.engine.spark.SparkTables;
import io.kingpost.input.InputOptions;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.ingest.RowInput;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import io.kingpost.text.Sizes;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how a command that builds tables runs. */
final class EngineOptions {
  private static final int MAX_SLOTS = 100_000;

  private enum Kind {
    SPARK,
    JVM
  }

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "spark (default), or jvm to build on this machine without Spark.")
  private Kind kind = Kind.SPARK;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Spark's master. Default: local[*]. A cluster takes spark-submit's options too.")
  private @Nullable String master;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "For --engine jvm. Default: one a core.")
  private @Nullable Integer threads;

  @Option(
      names = "--task-memory",
      paramLabel = "SIZE",
      description = "What one task may use, such as 1g. Default: a safe share of its heap.")
  private @Nullable String taskMemory;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Plans for N task slots. Default: those that the cluster has, or will bring.")
  private @Nullable Integer slots;

  @Option(
      names = "--stripes",
      paramLabel = "N",
      description = "Forces the partitioned plan, with N stripes. Default: as --task-memory needs.")
  private @Nullable Integer stripes;

  @Option(
      names = "--tree-memory",
      paramLabel = "SIZE",
      description =
          "Past this much memory, a step of the tree spills to disk. Default: half an executor's.")
  private @Nullable String treeMemory;

  BuildOptions buildOptions(boolean graphOnly, @Nullable String runId) {
    return new BuildOptions(
        stripes,
        taskMemory == null ? null : Sizes.parse(taskMemory),
        treeMemory == null ? null : Sizes.parse(treeMemory),
        graphOnly,
        runId);
  }

  /** Opens files or tables. Without Spark, those that only it reads are refused. */
  RowInput input(List<String> inputs, InputOptions options, Stores stores) {
    Optional<String> format =
        kind == Kind.SPARK ? EdgeFiles.sparkFormat(inputs, options, stores) : Optional.empty();
    return format.isPresent()
        ? new SparkTables(format.get(), inputs, options, stores)
        : Input.ofFiles(inputs, options, stores);
  }

  /** Runs work on the chosen engine. Spark starts only when the work first needs it. */
  <T> T run(IndexOptions index, Function<Engine, T> work) {
    if (slots != null && (slots < 1 || slots > MAX_SLOTS)) {
      throw KingpostException.badInput(
          "--slots must be from 1 to " + MAX_SLOTS + ", not " + slots + ".");
    }
    OptionalInt planned = slots == null ? OptionalInt.empty() : OptionalInt.of(slots);
    if (kind == Kind.JVM) {
      if (master != null) {
        throw KingpostException.badInput("--engine jvm runs in this process. Drop it or --master.");
      }
      try (JvmEngine engine =
          new JvmEngine(
              threads == null ? Runtime.getRuntime().availableProcessors() : threads,
              Runtime.getRuntime().maxMemory(),
              planned)) {
        return shown(engine, work);
      }
    }
    if (threads != null) {
      throw KingpostException.badInput(
          "--threads is for --engine jvm. With Spark, write --master local[" + threads + "].");
    }
    try (OwnSession session = new OwnSession(master, index.conf())) {
      return shown(new SparkEngine(session, planned), work);
    }
  }

  private static <T> T shown(Engine engine, Function<Engine, T> work) {
    try (ProgressDisplay unused = ProgressDisplay.of(engine.meter())) {
      return work.apply(engine);
    }
  }
}
