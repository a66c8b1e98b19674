package io.kingpost.pipeline;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Engine;
import io.kingpost.index.IndexReader;
import io.kingpost.index.SnapshotAddress;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.parallel.Workers;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.TableSchema;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.search.maxtruss.Resaving;
import io.kingpost.update.SnapshotEdges;
import io.kingpost.update.Updater;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The two changes to an index that take an engine: compaction, and bringing it to a whole new edge
 * list. Both keep its kind, full or graph-only, and a saved kmax-truss.
 */
public final class IndexUpkeep {
  /** One change takes about as long as building so many edges. */
  private static final int EDGES_PER_CHANGE = 1000;

  /** So many changes take less than a build's fixed costs, unless they are much of the graph. */
  private static final int FEW_CHANGES = 1000;

  private static final int BYTES_PER_CHANGE = 1024;
  private static final int MOST_CHANGES = 1 << 22;
  private static final int LEAST_SPLIT_ARCS = 1 << 20;
  private static final int MOST_SPLIT_ARCS = 1 << 26;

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
    if (parent.manifest().edges() == 0) {
      try (SnapshotWriter writer =
          new SnapshotWriter(parent.folder(), parent.manifest().snapshot())) {
        Manifest next = Resaving.afterCompaction(parent, emptyTables(writer), writer.data());
        writer.publish(next);
        return next;
      }
    }
    return publish(
        () -> this::readParent,
        (build, graph) ->
            Resaving.afterCompaction(parent, build.tables(graph), build.writer.data()));
  }

  /** Publishes the graph of an input: as overlays if few edges differ, and else by a build. */
  public Manifest updateTo(Supplier<Input> input) {
    return publish(input, this::applyOrRebuild);
  }

  private Manifest publish(Supplier<Input> input, IndexBuild.Ending ending) {
    return IndexBuild.after(
        parent.manifest().snapshot(), engine, input, parent.folder(), options, progress, ending);
  }

  private Manifest applyOrRebuild(IndexBuild build, IndexBuild.Graph graph) {
    long edges = parent.manifest().edges();
    long worthwhile = Math.max(edges / EDGES_PER_CHANGE, Math.min(edges / 4, FEW_CHANGES));
    long affordable = Math.min(parent.workSpace() / BYTES_PER_CHANGE, MOST_CHANGES);
    int limit = (int) Math.min(worthwhile, affordable);
    Differences found =
        Differences.of(
            build.cluster, SnapshotAddress.of(parent, readerMemory(build.planner)), graph, limit);
    build.report.put("rebuilt", false);
    build.report.put("inserted", found.insertedCount());
    build.report.put("deleted", found.deletedCount());
    progress.accept(
        "Compared with snapshot "
            + parent.manifest().snapshot()
            + ", "
            + found.insertedCount()
            + " edges are new and "
            + found.deletedCount()
            + " are gone");
    long changes = found.insertedCount() + found.deletedCount();
    if (changes > worthwhile) {
      progress.accept("Rebuilding the index: past " + worthwhile + " changes, that is cheaper");
    } else {
      Optional<Manifest> applied = changes > limit ? Optional.empty() : apply(found, build);
      if (applied.isPresent()) {
        return applied.get();
      }
      progress.accept("Rebuilding the index: the repairs do not fit --memory");
    }
    build.report.put("rebuilt", true);
    return Resaving.afterRebuild(parent, build.tables(graph), build.writer.data());
  }

  private Optional<Manifest> apply(Differences found, IndexBuild build) {
    Updater updater = new Updater(parent);
    updater.report().addReading(build.report, start);
    try {
      updater.delete(found.deleted());
      updater.insertAll(found.inserted());
      return Optional.of(updater.write(build.writer, options.runId()));
    } catch (KingpostException e) {
      if (updater.isOverBudget()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** A task's own arrays take three quarters of its memory, which leaves the rest to its reader. */
  private static long readerMemory(Planner planner) {
    return Math.max(planner.taskMemory() / 4, IndexReader.MIN_MEMORY);
  }

  private Input.Read readParent(Cluster cluster, Planner planner, Consumer<String> notes) {
    long share = parent.manifest().edges() / cluster.resources().slots();
    long arcs = Math.min(Math.max(share, LEAST_SPLIT_ARCS), MOST_SPLIT_ARCS);
    return Input.of(
            new SnapshotEdges(parent, arcs, readerMemory(planner)), parent.folder().stores())
        .read(cluster, planner, notes);
  }

  /** A build refuses an input with no edge, but updates can leave an index with none. */
  private Manifest emptyTables(SnapshotWriter writer) {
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
        parent.manifest().truss(),
        new Updater(parent).report().describe(),
        tables);
  }
}
