package io.kingpost.pipeline;

import io.kingpost.cluster.Engine;
import io.kingpost.index.IndexReader;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.parallel.Workers;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.TableSchema;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.search.maxtruss.Resaving;
import io.kingpost.update.ChangeLimit;
import io.kingpost.update.Edits;
import io.kingpost.update.Rebuilder;
import io.kingpost.update.Updater;
import io.kingpost.update.WorkLimit;
import io.kingpost.update.repair.RepairBudget;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The changes to an index that take an engine: compaction, the rebuild of an update, and bringing
 * it to a whole new edge list. All keep its kind, full or graph-only, and a saved kmax-truss.
 */
public final class IndexUpkeep {
  /** Overlays that change more than one edge in so many would have to be compacted at once. */
  private static final int EDGES_PER_CHANGE = 4;

  private static final int BYTES_PER_CHANGE = 1024;
  private static final int MOST_CHANGES = 1 << 22;

  private final long start = System.nanoTime();
  private final IndexReader parent;
  private final Engine engine;
  private final BuildOptions options;
  private final Consumer<String> progress;

  /**
   * Prepares to publish the snapshot that follows an open one.
   *
   * @param options its choice of graph-only is ignored, since the parent decides that
   */
  public IndexUpkeep(
      IndexReader parent, Engine engine, BuildOptions options, Consumer<String> progress) {
    this.parent = parent;
    this.engine = engine;
    this.options = options.withGraphOnly(parent.manifest().truss() == null);
    this.progress = progress;
  }

  /** Publishes the same graph in tables that equal those of a build, with no overlays. */
  public Manifest compact() {
    if (parent.manifest().overlayBytes() == 0) {
      progress.accept("There are no overlays; the new snapshot shares all its tables");
      return new Updater(parent).commit(options.runId());
    }
    Map<String, @Nullable Object> report = new LinkedHashMap<>();
    if (!parent.manifest().options().isEmpty()) {
      report.put(Manifest.OPTIONS, parent.manifest().options());
    }
    return build(Edits.NONE, report, (next, data) -> Resaving.afterCompaction(parent, next, data));
  }

  /** Publishes an update as fresh tables, under the plan's run id. */
  public static Manifest rebuild(
      Rebuilder.Request request, Engine engine, BuildOptions plan, Consumer<String> progress) {
    Map<String, @Nullable Object> report = new LinkedHashMap<>(request.report());
    report.put("rebuilt", true);
    return new IndexUpkeep(request.parent(), engine, plan, progress)
        .build(
            request.edits(),
            report,
            (next, data) -> Resaving.afterRebuild(request.parent(), next, data));
  }

  /**
   * Builds the parent's graph with some edits.
   *
   * @param report overrides fields of the build's own
   * @param resaving adds the kmax-truss, if the parent has saved one
   */
  private Manifest build(
      Edits edits,
      Map<String, @Nullable Object> report,
      BiFunction<Manifest, DataFolder, Manifest> resaving) {
    if (edits.leaveNothingOf(parent.manifest())) {
      try (SnapshotWriter writer =
          new SnapshotWriter(parent.folder(), parent.manifest().snapshot())) {
        Manifest next = resaving.apply(emptyTables(writer, report), writer.data());
        writer.publish(next);
        return next;
      }
    }
    return publish(
        () -> new SnapshotInput(parent, edits),
        (build, graph) -> {
          build.report.putAll(report);
          return resaving.apply(build.tables(graph), build.writer.data());
        });
  }

  /** Publishes the graph of an input: as overlays if the repair is cheap, and else by a build. */
  public Manifest updateTo(Supplier<Input> input, ChangeLimit limit) {
    return publish(input, (build, graph) -> repairOrRebuild(build, graph, limit));
  }

  private Manifest publish(Supplier<Input> input, IndexBuild.Ending ending) {
    return IndexBuild.after(
        parent.manifest().snapshot(), engine, input, parent.folder(), options, progress, ending);
  }

  private Manifest repairOrRebuild(IndexBuild build, IndexBuild.Graph graph, ChangeLimit allowed) {
    Manifest before = parent.manifest();
    long work = WorkLimit.of(before, graph.slices().vertexCount(), graph.slices().arcCount() / 2);
    long worthwhile = Math.min(WorkLimit.mostChanges(work), before.edges() / EDGES_PER_CHANGE);
    long affordable = Math.min(parent.workSpace() / BYTES_PER_CHANGE, MOST_CHANGES);
    int limit = (int) Math.min(worthwhile, affordable);
    Differences found =
        Differences.of(build.cluster, SnapshotInput.forTasks(parent, build.planner), graph, limit);
    build.report.put("inserted", found.insertedCount());
    build.report.put("deleted", found.deletedCount());
    progress.accept(
        "Compared with snapshot "
            + before.snapshot()
            + ", "
            + found.insertedCount()
            + " edges are new and "
            + found.deletedCount()
            + " are gone");
    allowed.check(before, found.insertedCount(), found.deletedCount());
    long changes = found.insertedCount() + found.deletedCount();
    boolean forMemory = changes <= worthwhile;
    if (changes <= limit) {
      try {
        return repair(found, build, work);
      } catch (RepairBudget.Exceeded e) {
        forMemory = e.ofMemory();
      }
    }
    progress.accept(Updater.rebuilding(forMemory));
    build.report.put("rebuilt", true);
    return Resaving.afterRebuild(parent, build.tables(graph), build.writer.data());
  }

  private Manifest repair(Differences found, IndexBuild build, long workLimit) {
    Updater updater = new Updater(parent);
    updater.report().addReading(build.report, start);
    updater.delete(found.deleted());
    updater.insertAll(found.inserted());
    return updater.repair(build.writer, options.runId(), workLimit);
  }

  /** A build refuses an input with no edge, but updates can leave an index with none. */
  private Manifest emptyTables(SnapshotWriter writer, Map<String, @Nullable Object> report) {
    Map<String, @Nullable Object> build = new Updater(parent).report().describe(0);
    build.putAll(report);
    Map<String, List<DataFile>> tables = new LinkedHashMap<>();
    try (Workers workers = new Workers(1)) {
      for (TableSchema schema : Tables.of(options.graphOnly())) {
        tables.put(schema.name(), List.of(writer.data().write(schema, 0, 0, List.of(), workers)));
      }
    }
    return new Manifest(
        writer.number(),
        writer.uniqueId(),
        options.runId(),
        Instant.now().toString(),
        0,
        0,
        options.graphOnly() ? null : new Manifest.Truss(0, new TreeMap<>(), 0),
        build,
        tables);
  }
}
