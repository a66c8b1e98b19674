package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tutorial's commands print the report that it shows. */
class TutorialIT {
  @TempDir Path folder;

  @Test
  void theCommandsEndInTheReport() throws Exception {
    Path page = Shell.HOME.resolve("docs/tutorial.md");
    StringBuilder script =
        new StringBuilder("PATH=${KINGPOST%/*}:$PATH; cd '" + Shell.HOME + "'\n");
    CodeBlock.of(page, "sh").forEach(block -> script.append(block.writingTo(folder)));
    Outcome outcome = new Shell(folder).run(script.toString());
    assertThat(outcome.text()).endsWith(CodeBlock.of(page, "text").get(0).text());
    assertThat(outcome.err()).contains("device = 'web'");
  }
}
