package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cli.common.Subcommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Runs the commands of the README and docs/. CONTRIBUTING.md gives the rules for their blocks. */
class ManualIT {
  /** A command after the launcher or the application jar, to the end of its pipeline stage. */
  private static final Pattern COMMAND =
      Pattern.compile("(?m)(?:^|[ /])kingpost(?:\\.jar)? +([a-z-]+)([^\\n|&;]*)");

  private static final Pattern FLAG = Pattern.compile("(?<= )--?[a-z][a-z-]*");

  @TempDir Path folder;

  static Stream<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Shell.HOME.resolve("docs"))) {
      List<String> names = docs.map(page -> "docs/" + page.getFileName()).sorted().toList();
      return Stream.concat(Stream.of("README.md"), names.stream().filter(n -> n.endsWith(".md")));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsRun(String page) throws Exception {
    Path file = Shell.HOME.resolve(page);
    assertThat(file)
        .content()
        .as("A command belongs in a block labelled sh or sh cluster")
        .doesNotContainPattern(
            "(?m)(^\\n    |^```(bash|shell|console)\\n)(submit/)?kingpost [a-z]");
    Path scratch = Files.createDirectory(folder.resolve("tmp"));
    if (!page.equals("README.md")) {
      Path graph = Shell.HOME.resolve("examples/pantry.csv");
      Outcome.on(scratch.resolve("pantry"), "build --engine jvm", graph).text();
    }
    for (CodeBlock block : CodeBlock.of(file, "sh")) {
      // A failure before && would not end the script, and these two would run this test again.
      String script =
          block
              .writingTo(scratch)
              .replaceAll("(?m) &&$", "")
              .replaceAll("(?m)^(mvn|\\.ci/run)\\b.*", "");
      Outcome outcome =
          new Shell(folder).run("PATH=${KINGPOST%/*}:$PATH; cd '" + Shell.HOME + "'\n" + script);
      assertThat(outcome.code()).as(block.text() + outcome.err()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsForAClusterAreWellFormed(String page) throws Exception {
    List<String> launchers =
        flagsIn(Files.readString(Shell.HOME.resolve("submit/launcher/arguments.sh")));
    for (CodeBlock block : CodeBlock.of(Shell.HOME.resolve(page), "sh cluster")) {
      Files.writeString(folder.resolve("block.sh"), block.text());
      new Shell(folder).run("bash -n block.sh").text();
      Matcher command = COMMAND.matcher(block.text().replace("\\\n", ""));
      while (command.find()) {
        Class<? extends Subcommand> type = Subcommand.named(command.group(1), Kingpost.COMMANDS);
        assertThat(type).as(command.group()).isNotNull();
        CommandSpec spec = new CommandLine(type).getCommandSpec();
        boolean submits = spec.findOption("--master") != null;
        assertThat(flagsIn(command.group(2)))
            .as(command.group())
            .allMatch(
                flag -> spec.findOption(flag) != null || (submits && launchers.contains(flag)));
      }
    }
  }

  private static List<String> flagsIn(String text) {
    return FLAG.matcher(text).results().map(flag -> flag.group()).toList();
  }
}
