package io.kingpost.cli.search;

import io.kingpost.Snapshot;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.table.EdgeListing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kingpost edges}. */
@Command(
    name = "edges",
    description = "Lists edges with their trussness, by default as TSV that build reads back.",
    footer = {
      "  kingpost edges --index idx > trussness.tsv",
      "  kingpost edges --index idx -k 5 --output csv > 5-truss.csv"
    })
public final class EdgesCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      description = "Only edges of trussness at least K. Default: all.")
  private int k = 2;

  @Mixin private final ReaderOptions reader = new ReaderOptions();
  @Mixin private final OutputOptions output = new OutputOptions(OutputFormat.TSV);

  @Override
  public void run(Streams streams) {
    try (Snapshot snapshot = reader.open(index)) {
      EdgeListing.write(snapshot, k, output.format(), streams.out());
    }
  }
}
