package io.kingpost.truss.bounds;

import io.kingpost.graph.CommonNeighbours;
import io.kingpost.graph.Sorted;
import io.kingpost.parallel.Workers;
import io.kingpost.truss.block.Share;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Lowers the bounds of the edges within one stripe until none of them is in doubt, on threads. Each
 * sweep goes over only those short runs of arcs in which the last one raised a doubt, so a long
 * cascade costs what it touches.
 */
public final class Cascade {
  private static final int RUN_BITS = 6;
  private static final int RUNS_PER_SHARE = 64;

  private final int arcCount;
  private final Workers workers;
  private final BoundLowering[] sweeps;

  /** The runs that each thread has queued for the next sweep. Two threads may queue the same. */
  private final IntArrayList[] queues;

  private final boolean[] queued;

  /** The runs of the next sweep, ascending. */
  private int[] next;

  /**
   * Prepares to lower a stripe's bounds.
   *
   * @param vertexCount of the whole graph
   * @param rule one that spreads doubts
   * @param listeners gives the listener of each thread
   */
  public Cascade(
      Doubts stripe,
      int vertexCount,
      BoundLowering.Rule rule,
      Workers workers,
      IntFunction<BoundListener> listeners) {
    this.workers = workers;
    arcCount = stripe.flags().length;
    queued = new boolean[(arcCount + (1 << RUN_BITS) - 1) >>> RUN_BITS];
    next = IntStream.range(0, queued.length).toArray();
    queues = new IntArrayList[workers.count()];
    sweeps = new BoundLowering[workers.count()];
    for (int worker = 0; worker < sweeps.length; worker++) {
      IntArrayList queue = new IntArrayList();
      queues[worker] = queue;
      sweeps[worker] =
          new BoundLowering(
              stripe,
              stripe,
              new CommonNeighbours(vertexCount),
              rule,
              listeners.apply(worker),
              (near, arc) -> enqueue(arc >>> RUN_BITS, queue));
    }
  }

  private void enqueue(int run, IntArrayList queue) {
    if (!queued[run]) {
      queued[run] = true;
      queue.add(run);
    }
  }

  /**
   * Sweeps until no edge within the stripe is in doubt, or a sweep passes a budget.
   *
   * @param budget how many triangles all sweeps together may look at
   * @return whether no edge is in doubt
   */
  public boolean run(long budget) {
    do {
      sweep(next);
      next = takeQueued();
    } while (next.length > 0
        && Arrays.stream(sweeps).mapToLong(sweep -> sweep.trianglesSeen).sum() <= budget);
    return next.length == 0;
  }

  /** Returns the triangles of the edges whose bound was unknown, added up. */
  long supportSum() {
    return Arrays.stream(sweeps).mapToLong(sweep -> sweep.supportSum).sum();
  }

  private void sweep(int[] runs) {
    workers.forRanges(
        runs.length,
        RUNS_PER_SHARE,
        (worker, from, to) -> {
          for (int first = from, end; first < to; first = end) {
            end = first + 1;
            while (end < to && runs[end] == runs[end - 1] + 1) {
              end++;
            }
            int endArc = Math.min(arcCount, (runs[end - 1] + 1) << RUN_BITS);
            sweeps[worker].add(runs[first] << RUN_BITS, endArc, Share.ALL);
          }
          sweeps[worker].flush();
        });
  }

  private int[] takeQueued() {
    IntArrayList all = new IntArrayList();
    for (IntArrayList queue : queues) {
      all.addAll(queue);
      queue.clear();
    }
    int[] runs = all.elements();
    runs = Arrays.copyOf(runs, Sorted.sortDistinct(runs, 0, all.size()));
    for (int run : runs) {
      queued[run] = false;
    }
    return runs;
  }
}
