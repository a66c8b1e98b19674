package io.kingpost.cli.index;

import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Manifest;
import io.kingpost.pipeline.IndexUpkeep;
import io.kingpost.pipeline.plan.BuildOptions;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kingpost compact}. */
@Command(
    name = "compact",
    description = "Folds the updates into fresh tables, and publishes them as a new snapshot.",
    footer = {"  kingpost compact --index idx", "  kingpost compact --index idx --engine jvm"})
public final class CompactCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();
  @Mixin private final PublishOptions publishing = new PublishOptions();
  @Mixin private final EngineOptions engine = new EngineOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) {
    BuildOptions options = engine.buildOptions(false, publishing.runId());
    Function<IndexReader, Manifest> compaction =
        parent ->
            engine.run(
                index, chosen -> new IndexUpkeep(parent, chosen, options, streams::say).compact());
    output.print(publishing.publish(index, streams, compaction), streams);
  }
}
