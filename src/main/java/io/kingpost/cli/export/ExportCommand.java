package io.kingpost.cli.export;

import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.export.CellWriter;
import io.kingpost.export.Export;
import io.kingpost.export.ExportTable;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kingpost export}. */
@Command(
    name = "export",
    description = "Writes a table of a snapshot, with real ids, as Parquet, CSV or TSV.",
    footer = {
      "  kingpost export --index idx --table vertices -k 4 --out features.parquet",
      "  kingpost export --index idx --table memberships -k 4 --out rings.csv"
    })
public final class ExportCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = "--table",
      required = true,
      paramLabel = "TABLE",
      description = "vertices, edges, communities or memberships.")
  private ExportTable table = ExportTable.VERTICES;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "The file: CSV if it ends in .csv, TSV if in .tsv, and otherwise Parquet.")
  private String out = "";

  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      description = "The level of the communities. Default: 3, and for their own table all levels.")
  private @Nullable Integer k;

  @Mixin private final RunOption run = new RunOption();
  @Mixin private final ReaderOptions reader = new ReaderOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) throws IOException {
    IndexFolder folder = index.folder();
    Manifest manifest = run.snapshot(folder, reader.snapshot(), "--snapshot");
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("snapshot", manifest.snapshot());
    summary.put("table", table.toString());
    try (IndexReader snapshot = new IndexReader(folder, manifest, reader.memory());
        TableFile file = new TableFile(out, folder.stores(), "--out")) {
      Export export =
          new Export(snapshot, table, k == null ? OptionalInt.empty() : OptionalInt.of(k));
      Consumer<CellWriter> rows = cells -> export.write(0, Export.groups(table, manifest), cells);
      summary.put("rows", file.write(table.toString(), table.columns(), snapshot.graph(), rows));
      file.keep();
    }
    output.print(summary, streams);
  }
}
