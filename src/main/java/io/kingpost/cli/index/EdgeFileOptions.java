package io.kingpost.cli.index;

import io.kingpost.KingpostException;
import io.kingpost.input.IdRules;
import io.kingpost.input.InputOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read files of edges. Whatever is not given is worked out from the files. */
final class EdgeFileOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "The input's format, such as csv or metis. Default: found from the content.")
  private @Nullable String format;

  @Option(
      names = "--source-column",
      paramLabel = "COLUMN",
      description = "The column of one end: a name, or a position from 1.")
  private @Nullable String sourceColumn;

  @Option(
      names = "--target-column",
      paramLabel = "COLUMN",
      description = "The column of the other end.")
  private @Nullable String targetColumn;

  @Option(names = "--header", description = "The first row names the columns.")
  private boolean header;

  @Option(names = "--no-header", description = "The first row is an edge.")
  private boolean noHeader;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What parts the columns: one character, tab or space.")
  private @Nullable String delimiter;

  @Option(
      names = "--skip-bad-lines",
      description = "Counts and shows bad lines instead of stopping at the first.")
  private boolean skipBadLines;

  @Option(
      names = "--weight-column",
      paramLabel = "COLUMN",
      description = "The column that --min-weight looks at.")
  private @Nullable String weightColumn;

  @Option(names = "--min-weight", paramLabel = "W", description = "Leaves out lighter edges.")
  private @Nullable Double minWeight;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The text's encoding, such as Shift_JIS. Default: UTF-8, UTF-16 or Windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--null",
      paramLabel = "TEXT",
      description = "An id that is a missing value, and makes a bad line. Repeatable.")
  private List<String> nulls = new ArrayList<>();

  @Option(
      names = "--fold-ids",
      description =
          "Puts ids in lower case and Unicode form NFC, here and in later searches and updates.")
  private boolean foldIds;

  InputOptions options() {
    if (header && noHeader) {
      throw KingpostException.badInput("--header and --no-header contradict each other. Give one.");
    }
    return new InputOptions(
            format,
            sourceColumn,
            targetColumn,
            header == noHeader ? null : header,
            delimiter,
            skipBadLines,
            weightColumn,
            minWeight)
        .withIds(new IdRules(encoding, nulls, foldIds));
  }
}
