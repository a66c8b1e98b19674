package io.kingpost.pipeline;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Engine;
import io.kingpost.cluster.StageStore;
import io.kingpost.index.commit.Publication;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.parquet.DataFile;
import io.kingpost.pipeline.decompose.Lowering;
import io.kingpost.pipeline.decompose.Trussness;
import io.kingpost.pipeline.forest.Forests;
import io.kingpost.pipeline.ingest.Filters;
import io.kingpost.pipeline.ingest.Ingested;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.resume.Checkpoints;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.tree.Tree;
import io.kingpost.pipeline.write.SliceTables;
import io.kingpost.pipeline.write.TreeTables;
import io.kingpost.text.Sizes;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds an index and publishes it.
 *
 * <pre>
 * edges -> chunks -> dense ids -> slices -> trussness -> forests -> tree -> tables -> manifest
 * </pre>
 */
public final class IndexBuild {
  private final BuildOptions options;
  final SnapshotWriter writer;
  final Cluster cluster;
  final Planner planner;
  private final Consumer<String> progress;
  private final StageClock clock;
  private final Checkpoints checkpoints;

  /** How the snapshot was made, for {@code info}. */
  final Map<String, @Nullable Object> report = new LinkedHashMap<>();

  /** The input once it is read. */
  record Graph(List<IdRange> ids, Slices slices) {}

  /** Makes the snapshot from the graph, usually by {@link #tables}. */
  interface Ending {
    Manifest finish(IndexBuild build, Graph graph);
  }

  private IndexBuild(
      BuildOptions options,
      SnapshotWriter writer,
      Cluster cluster,
      Filters filters,
      StageClock clock,
      Consumer<String> progress) {
    this.options = options;
    this.writer = writer;
    this.cluster = cluster;
    this.clock = clock;
    this.progress = progress;
    planner = new Planner(options, cluster.resources(), filters.minCount());
    checkpoints = new Checkpoints(cluster, writer.data().stores(), writer.scratchPath());
  }

  /**
   * Publishes the snapshot that follows the current one, unless this run already has. A build that
   * fails leaves the index as it was.
   *
   * @param input asked for only if there is work to do
   * @param progress takes a line for each stage and round
   */
  public static Manifest run(
      Engine engine,
      Supplier<Input> input,
      IndexFolder folder,
      BuildOptions options,
      Consumer<String> progress) {
    long parent = folder.newestSnapshot();
    return Publication.once(
        folder,
        parent,
        options.runId(),
        progress,
        () -> after(parent, engine, input, folder, options, progress));
  }

  /** Publishes the snapshot that follows a given one, or fails if another writer has. */
  public static Manifest after(
      long parent,
      Engine engine,
      Supplier<Input> input,
      IndexFolder folder,
      BuildOptions options,
      Consumer<String> progress) {
    return after(parent, engine, input, folder, options, progress, IndexBuild::tables);
  }

  static Manifest after(
      long parent,
      Engine engine,
      Supplier<Input> input,
      IndexFolder folder,
      BuildOptions options,
      Consumer<String> progress,
      Ending ending) {
    StageClock clock = new StageClock(System.nanoTime(), progress);
    Input edges = input.get();
    try (SnapshotWriter writer = new SnapshotWriter(folder, parent)) {
      List<String> earlier = options.runId() == null ? List.of() : writer.earlierScratchPaths();
      Manifest manifest =
          engine.run(
              writer.scratchPath(),
              folder.stores(),
              cluster ->
                  new IndexBuild(options, writer, cluster, edges.filters(), clock, progress)
                      .build(engine.name(), edges, earlier, ending));
      writer.publish(manifest);
      NoTriangles.warn(folder, manifest, progress);
      if (options.runId() != null) {
        Checkpoints.deleteFolders(earlier, folder.stores(), options.runId());
      }
      return manifest;
    }
  }

  private Manifest build(String engine, Input input, List<String> earlier, Ending ending) {
    report.put("engine", engine);
    if (!input.recordedOptions().isEmpty()) {
      report.put("options", input.recordedOptions());
    }
    resume(input, earlier);
    try {
      return ending.finish(this, read(input));
    } catch (RuntimeException e) {
      boolean isFinal = e instanceof KingpostException known && !known.retryable();
      if (checkpoints.areSaved() && !isFinal) {
        writer.keepScratch();
      }
      throw e;
    }
  }

  /** Only a run with an id, and an input that can tell whether it has changed, can be resumed. */
  private void resume(Input input, List<String> earlier) {
    String runId = options.runId();
    Optional<String> identity = runId == null ? Optional.empty() : input.identity();
    if (runId != null && identity.isPresent()) {
      String all = identity.get() + " " + input.filters().identity() + " " + options;
      checkpoints
          .resume(runId, all, planner.taskMemory(), earlier, progress)
          .ifPresent(step -> report.put("resumed_from", step));
    }
  }

