package io.kingpost.cli.export;

import io.kingpost.KingpostException;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses a snapshot by the run that published it, which suits a task that may be run again. */
final class RunOption {
  @Option(
      names = "--run-id",
      paramLabel = "ID",
      description = "Reads the snapshot that this run published.")
  private @Nullable String runId;

  /**
   * Returns the snapshot of the run, else that of the number, else the newest.
   *
   * @param flag the option that gave the number
   */
  Manifest snapshot(IndexFolder folder, OptionalLong number, String flag) {
    if (runId == null) {
      return folder.manifest(number);
    } else if (number.isPresent()) {
      throw KingpostException.badInput(
          "--run-id and " + flag + " both choose a snapshot. Give one.");
    }
    Optional<Manifest> published = folder.manifestOfRun(runId);
    if (published.isEmpty()) {
      throw KingpostException.badIndex(
          "Run '%s' published no snapshot at %s. Check --index and --run-id."
              .formatted(runId, folder.path()));
    }
    // Reading it by its number refuses one that has expired.
    return folder.manifest(OptionalLong.of(published.get().snapshot()));
  }
}
