package io.kingpost.cli.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cluster.StepMeter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private static String shown(boolean terminal, double... seconds) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    StepMeter meter = new StepMeter();
    try (ProgressDisplay display =
            new ProgressDisplay(meter, new PrintStream(err, true, UTF_8), terminal);
        StepMeter.Step step = meter.start("count triangles", 8, 2)) {
      for (double time : seconds) {
        step.advance(1);
        display.show(step.read(), time);
      }
    }
    return err.toString(UTF_8);
  }

  @Test
  void aTerminalGetsABarThatGoesWithItsStep() {
    assertThat(shown(true, 0.5, 2))
        .contains("\rcount triangles", "25%", "[======")
        .doesNotContain("12%", "\n")
        .endsWith(" \r");
    assertThat(shown(true, 0.5)).isEmpty();
  }

  @Test
  void aLogGetsAPlainLineTwiceAMinute() {
    assertThat(shown(false, 2, 31, 45, 60).lines())
        .containsExactly(
            "Step 'count triangles': 25% done after 31 s",
            "Step 'count triangles': 50% done after 60 s");
  }

  @Test
  void eachHalfOfAShuffleHasItsOwnShare() {
    double[] seconds = {1, 2, 3, 4, 5, 6, 30, 31, 60};
    assertThat(shown(false, seconds).lines())
        .containsExactly(
            "Step 'count triangles': 87% done after 30 s",
            "Step 'count triangles, receiving': 50% done after 60 s");
    assertThat(shown(true, seconds))
        .containsSubsequence("87%", " \r", "\rcount triangles, receiving", "50%");
  }
}
