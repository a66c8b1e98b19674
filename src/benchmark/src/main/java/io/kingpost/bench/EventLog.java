package io.kingpost.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The task times in a Spark event log, from which follows the time that a cluster would take. */
final class EventLog {
  /** The run times of each stage's tasks, in milliseconds. */
  private final Map<Long, LongSummaryStatistics> stages = new HashMap<>();

  private long millisBetweenJobs;

  /** Returns the options of a build that has Spark write its log into a folder. */
  static Stream<String> options(Path folder) {
    return Stream.of(
            "enabled=true", "compress=false", "rolling.enabled=false", "dir=" + folder.toUri())
        .flatMap(setting -> Stream.of("--conf", "spark.eventLog." + setting));
  }

  /** Reads the one log in a folder. */
  static EventLog in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      Path log =
          files
              .filter(file -> !file.getFileName().toString().startsWith("."))
              .findAny()
              .orElseThrow();
      return new EventLog(Files.readAllLines(log));
    }
  }

  EventLog(List<String> lines) throws IOException {
    long lastEnd = -1;
    for (String line : lines) {
      byte[] bytes = line.getBytes(UTF_8);
      Map<String, @Nullable Object> event = Json.parseObject(bytes, bytes.length);
      switch (String.valueOf(event.get("Event"))) {
        case "SparkListenerJobStart" ->
            millisBetweenJobs += lastEnd < 0 ? 0 : number(event, "Submission Time") - lastEnd;
        case "SparkListenerJobEnd" -> lastEnd = number(event, "Completion Time");
        case "SparkListenerTaskEnd" ->
            stages
                .computeIfAbsent(number(event, "Stage ID"), stage -> new LongSummaryStatistics())
                .accept(number(Json.asObject(event.get("Task Metrics")), "Executor Run Time"));
        default -> {}
      }
    }
  }

  private static long number(Map<String, @Nullable Object> object, String field) {
    return (Long) requireNonNull(object.get(field), field);
  }

  double taskSeconds() {
    return stages.values().stream().mapToLong(LongSummaryStatistics::getSum).sum() / 1e3;
  }

  /**
   * Returns a lower limit on the time with so many cores. A stage takes its longest task, or its
   * even share of the cores, and the driver takes its time between jobs.
   */
  double modelledSeconds(int cores) {
    double millis = millisBetweenJobs;
    for (LongSummaryStatistics tasks : stages.values()) {
      millis += Math.max((double) tasks.getMax(), (double) tasks.getSum() / cores);
    }
    return millis / 1e3;
  }
}
