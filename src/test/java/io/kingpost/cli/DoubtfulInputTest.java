package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the commands say of doubtful input, and that an option that settles a doubt stays in force.
 */
class DoubtfulInputTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Outcome run(String line, Object... more) {
    return Outcome.on(folder.resolve("index"), line, more);
  }

  private Outcome build(String edges, Object... options) throws IOException {
    return run(
        "build --engine jvm",
        Stream.concat(Stream.of(file("edges.csv", edges)), Stream.of(options)).toArray());
  }

  @Test
  void aGraphWithNoTriangleGetsAWarning() throws IOException {
    assertThat(build("1,2\n2,3\n3,1\n").err()).doesNotContain("Warning");
    assertThat(build("1,2\n2,3\n3,4\n4,1\n7,8\n").err())
        .contains("no triangle", "It is bipartite", "--via");
    assertThat(build("0,9\n1,2\n2,3\n3,4\n4,5\n5,1\n").err())
        .contains("no triangle")
        .doesNotContain("--via");
  }

  @Test
  void foldingHoldsInSearchesAndUpdates() throws IOException {
    String edges = "src,dst\nAnn,Bob\nBOB,Zoe\u0308\nZO\u00cb,ann\nann,Spam\n";
    assertThat(build(edges).err()).contains("--fold-ids");
    build(edges, "--fold-ids", "--exclude-vertices", file("spam", "SPAM\n"));
    assertThat(run("info --output json").json())
        .containsEntry("vertices", 3L)
        .containsEntry("edges", 3L);
    assertThat(run("communities -k 3 -v BOB --output graphml").out()).contains("zo\u00eb");

    run("update", "--insert", file("new.csv", "src,dst\nANN,Di\nDI,bob\n"));
    run("compact --engine jvm");
    assertThat(run("info --output json").json())
        .containsEntry("vertices", 4L)
        .containsEntry("triangles", 2L);
    assertThat(
            run(
                    "communities -k 3 -v Di --output graphml",
                    "--labels",
                    file("labels", "ANN,Annie\n"))
                .out())
        .contains("Annie");
    run("update", "--delete-vertices", file("gone", "DI\n"));
    assertThat(run("info --output json").json()).containsEntry("vertices", 3L);
    run("update --engine jvm", "--to", file("all.csv", edges));
    assertThat(run("info --output json").json())
        .containsEntry("vertices", 4L)
        .containsEntry("triangles", 1L);
  }

  @Test
  void labelsThatMatchNothingGetAWarning() throws IOException {
    build("1,2\n2,3\n3,1\n");
    assertThat(run("communities -k 3", "--labels", file("labels", "Ann,1\n")).err())
        .contains("matches no vertex");
    assertThat(run("communities -k 3", "--labels", file("labels", "9,Al\n1,Ann\n")).err())
        .doesNotContain("matches no vertex");
  }
}
