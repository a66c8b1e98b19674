package io.kingpost;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to find the kmax-truss. Start from {@link #create} and chain the rest; each step returns a
 * new query.
 *
 * <pre>{@code
 * MaxTrussQuery.create().method(MaxTrussQuery.Method.LAZY).save()
 * }</pre>
 */
public final class MaxTrussQuery {
  /**
   * The ways to find it, which all give the same answer. All but {@link #INDEX} compute from
   * adjacency alone, with memory for the vertices and the edges in scratch files.
   */
  public enum Method {
    /** Reads it from a full index, or from a graph-only one in which it was saved. */
    INDEX,
    /** As {@link #GREEDY_CORE}, but writes changes late, and may end in memory. */
    LAZY,
    /** Takes a lower bound from the top core, and searches only the core that can reach it. */
    GREEDY_CORE,
    /** Counts the triangles of the whole graph, and peels at each guess of a binary search. */
    BINARY
  }

  /** Receives the bounds on kmax as they narrow, on the thread that searches. */
  @FunctionalInterface
  public interface Progress {
    /** Takes bounds that are proved. In the last call they are equal. */
    void bounds(int lower, int upper);
  }

  final @Nullable Method method;
  final Progress progress;
  final @Nullable Duration timeout;
  final boolean save;
  final @Nullable String runId;

  private MaxTrussQuery(
      @Nullable Method method,
      Progress progress,
      @Nullable Duration timeout,
      boolean save,
      @Nullable String runId) {
    this.method = method;
    this.progress = progress;
    this.timeout = timeout;
    this.save = save;
    this.runId = runId;
  }

  /** Asks for the kmax-truss with the defaults. */
  public static MaxTrussQuery create() {
    return new MaxTrussQuery(null, (lower, upper) -> {}, null, false, null);
  }

  /** Chooses the method. The default is INDEX where the snapshot holds the answer, else LAZY. */
  public MaxTrussQuery method(Method method) {
    return new MaxTrussQuery(method, progress, timeout, save, runId);
  }

  /** Reports the bounds while a method computes. {@link Method#INDEX} reports none. */
  public MaxTrussQuery progress(Progress progress) {
    return new MaxTrussQuery(method, progress, timeout, save, runId);
  }

  /** Limits the time from the start of the search to the end of listing. None by default. */
  public MaxTrussQuery timeout(Duration timeout) {
    return new MaxTrussQuery(method, progress, Arguments.timeout(timeout), save, runId);
  }

  /**
   * Publishes the answer in a new snapshot of a graph-only index, where updates then maintain it.
   * The open snapshot must be the newest, and does not change. If it holds the answer already,
   * nothing is published.
   */
  public MaxTrussQuery save() {
    return new MaxTrussQuery(method, progress, timeout, true, null);
  }

  /**
   * As {@link #save()}, but always records the run in a snapshot. A repeat of a run that was
   * published succeeds and changes nothing.
   */
  public MaxTrussQuery save(String runId) {
    return new MaxTrussQuery(method, progress, timeout, true, runId);
  }
}
