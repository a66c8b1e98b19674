package io.kingpost.pipeline;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Engine;
import io.kingpost.index.commit.Publication;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.parquet.DataFile;
import io.kingpost.pipeline.decompose.Trussness;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.DenseIds;
import io.kingpost.pipeline.ingest.Filters;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.ingest.ListMerging;
import io.kingpost.pipeline.ingest.Pruning;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.pipeline.stripe.Striping;
import io.kingpost.pipeline.tree.Forests;
import io.kingpost.pipeline.tree.Tree;
import io.kingpost.pipeline.write.StripeTables;
import io.kingpost.pipeline.write.TreeTables;
import io.kingpost.text.Sizes;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds an index and publishes it.
 *
 * <pre>
 * edges -> chunks -> dense ids -> stripes -> trussness -> forests -> tree -> tables -> manifest
 * </pre>
 */
public final class IndexBuild {
  private final BuildOptions options;
  final SnapshotWriter writer;
  final Cluster cluster;
  final Planner planner;
  private final Consumer<String> progress;
  private final StageClock clock;

  /** How the snapshot was made, for {@code info}. */
  final Map<String, @Nullable Object> report = new LinkedHashMap<>();

  /** The input once it is read. */
  record Graph(List<IdRange> ids, Stripes stripes, Planner.Plan plan) {}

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
      Manifest manifest =
          engine.run(
              writer.scratchPath(),
              folder.stores(),
              cluster ->
                  new IndexBuild(options, writer, cluster, edges.filters(), clock, progress)
                      .build(engine.name(), edges, ending));
      writer.publish(manifest);
      return manifest;
    }
  }

  private Manifest build(String engine, Input input, Ending ending) {
    report.put("engine", engine);
    if (!input.recordedOptions().isEmpty()) {
      report.put("options", input.recordedOptions());
    }
    return ending.finish(this, read(input));
  }

  /** Runs the stages after reading. */
  Manifest tables(Graph graph) {
    Stripes stripes = graph.stripes();
    if (options.graphOnly()) {
      report.put("rounds", 0);
      return manifest(
          stripes, null, StripeTables.writeGraphOnly(cluster, writer.data(), stripes, graph.ids()));
    }

    Trussness trussness =
        graph.plan().whole()
            ? Trussness.inOneTask(cluster, stripes)
            : Trussness.inRounds(cluster, planner, graph.plan(), stripes, progress);
    report.put("rounds", trussness.roundMillis().size());
    report.put("round_millis", trussness.roundMillis());
    clock.end(
        "decompose",
        "Found the trussness of every edge, from " + trussness.triangles() + " triangles");

    Forests forests = Forests.of(cluster, stripes, trussness);
    clock.end("forests", "Built each vertex's forest");

    Tree tree = Tree.of(cluster, planner, forests, graph.ids(), progress);
    int communities = tree.communities().size();
    clock.end("tree", "Found " + communities + " distinct communities");

    Manifest.Truss truss =
        new Manifest.Truss(
            trussness.triangles(), tree.edgesByTrussness(stripes.arcCount() / 2), communities);
    return manifest(stripes, truss, write(graph, forests, tree));
  }

  private Graph read(Input input) {
    Input.Read read = input.read(cluster, planner, progress);
    ChunkWriter.Written written = read.written();
    if (written.chunks().isEmpty()) {
      throw KingpostException.badInput(
          "The input has no edge between two different vertices ("
              + written.loops()
              + " self-loops). Check its columns and any filters.");
    }
    DenseIds dense = DenseIds.of(cluster, planner, written.chunks());
    ListMerging all = ListMerging.of(cluster, written.chunks(), dense, planner.minCount());
    Map<String, Long> dropped = new LinkedHashMap<>(read.dropped());
    Pruning kept = new Pruning(dense.ranges(), all).filter(cluster, input.filters(), dropped);
    ListMerging merged = kept.merged();
    long arcs = merged.pieces().arcCount();
    Planner.Plan plan = planner.plan(kept.vertexCount(), arcs, merged.maxDegree());
    Stripes stripes = Striping.of(cluster, merged.pieces(), plan.stripes());

    long duplicates = written.edges() - (all.pieces().arcCount() + all.rareArcs()) / 2;
    report.put("self_loops", written.loops());
    report.put("duplicates", duplicates);
    report.put("skipped_lines", 0);
    report.putAll(dropped);
    sayWhatWasLeftOut(dropped, input.filters());
    report.put("task_memory", planner.taskMemory());
    report.put("stripes", plan.stripes());
    clock.end(
        "read",
        "Read "
            + kept.vertexCount()
            + " vertices and "
            + arcs / 2
            + " edges, less "
            + written.loops()
            + " self-loops and "
            + duplicates
            + " duplicates");
    progress.accept(
        plan.whole()
            ? "Plan: the graph fits one task"
            : "Plan: "
                + plan.stripes()
                + " stripes, for tasks of "
                + Sizes.format(planner.taskMemory())
                + " and a highest degree of "
                + merged.maxDegree());
    return new Graph(kept.ids(), stripes, plan);
  }

  private void sayWhatWasLeftOut(Map<String, Long> dropped, Filters filters) {
    StringJoiner line = new StringJoiner(", ", "Left out: ", "").setEmptyValue("");
    dropped.forEach(
        (what, count) -> {
          // A list that matches no vertex is more likely a mistake than a filter that removes
          // nothing.
          if (what.equals("excluded_vertices")) {
            line.add("excluded vertices " + count + " of " + filters.excluded().size() + " listed");
          } else if (count > 0) {
            line.add(what.replace('_', ' ') + " " + count);
          }
        });
    if (line.length() > 0) {
      progress.accept(line.toString());
    }
  }

  private Map<String, List<DataFile>> write(Graph graph, Forests forests, Tree tree) {
    DataFolder data = writer.data();
    Map<String, List<DataFile>> tables =
        StripeTables.write(cluster, data, forests, graph.ids(), tree);
    forests.byStripe().forEach(cluster.scratch()::delete);
    forests.trussness().byStripe().forEach(cluster.scratch()::delete);
    tables.put(Tables.Communities.SCHEMA.name(), List.of(TreeTables.writeCommunities(data, tree)));
    int rowsPerPart = planner.edgeRowsPerPart(graph.plan());
    tables.put(
        Tables.Edges.SCHEMA.name(),
        TreeTables.writeEdges(cluster, data, graph.stripes(), tree, rowsPerPart));
    return tables;
  }

  private Manifest manifest(
      Stripes stripes, Manifest.@Nullable Truss truss, Map<String, List<DataFile>> tables) {
    clock.end("write", "Wrote the tables");
    report.put("shuffled_bytes", cluster.shuffledBytes());
    report.put("seconds", clock.seconds());
    return new Manifest(
        writer.number(),
        writer.uniqueId(),
        options.runId(),
        Instant.now().toString(),
        stripes.vertexCount(),
        stripes.arcCount() / 2,
        truss,
        report,
        tables);
  }
}
