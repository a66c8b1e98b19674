package io.kingpost.cli.index;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.index.commit.Expiry;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kingpost expire}. */
@Command(
    name = "expire",
    description = "Deletes older snapshots, and the files that failed or killed writers left.",
    footer = {
      "  kingpost expire --index idx --keep 7",
      "  kingpost expire --index idx --keep 1 --dry-run"
    })
public final class ExpireCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = "--keep",
      required = true,
      paramLabel = "N",
      description = "How many of the newest snapshots stay; at least 1.")
  private long keep;

  @Option(names = "--dry-run", description = "Reports what would go, and changes nothing.")
  private boolean dryRun;

  @Option(
      names = "--idle-hours",
      paramLabel = "N",
      description =
          "On a store without file locks, a writer counts as dead after N idle hours."
              + " Default: 24.")
  private int idleHours = 24;

  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) {
    if (idleHours < 0) {
      throw KingpostException.badInput("--idle-hours must be 0 or more, not " + idleHours + ".");
    }
    Expiry.Result result =
        new Expiry(index.folder(), keep, Duration.ofHours(idleHours), dryRun).run();
    for (String writer : result.writersLeft()) {
      streams.say("Left the files of writer " + writer + ", which may be running");
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kept", result.kept());
    fields.put("expired", result.expired());
    fields.put("deleted_files", result.files());
    fields.put("deleted_bytes", result.bytes());
    fields.put("writers_left", result.writersLeft().size());
    fields.put("dry_run", dryRun);
    output.print(fields, streams);
  }
}
