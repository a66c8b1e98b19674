package io.kingpost.cli;

import io.kingpost.KingpostException;
import io.kingpost.cli.batch.BatchCommand;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.cli.export.DiffCommand;
import io.kingpost.cli.export.ExportCommand;
import io.kingpost.cli.index.BuildCommand;
import io.kingpost.cli.index.CompactCommand;
import io.kingpost.cli.index.ExpireCommand;
import io.kingpost.cli.index.InfoCommand;
import io.kingpost.cli.index.RollbackCommand;
import io.kingpost.cli.index.UpdateCommand;
import io.kingpost.cli.index.VerifyCommand;
import io.kingpost.cli.search.BoundedCommand;
import io.kingpost.cli.search.ClosestCommand;
import io.kingpost.cli.search.CommunitiesCommand;
import io.kingpost.cli.search.EdgesCommand;
import io.kingpost.cli.search.MaxTrussCommand;
import io.kingpost.cli.serve.ServeCommand;
import io.kingpost.index.format.Manifest;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Properties;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point, and the list of subcommands. */
@Command(
    name = "kingpost",
    description = "Exact k-truss community search. Build an index once, then search it.",
    customSynopsis = "kingpost COMMAND --index DIR [OPTIONS]",
    commandListHeading = "%nCommands:%n",
    footer = {
      "  kingpost build edges.csv --index idx",
      "  kingpost communities --index idx -v ada -k 4 --show vertices",
      "  kingpost communities --help",
      "",
      "Exit codes: 0 done, 1 unforeseen, 2 wrong arguments or input, 3 missing or damaged index,",
      "4 another writer published first, 5 out of time."
    })
public final class Kingpost extends Subcommand {
  /** In the order of the help. */
  static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          BuildCommand.class,
          InfoCommand.class,
          EdgesCommand.class,
          CommunitiesCommand.class,
          ClosestCommand.class,
          BoundedCommand.class,
          MaxTrussCommand.class,
          ExportCommand.class,
          DiffCommand.class,
          ExpireCommand.class,
          BatchCommand.class,
          ServeCommand.class,
          UpdateCommand.class,
          CompactCommand.class,
          RollbackCommand.class,
          VerifyCommand.class);

  @Option(
      names = {"-V", "--version"},
      description = "Shows the versions of Kingpost, its index format and Spark.")
  boolean version;

  /** Runs the command on the standard streams. */
  public static void main(String[] args) {
    // Picocli would look for Groovy, and load date and SQL types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    // System.out would swallow a full disk.
    int code = run(args, System.in, new FileOutputStream(FileDescriptor.out), System.err);
    // YARN takes any call of exit for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  /** Runs the command in this process, and returns its exit code. */
  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    return Invocation.run(args, Invocation.streams(in, out, err)).exit();
  }

  @Override
  public void run(Streams streams) throws IOException {
    if (!version) {
      throw KingpostException.badInput(
          "Give a command: " + namesOf(COMMANDS) + ". 'kingpost --help' describes them.");
    }
    Properties versions = new Properties();
    try (InputStream in = Kingpost.class.getResourceAsStream("versions.properties")) {
      versions.load(in);
    }
    streams.out().text("Kingpost " + versions.getProperty("kingpost") + "\n");
    streams.out().text("Index format " + Manifest.FORMAT_VERSION + "\n");
    streams.out().text("Spark " + versions.getProperty("spark") + " in local mode;");
    streams.out().text(" 3.5 or 4 on a cluster\n");
  }
}
