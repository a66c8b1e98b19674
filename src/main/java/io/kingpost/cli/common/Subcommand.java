package io.kingpost.cli.common;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A subcommand. Its class is listed in {@code Kingpost}, and its fields are its options. */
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

  @Mixin private final StatusFile statusFile = new StatusFile();

  public final StatusFile statusFile() {
    return statusFile;
  }

  /** Does the work. A {@code KingpostException} becomes one message and its exit code. */
  public abstract void run(Streams streams) throws IOException;

  /** Returns the one of these commands that has a name, if any. */
  public static @Nullable Class<? extends Subcommand> named(
      String name, List<Class<? extends Subcommand>> commands) {
    for (Class<? extends Subcommand> type : commands) {
      if (nameOf(type).equals(name)) {
        return type;
      }
    }
    return null;
  }

  /** Returns the names of these commands, for a message. */
  public static String namesOf(List<Class<? extends Subcommand>> commands) {
    return commands.stream().map(Subcommand::nameOf).collect(Collectors.joining(", "));
  }

  public static String nameOf(Class<? extends Subcommand> type) {
    return requireNonNull(type.getAnnotation(Command.class)).name();
  }
}