  private Graph read(Input input) {
    Ingested read =
        checkpoints.stage(
            "read", Ingested.class, () -> Ingested.of(cluster, planner, input, progress));
    Slices slices = read.slices();
    // No other pass has more.
    int stripes = planner.stripes(slices, Planner.Pass.LINK).count();
    report.putAll(read.dropped());
    report.put("task_memory", planner.taskMemory());
    report.put("slots", planner.slots());
    report.put("stripes", stripes);
    clock.end(
        "read",
        "Read "
            + slices.vertexCount()
            + " vertices and "
            + slices.arcCount() / 2
            + " edges, less "
            + read.dropped().get("self_loops")
            + " self-loops and "
            + read.dropped().get("duplicates")
            + " duplicates");
    progress.accept(
        "Plan: "
            + (planner.peelsWhole(slices) ? "the graph fits one task; " : "")
            + "stripes "
            + stripes
            + ", slices "
            + slices.count()
            + ", slots "
            + planner.slots()
            + ", task memory "
            + Sizes.format(planner.taskMemory()));
    return new Graph(read.ids(), slices);
  }

  /** Runs the stages after reading. */
  Manifest tables(Graph graph) {
    Slices slices = graph.slices();
    if (options.graphOnly()) {
      report.put("rounds", 0);
      return manifest(
          slices, null, SliceTables.writeGraphOnly(cluster, writer.data(), slices, graph.ids()));
    }
    Trussness trussness = checkpoints.stage("decompose", Trussness.class, () -> decompose(slices));
    report.put("rounds", trussness.roundMillis().size());
    report.put("round_millis", trussness.roundMillis());
    clock.end(
        "decompose",
        "Found the trussness of every edge, from " + trussness.triangles() + " triangles",
        trussness.witnesses().nanos());

    Forests forests =
        checkpoints.stage(
            "forests", Forests.class, () -> Forests.of(cluster, planner, slices, trussness));
    discard(trussness.witnesses().bySlice().stream());
    clock.end("forests", "Built each vertex's forest");

    Tree tree =
        checkpoints.stage(
            "tree", Tree.class, () -> Tree.of(cluster, planner, slices, graph.ids(), forests));
    Tree.Communities communities = tree.communities();
    clock.end("tree", "Found " + communities.count() + " distinct communities");

    Manifest.Truss truss =
        new Manifest.Truss(
            trussness.triangles(), communities.edgesByTrussness(), communities.count());
    return manifest(slices, truss, write(graph, forests, tree));
  }

  private Trussness decompose(Slices graph) {
    if (planner.peelsWhole(graph)) {
      return Trussness.inOneTask(cluster, graph);
    }
    Lowering lowering =
        checkpoints.stage(
            "counting", Lowering.class, () -> Lowering.start(cluster, planner, graph, progress));
    return lowering.finish(cluster, planner, graph, progress, checkpoints::save);
  }

  private Map<String, List<DataFile>> write(Graph graph, Forests forests, Tree tree) {
    DataFolder data = writer.data();
    discard(graph.ids().stream().map(IdRange::hashes));
    Map<String, List<DataFile>> tables =
        SliceTables.write(cluster, data, graph.slices(), graph.ids(), forests, tree);
    discard(graph.ids().stream().map(IdRange::ids));
    discard(forests.bySlice().stream().map(Forests.Stored::branches));
    discard(forests.trussness().bySlice().stream());
    tables.put(
        Tables.Communities.SCHEMA.name(),
        List.of(TreeTables.writeCommunities(cluster, data, tree)));
    tables.put(
        Tables.Edges.SCHEMA.name(),
        TreeTables.writeEdges(cluster, planner, data, graph.slices(), tree));
    return tables;
  }

  /** Makes room on the disk, unless a build that resumes would need these. */
  private void discard(Stream<StageStore.Ref> packets) {
    if (!checkpoints.areSaved()) {
      packets.forEach(cluster.scratch()::delete);
    }
  }

  private Manifest manifest(
      Slices slices, Manifest.@Nullable Truss truss, Map<String, List<DataFile>> tables) {
    clock.end("write", "Wrote the tables");
    report.put("shuffled_bytes", cluster.shuffledBytes());
    report.put("seconds", clock.seconds());
    return new Manifest(
        writer.number(),
        writer.uniqueId(),
        options.runId(),
        Instant.now().toString(),
        slices.vertexCount(),
        slices.arcCount() / 2,
        truss,
        report,
        tables);
  }
}
