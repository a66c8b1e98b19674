package io.kingpost.cli;

import io.kingpost.KingpostException;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A subcommand. Its class is listed in {@link Kingpost}, and its fields are its options. */
@Command(
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n")
public abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  /** Does the work. A {@link KingpostException} becomes one message and its exit code. */
  protected abstract void run(Streams streams) throws IOException;
}
