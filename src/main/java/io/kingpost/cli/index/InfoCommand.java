package io.kingpost.cli.index;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kingpost info}. */
@Command(
    name = "info",
    description = "Shows a snapshot's counts, and how it was made.",
    footer = {
      "  kingpost info --index idx",
      "  kingpost info --index idx --run-id 2026-03-01 --output json"
    })
public final class InfoCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      description = "Shows the snapshot that this run published; exits with 3 if there is none.")
  private @Nullable String runId;

  @Mixin private final ReaderOptions reader = new ReaderOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) {
    if (runId != null && reader.snapshot().isPresent()) {
      throw KingpostException.badInput("--run-id and --snapshot both choose a snapshot. Give one.");
    }
    IndexFolder folder = index.folder();
    output.print(
        runId == null ? folder.manifest(reader.snapshot()) : ofRun(folder, runId), streams);
  }

  private static Manifest ofRun(IndexFolder folder, String runId) {
    return folder
        .manifestOfRun(runId)
        .orElseThrow(
            () ->
                KingpostException.badIndex(
                    "Run '"
                        + runId
                        + "' published no snapshot at "
                        + folder.path()
                        + ". Check --index and --run-id, or start that run again."));
  }
}
