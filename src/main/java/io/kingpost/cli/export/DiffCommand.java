package io.kingpost.cli.export;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.Parsing;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.diff.Diff;
import io.kingpost.diff.KeyFile;
import io.kingpost.diff.Keys;
import io.kingpost.export.Export;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kingpost diff}. */
@Command(
    name = "diff",
    description =
        "Says which communities are new, gone, changed, merged or split between snapshots.",
    footer = {
      "  kingpost diff --index idx --from 6 --to 7 -k 4",
      "  kingpost diff --index idx -k 4 --keys monday.csv --keys-out tuesday.csv --out changes.csv"
    })
public final class DiffCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = "--from",
      paramLabel = "N",
      description = "The old snapshot. Default: the one before the new.")
  private @Nullable Long from;

  @Option(names = "--to", paramLabel = "N", description = "The new snapshot. Default: the newest.")
  private @Nullable Long to;

  @Mixin private final RunOption run = new RunOption();

  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      description = "The level of the communities. Default: 3.")
  private int k = Export.DEFAULT_K;

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description = "A table with a lasting key for each id of the old snapshot.")
  private @Nullable String keys;

  @Option(
      names = "--keys-out",
      paramLabel = "FILE",
      description = "Writes that table for the new snapshot: .csv, .tsv, or otherwise Parquet.")
  private @Nullable String keysOut;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "Writes the changes to a file like export's, and prints only their counts.")
  private @Nullable String out;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Parsing.Size.class,
      description = "Bounds caches and work space, as in 512m. Default: two fifths of the heap.")
  private long memory = IndexReader.defaultMemory();

  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) throws IOException {
    if (out != null && keysOut != null && Stores.absolute(out).equals(Stores.absolute(keysOut))) {
      throw KingpostException.badInput("--out and --keys-out name the same file. Give two.");
    }
    IndexFolder folder = index.folder();
    Manifest newer =
        run.snapshot(folder, to == null ? OptionalLong.empty() : OptionalLong.of(to), "--to");
    if (from == null && newer.snapshot() == 1) {
      throw KingpostException.badInput(
          "Snapshot 1 has none before it. To write its keys, give --from 1 --to 1.");
    }
    Manifest older = folder.manifest(OptionalLong.of(from == null ? newer.snapshot() - 1 : from));
    try (IndexReader after = new IndexReader(folder, newer, memory);
        IndexReader before = after.openBeside(older);
        TableFile changesFile = out == null ? null : new TableFile(out, folder.stores(), "--out");
        TableFile keysFile =
            keysOut == null ? null : new TableFile(keysOut, folder.stores(), "--keys-out");
        Diff diff = new Diff(before, after, k)) {
      DiffReport report = new DiffReport(diff, k, keys(diff, folder.stores()));
      if (keysFile != null) {
        keysFile.write("keys", Keys.COLUMNS, after.graph(), report::writeNewKeys);
      }
      if (changesFile != null) {
        changesFile.write("changes", DiffReport.COLUMNS, after.graph(), report::writeRows);
        changesFile.keep();
        output.print(report.summary(), streams);
      } else {
        report.print(output.format(), streams.out());
      }
      // The keys may replace the old ones, so they go last: until then the run can be repeated.
      streams.out().flush();
      if (keysFile != null) {
        keysFile.keep();
      }
    }
  }

  /** Returns the keys of the old snapshot, or null if none are asked for. */
  private @Nullable Keys keys(Diff diff, Stores stores) {
    if (keys != null) {
      return KeyFile.read(keys, stores, diff.before());
    }
    return keysOut == null ? null : Keys.fresh(diff.before());
  }
}
