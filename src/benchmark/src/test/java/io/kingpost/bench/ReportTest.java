package io.kingpost.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Report report = new Report(new PrintStream(bytes, true, UTF_8));

  @Test
  void metAndUnmeasuredTargetsPass() {
    Samples samples = new Samples();
    List.of(9.0, 1.0, 2.0).forEach(value -> samples.add("ours", value));
    List.of(5.0, 7.0).forEach(value -> samples.add("peer", value));
    report.table("Graph", "Edges", "Seconds").row("a|b", 1234567L, 12345.678);
    report.atMost("ratio", samples.ratio("ours", "peer"), 0.5);
    report.atLeast("other", samples.ratio("ours", "absent"), 5);
    report.endSuite();
    assertThat(report.conclude()).isTrue();
    assertThat(bytes.toString(UTF_8))
        .contains(
            "| a\\|b | 1,234,567 | 12346 |",
            "| ratio | 0.333 | at most 0.5 | met |",
            "| other | - | at least 5.0 | not measured |",
            "1 met, 0 missed, 1 not measured");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void anyFaultFailsTheWhole(int fault) {
    switch (fault) {
      case 0 -> report.atMost("ratio", 0.5001, 0.5);
      case 1 -> report.atLeast("ratio", 4.99, 5);
      case 2 -> report.check("kmax", 4L, 5L);
      default -> report.failure("It broke.");
    }
    report.endSuite();
    report.atMost("a later one", 1, 1);
    report.endSuite();
    assertThat(report.conclude()).isFalse();
  }
}
