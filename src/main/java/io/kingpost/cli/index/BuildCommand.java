package io.kingpost.cli.index;

import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.pipeline.IndexBuild;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kingpost build}. */
@Command(
    name = "build",
    description = "Builds the index of a graph, and publishes it as a new snapshot.",
    footer = {
      "  kingpost build edges.csv --index idx",
      "  kingpost build 'days/*.tsv.gz' --index idx --engine jvm",
      "  kingpost build hdfs:///edges --index hdfs:///idx --master yarn --executor-memory 8g"
    })
public final class BuildCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Files, folders or globs of edges, or table:NAME from Spark's catalog.")
  private List<String> inputs = new ArrayList<>();

  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = "--graph-only",
      description = "Stores the graph without peeling it; enough for max-truss.")
  private boolean graphOnly;

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      description = "Names this run. If it has already published, nothing is done.")
  private @Nullable String runId;

  @Mixin private final EngineOptions engine = new EngineOptions();
  @Mixin private final GraphOptions graph = new GraphOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) {
    BuildOptions options = engine.buildOptions(graphOnly, runId);
    IndexFolder folder = index.folder();
    Supplier<Input> input = () -> graph.input(inputs, engine, folder.stores());
    Manifest built =
        engine.run(index, chosen -> IndexBuild.run(chosen, input, folder, options, streams::say));
    output.print(built, streams);
  }
}
