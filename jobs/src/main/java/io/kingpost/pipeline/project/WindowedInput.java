package io.kingpost.pipeline.project;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.ingest.RowInput;
import io.kingpost.pipeline.ingest.TaskSink;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The rows of an input that lie in a window. The time is the last of each row's cells. */
record WindowedInput(RowInput rows, Window window) implements RowInput {
  /** What a task stored, and how many rows it kept and left out. */
  private record Kept<T extends Stored>(T stored, long inside, long outside) implements Stored {
    @Override
    public void delete(StageStore scratch) {
      stored.delete(scratch);
    }
  }

  @Override
  public Optional<String> identity() {
    return rows.identity().map(read -> read + " " + window);
  }

  @Override
  public <T extends Stored> Scan<T> scan(
      Cluster cluster, Sinks<T> sinks, Consumer<String> progress) {
    Window times = window;
    Scan<Kept<T>> scan =
        rows.scan(cluster, site -> new WindowSink<>(sinks.open(site), times), progress);
    long outside = scan.parts().stream().mapToLong(Kept::outside).sum();
    if (outside > 0 && scan.parts().stream().allMatch(part -> part.inside == 0)) {
      throw KingpostException.badInput(
          "None of the " + outside + " rows lies in the window. Check since() and until().");
    }
    Map<String, Long> dropped = new LinkedHashMap<>(scan.dropped());
    dropped.put("rows_outside_window", outside);
    return new Scan<>(scan.parts().stream().map(Kept::stored).toList(), dropped);
  }

  private static final class WindowSink<T extends Stored> implements TaskSink<Kept<T>> {
    private final TaskSink<T> next;
    private final Window window;
    private long inside;
    private long outside;

    WindowSink(TaskSink<T> next, Window window) {
      this.next = next;
      this.window = window;
    }

    @Override
    public boolean cells(byte[] bytes, int[] from, int[] to) {
      int last = from.length - 1;
      if (!window.holds(bytes, from[last], to[last])) {
        outside++;
        return false;
      }
      inside++;
      return next.cells(bytes, from, to);
    }

    @Override
    public void weight(double weight) {
      next.weight(weight);
    }

    @Override
    public void edge(long source, long target) {
      next.edge(source, target);
    }

    @Override
    public void edge(byte[] bytes, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {
      next.edge(bytes, sourceFrom, sourceTo, targetFrom, targetTo);
    }

    @Override
    public Kept<T> finish() {
      return new Kept<>(next.finish(), inside, outside);
    }
  }
}
