package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A build's process is killed outright, and the same command is given again. */
class ResumeIT {
  private static final int SIDE = 200;

  @TempDir Path folder;

  private static int id(int x, int y) {
    return (x * SIDE + y) * 7919 % 40_009;
  }

  @Test
  void theSameCommandGoesOnFromTheLastRound() throws Exception {
    // A mesh with scrambled ids takes dozens of rounds.
    StringBuilder mesh = new StringBuilder();
    for (int x = 0; x < SIDE - 1; x++) {
      for (int y = 0; y < SIDE - 1; y++) {
        for (int other : new int[] {id(x + 1, y), id(x, y + 1), id(x + 1, y + 1)}) {
          mesh.append(id(x, y)).append('\t').append(other).append('\n');
        }
      }
    }
    Files.writeString(folder.resolve("mesh.tsv"), mesh);
    String build =
        "build mesh.tsv --index index --engine jvm --stripes 6 --run-id monday --output json";
    Process first =
        new ProcessBuilder(
                "bash",
                "-c",
                "exec \"$0\" " + build,
                Shell.HOME.resolve("submit/kingpost").toString())
            .directory(folder.toFile())
            .start();
    try (BufferedReader progress = first.errorReader()) {
      assertThat(progress.lines().anyMatch(line -> line.startsWith("Round 3:"))).isTrue();
    } finally {
      first.destroyForcibly().waitFor();
    }

    Shell shell = new Shell(folder);
    Outcome second = shell.run("\"$KINGPOST\" " + build);
    assertThat(second.err()).contains("Resuming run monday after round").doesNotContain("Round 1:");
    assertThat(((Map<?, ?>) second.json().get("build")).get("resumed_from"))
        .asString()
        .startsWith("round ");
    assertThat(shell.run("\"$KINGPOST\" verify --index index --deep").code()).isZero();
    try (var left = Files.list(folder.resolve("index/scratch"))) {
      assertThat(left.filter(Files::isDirectory).toList()).isEqualTo(List.of());
    }
  }
}
