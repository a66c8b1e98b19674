package io.kingpost.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventLogTest {
  private static String task(int stage, int millis) {
    return "{\"Event\":\"SparkListenerTaskEnd\",\"Stage ID\":%d,\"Task Metrics\":{\"Executor Run Time\":%d}}"
        .formatted(stage, millis);
  }

  @Test
  void aStageTakesItsLongestTaskOrItsShareOfTheCores() throws IOException {
    EventLog log =
        new EventLog(
            List.of(
                "{\"Event\":\"SparkListenerJobStart\",\"Submission Time\":9000}",
                task(0, 1000),
                task(0, 1000),
                task(0, 1000),
                "{\"Event\":\"SparkListenerJobEnd\",\"Completion Time\":11000}",
                "{\"Event\":\"SparkListenerJobStart\",\"Submission Time\":11250}",
                task(1, 4000),
                task(1, 500)));
    assertThat(log.taskSeconds()).isEqualTo(7.5);
    assertThat(log.modelledSeconds(2)).isEqualTo(1.5 + 0.25 + 4);
    assertThat(log.modelledSeconds(32)).isEqualTo(1 + 0.25 + 4);
  }
}
