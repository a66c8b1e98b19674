package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.cli.common.ExitStatus;
import io.kingpost.cli.common.Failures;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.Parsing;
import io.kingpost.cli.common.StatusFile;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.engine.spark.OwnSession;
import io.kingpost.output.text.Output;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** One run of a command: from its arguments to its status. */
final class Invocation {
  private Invocation() {}

  static Streams streams(InputStream in, OutputStream out, OutputStream err) {
    return new Streams(in, new Output(out), new PrintStream(err, true, UTF_8));
  }

  /** Runs a command, and reports a failure on stderr and in any status file. */
  static ExitStatus run(String[] args, Streams streams) {
    StatusFile file = null;
    ExitStatus status = ExitStatus.DONE;
    try {
      ParseResult parsed = parse(args);
      CommandLine line =
          (parsed.hasSubcommand() ? parsed.subcommand() : parsed).commandSpec().commandLine();
      Subcommand command = line.getCommand();
      file = command.statusFile();
      file.prepare();
      if (parsed.isUsageHelpRequested() || line.isUsageHelpRequested()) {
        CommandLine asked =
            parsed.isUsageHelpRequested() ? parsed.commandSpec().commandLine() : line;
        streams.out().text(asked.getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else if (isDriverOnYarn()) {
        runOnYarn(command, args, streams);
      } else {
        command.run(streams);
      }
      streams.out().flush();
    } catch (Exception | OutOfMemoryError | LinkageError e) {
      // Spark throws its checked exception undeclared, and an unfit Spark fails to link.
      status = Failures.status(e, streams);
    }
    (file == null ? StatusFile.among(args) : file).write(status, streams);
    return status;
  }

  private static ParseResult parse(String[] args) {
    if (args.length > 0 && args[0].equals("help")) {
      args = args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
    }
    // Reading every command's options would slow each start.
    Class<? extends Subcommand> named =
        args.length == 0 ? null : Subcommand.named(args[0], Kingpost.COMMANDS);
    CommandLine root = new CommandLine(Kingpost.class);
    for (Class<? extends Subcommand> type : named == null ? Kingpost.COMMANDS : List.of(named)) {
      root.addSubcommand(new CommandLine(type));
    }
    return Parsing.configure(root).parseArgs(args);
  }

  /** Spark's application master gives its settings to the driver as system properties. */
  static boolean isDriverOnYarn() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /**
   * YARN fails a driver that has started no SparkContext when it ends, or after 100 seconds. So
   * there Spark starts first, whether or not the command turns out to need it.
   */
  private static void runOnYarn(Subcommand command, String[] args, Streams streams)
      throws IOException {
    try (OwnSession session = new OwnSession(null, IndexOptions.among(args).conf())) {
      session.get();
      command.run(streams);
    }
  }
}
