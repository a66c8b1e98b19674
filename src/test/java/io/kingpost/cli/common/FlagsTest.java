package io.kingpost.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FlagsTest {
  @Test
  void settingsBecomeFlags() {
    assertThat(
            Flags.inPlaceOfSettings(
                "timeout() ran out: lower maxSize(), or use method(GREEDY_CORE)."))
        .isEqualTo("--timeout ran out: lower --max-size, or use --method greedy-core.");
  }

  @Test
  void idsAndPathsStayAsTheyAre() {
    String message = "No vertex 'memory()' or \"limit()\" in /calls/save(), but main() is one.";
    assertThat(Flags.inPlaceOfSettings(message)).isEqualTo(message);
  }
}
