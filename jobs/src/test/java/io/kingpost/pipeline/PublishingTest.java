package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.plan.BuildOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishingTest {
  @TempDir Path folder;
  private Path index;
  private Path input;

  @BeforeEach
  void buildFirstSnapshot() {
    index = folder.resolve("index");
    input = SmallGraph.parse("1-2-3-4 4-5").write(folder.resolve("edges.tsv"));
    Builds.inProcess(input, index, new BuildOptions(null, null, null, false, "monday"));
  }

  @ParameterizedTest
  @CsvSource({
    "'', is empty",
    "'1 1|2 2|', no edge between two different vertices",
    "'1 2|2 3|3|4 5|', line 3"
  })
  void aFailedBuildLeavesTheIndexAsItWas(String text, String cause) throws IOException {
    List<String> before = Builds.files(index);
    Path bad = Files.writeString(folder.resolve("bad.txt"), text.replace('|', '\n'));
    assertThatThrownBy(() -> Builds.inProcess(bad, index, BuildOptions.DEFAULT))
        .isInstanceOf(KingpostException.class)
        .hasMessageContaining(cause);
    assertThat(Builds.files(index)).containsExactlyInAnyOrderElementsOf(before);
  }

  @Test
  void aRepeatedRunChangesNothingAndNeedsNoInput() throws IOException {
    assertThat(Builds.inProcess(input, index, BuildOptions.DEFAULT).snapshot()).isEqualTo(2);
    List<String> before = Builds.files(index);
    Files.delete(input);
    assertThat(
            Builds.inProcess(input, index, new BuildOptions(null, null, null, false, "monday"))
                .snapshot())
        .isEqualTo(1);
    assertThat(Builds.files(index)).containsExactlyInAnyOrderElementsOf(before);
  }
}
