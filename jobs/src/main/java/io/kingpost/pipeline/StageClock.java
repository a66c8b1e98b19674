package io.kingpost.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Times the stages of a build. Each starts where the last ended, so they add up to the whole. */
final class StageClock {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final Consumer<String> progress;
  private long start;

  StageClock(long startNanos, Consumer<String> progress) {
    this.progress = progress;
    start = startNanos;
    List.of("read", "decompose", "forests", "tree", "write")
        .forEach(stage -> seconds.put(stage, 0.0));
  }

  /** Ends a stage, and reports what it did. */
  void end(String stage, String outcome) {
    end(stage, outcome, 0);
  }

  /** Ends a stage whose last so many nanoseconds were work of the next. A resumed one took none. */
  void end(String stage, String outcome, long nanosOfNext) {
    long now = Math.max(start, System.nanoTime() - nanosOfNext);
    seconds.put(stage, Math.round((now - start) / 1e6) / 1e3);
    start = now;
    progress.accept(outcome + " (" + stage + ": " + seconds.get(stage) + " s)");
  }

  Map<String, Double> seconds() {
    return seconds;
  }
}
