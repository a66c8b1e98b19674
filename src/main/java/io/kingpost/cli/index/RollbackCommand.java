package io.kingpost.cli.index;

import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.update.Rollback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kingpost rollback}. */
@Command(
    name = "rollback",
    description = "Publishes a new snapshot with the contents of an earlier one.",
    footer = "  kingpost rollback --index idx --to 41")
public final class RollbackCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "N",
      description = "The snapshot to go back to. It must not have expired.")
  private long snapshot;

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      description = "Names this run. If it has already published, nothing is done.")
  private @Nullable String runId;

  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) {
    output.print(Rollback.to(snapshot, index.folder(), runId, streams::say), streams);
  }
}
