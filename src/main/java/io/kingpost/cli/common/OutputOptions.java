package io.kingpost.cli.common;

import io.kingpost.KingpostException;
import io.kingpost.index.format.Manifest;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.table.Summary;
import io.kingpost.text.Sizes;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The format of a command that is no search. */
public final class OutputOptions {
  private OutputFormat format;

  public OutputOptions() {
    this(OutputFormat.TABLE);
  }

  public OutputOptions(OutputFormat byDefault) {
    format = byDefault;
  }

  /** Refuses a wrong format while parsing, before a build has done its work. */
  @Option(names = "--output", paramLabel = "FORMAT", description = "table, json, tsv or csv.")
  void format(@Nullable OutputFormat chosen) {
    if (chosen != null && chosen.needsSearch()) {
      throw KingpostException.badInput(
          "Only searches have that --output. Use table, json, tsv or csv.");
    }
    format = chosen == null ? format : chosen;
  }

  public OutputFormat format() {
    return format;
  }

  /** Prints a snapshot's summary, as {@code info} does. */
  public void print(Manifest manifest, Streams streams) {
    print(manifest.summary(), streams);
    if (manifest.compactionAdvised()) {
      streams.say(
          "Updates have left "
              + Sizes.format(manifest.overlayBytes())
              + " of overlays, which every reader loads. Run 'kingpost compact'.");
    }
  }

  /** Prints named values, which may be maps and lists. */
  public void print(Map<String, ?> fields, Streams streams) {
    Summary.write(fields, format, streams.out());
  }
}
