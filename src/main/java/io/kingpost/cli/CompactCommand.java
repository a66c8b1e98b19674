package io.kingpost.cli;

import io.kingpost.build.BuildOptions;
import io.kingpost.build.IndexUpkeep;
import io.kingpost.index.IndexReader;
import io.kingpost.index.Manifest;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kingpost compact}. */
@Command(
    name = "compact",
    description = "Folds the updates into fresh tables, and publishes them as a new snapshot.",
    footer = {"  kingpost compact --index idx", "  kingpost compact --index idx --engine jvm"})
final class CompactCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();
  @Mixin private final PublishOptions publishing = new PublishOptions();
  @Mixin private final EngineOptions engine = new EngineOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  protected void run(Streams streams) {
    BuildOptions options = engine.buildOptions(false, publishing.runId());
    Function<IndexReader, Manifest> compaction =
        parent ->
            engine.run(
                index, chosen -> new IndexUpkeep(parent, chosen, options, streams::say).compact());
    output.print(publishing.publish(index, streams, compaction), streams);
  }
}
