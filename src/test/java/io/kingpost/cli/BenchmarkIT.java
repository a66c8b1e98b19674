package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.SmallGraph;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The benchmark's script and exit codes, on one K4 that stands in for com-DBLP. */
class BenchmarkIT {
  @TempDir Path folder;

  @Test
  void rightAnswersPassAndAPeerGetsThePlainEdges() throws Exception {
    Outcome outcome = benchmark(4, "cat \"$1\" >seen; echo \"$2\" >>seen", "decomposition");
    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains("| com-dblp | ", " | 1.5 | ", "Wrong or failed: 0.");
    assertThat(folder.resolve("seen")).hasContent("0\t1\n0\t2\n0\t3\n1\t2\n1\t3\n2\t3\n2\n");
    assertThat(folder.resolve("work")).isEmptyDirectory();
  }

  @Test
  void wrongAnswersFailedPeersAndMissedTargetsAreAllReported() throws Exception {
    Outcome outcome = benchmark(5, "echo 'out of order' >&2; exit 7", "decomposition size");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out())
        .contains(
            "triangles of com-dblp from build --engine jvm is 4, not 5.",
            "ended with code 7",
            "out of order",
            "| at most 24.0 | **missed** |");
  }

  @ParameterizedTest
  @ValueSource(strings = {"speed", "--graphs com-dbpl"})
  void anUnknownNameIsRefused(String arguments) throws Exception {
    Outcome outcome = benchmark(4, "", arguments);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
  }

  private Outcome benchmark(int triangles, String peer, String arguments) throws Exception {
    Path graphs = Files.createDirectories(folder.resolve("graphs"));
    SmallGraph.parse("10-20-30-40").write(graphs.resolve("com-dblp.tsv"));
    Files.writeString(
        graphs.resolve("expected.tsv"),
        "graph\tedges\ttriangles\ttrussness_sum\ncom-dblp.tsv\t6\t" + triangles + "\t24\n");
    Shell shell = new Shell(folder);
    shell.program("peer", peer + "\necho '{\"seconds\": 1.5, \"kmax\": 4, \"trussness_sum\": 24}'");
    return shell.run(
        "\"${KINGPOST%/*}/benchmark\" --data . --work work --runs 1 --peer decomposition=./peer "
            + arguments);
  }
}
