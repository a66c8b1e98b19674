package io.kingpost.update;

import io.kingpost.index.format.Manifest;
import io.kingpost.update.repair.Repair.Stage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What an update was asked, what came of it, and where its time went. */
public final class UpdateReport {
  long inserted;
  long deleted;
  long selfLoops;

  /** Insertions of an edge that was there. */
  long duplicates;

  long absentEdges;
  long absentVertices;
  long skippedLines;

  private final Map<Stage, Long> nanos = new EnumMap<>(Stage.class);
  private long lapStart = System.nanoTime();

  /** What a build's first stages found, where they read the update's input. */
  private Map<String, @Nullable Object> reading = Map.of();

  private final Manifest parent;

  UpdateReport(Manifest parent) {
    this.parent = parent;
  }

  /** Adds the report of the stages that read the input, and the time since {@code start}. */
  public void addReading(Map<String, @Nullable Object> report, long start) {
    reading = report;
    lapStart = start;
    lap(Stage.READ);
  }

  /** Counts the time since the last lap towards a stage. */
  void lap(Stage stage) {
    long now = System.nanoTime();
    nanos.merge(stage, now - lapStart, Long::sum);
    lapStart = now;
  }

  /** Refuses the changes so far if they are too many. */
  public void check(ChangeLimit limit) {
    limit.check(parent, inserted, deleted);
  }

  /** Returns lines that tell the user of changes that had no effect. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    note(lines, absentEdges, "Edges to delete that were not there");
    note(lines, absentVertices, "Vertices to delete that were not there");
    note(lines, duplicates, "Edges to insert that were there already");
    note(lines, selfLoops, "Self-loops left out");
    note(lines, skippedLines, "Bad lines skipped");
    return lines;
  }

  private static void note(List<String> lines, long count, String what) {
    if (count > 0) {
      lines.add(what + ": " + count);
    }
  }

  /** Returns the fields of a manifest's {@code build} that do not depend on how it is made. */
  public Map<String, @Nullable Object> counts() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("inserted", inserted);
    fields.put("deleted", deleted);
    fields.put("self_loops", selfLoops);
    fields.put("duplicates", duplicates);
    fields.put("absent_edges", absentEdges);
    fields.put("absent_vertices", absentVertices);
    fields.put("skipped_lines", skippedLines);
    if (!parent.options().isEmpty()) {
      fields.put(Manifest.OPTIONS, parent.options());
    }
    return fields;
  }

  /**
   * Returns the {@code build} of a repair. It has the fields of a build, so scripts can read
   * either.
   */
  public Map<String, @Nullable Object> describe(long steps) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("engine", "update");
    fields.put("stripes", 0);
    fields.put("rounds", 0);
    fields.putAll(counts());
    fields.put("rebuilt", false);
    fields.put("repair_steps", steps);
    fields.putAll(reading);
    Map<String, Object> seconds = new LinkedHashMap<>();
    for (Stage stage : Stage.values()) {
      long millis = TimeUnit.NANOSECONDS.toMillis(nanos.getOrDefault(stage, 0L));
      seconds.put(stage.name().toLowerCase(Locale.ROOT), millis / 1000.0);
    }
    fields.put("seconds", seconds);
    return fields;
  }
}
