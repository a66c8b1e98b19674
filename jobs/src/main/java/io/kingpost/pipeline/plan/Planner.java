package io.kingpost.pipeline.plan;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.text.Sizes;
import io.kingpost.truss.peel.TrussDecomposition;
import java.io.Serializable;

/** Sizes the tasks of a build from the memory that each may use. Nobody else decides a size. */
public final class Planner implements Serializable {
  private static final long serialVersionUID = 1;

  /** The driver keeps a bit for each pair of stripes. */
  static final int MAX_STRIPES = 10_000;

  public static final long MIN_TASK_MEMORY = 16 << 10;

  /** The most that any stage holds for each arc of its stripe, the partner stripe included. */
  static final int BYTES_PER_ARC = 64;

  /** Keeps every array of a stripe, and every packet made of one, well below 2 GB. */
  private static final int MAX_STRIPE_ARCS = 1 << 27;

  /** Below this, a further stripe costs more in rounds than its slot gives back. */
  private static final int WORTHWHILE_ARCS = 1 << 22;

  private static final long MAX_PIECE_BYTES = 1L << 30;
  private static final int BYTES_PER_EDGE_ROW = 32;

  /**
   * The plan for a graph.
   *
   * @param whole whether one task decomposes the graph, with no rounds
   * @param topArcs the most arcs for any task, however much memory it has
   */
  public record Plan(int stripes, boolean whole, long topArcs) {}

  private final BuildOptions options;
  private final Cluster.Resources resources;
  private final int minCount;
  private final long heap = Runtime.getRuntime().maxMemory();

  Planner(BuildOptions options, Cluster.Resources resources) {
    this(options, resources, 1);
  }

  public Planner(BuildOptions options, Cluster.Resources resources, int minCount) {
    this.minCount = minCount;
    this.options = options;
    this.resources = resources;
  }

  /**
   * Returns how many rows an edge needs to be kept. Above 1, every arc is read and merged with a
   * count.
   */
  public int minCount() {
    return minCount;
  }

  /** Returns the bytes for each of many tasks. */
  public long taskMemory() {
    return options.taskMemory() != null ? options.taskMemory() : resources.taskMemory();
  }

  /** Returns the bytes for a task that runs alone. */
  private long loneMemory() {
    return taskMemory() * (options.taskMemory() != null ? 1 : resources.loneThreads());
  }

  /** Returns the most that a task holds while it reads or merges a share of the input. */
  public long pieceBytes() {
    return Math.min(taskMemory() / 4 * (minCount > 1 ? 2 : 3), MAX_PIECE_BYTES);
  }

  /** Returns how many ranges of ids to merge, given the bytes that merging all would take. */
  public int idRanges(long bytes, int chunks) {
    return (int) Math.max(divideUp(bytes, pieceBytes()), Math.min(chunks, resources.slots()));
  }

  /** Returns how many rows a file of the edges table holds. */
  public int edgeRowsPerPart(Plan plan) {
    long edges = Math.max(1, plan.topArcs() / 2);
    return (int) Math.min(Math.min(taskMemory() / BYTES_PER_EDGE_ROW, edges), 1 << 24);
  }

  /** Returns the bytes of driver heap for the tree. */
  long driverMemory() {
    return heap / 3;
  }

  public long treeMemory() {
    return options.treeMemory() != null ? options.treeMemory() : driverMemory();
  }

  public boolean fitsOneTask(long vertices, long arcs) {
    return arcs / 2 <= TrussDecomposition.MAX_EDGES && wholeBytes(vertices, arcs) <= loneMemory();
  }

  private long wholeBytes(long vertices, long arcs) {
    return TrussDecomposition.bytesNeeded(vertices, arcs / 2, resources.loneThreads());
  }

  public Plan plan(int vertices, long arcs, int maxDegree) {
    requireHeap(vertices, arcs);
    Integer forced = options.stripes();
    if (forced == null && arcs <= 2L * MAX_STRIPE_ARCS && fitsOneTask(vertices, arcs)) {
      return new Plan(1, true, arcs);
    }
    // A stripe ends with a whole list, which can take it that far past its even share.
    long room = Math.min(taskMemory() / BYTES_PER_ARC, MAX_STRIPE_ARCS);
    if (maxDegree > room / 4 * 3) {
      throw KingpostException.badInput(
          "A vertex has "
              + maxDegree
              + " neighbours, "
              + (maxDegree > MAX_STRIPE_ARCS / 4 * 3
                  ? "and the limit is " + MAX_STRIPE_ARCS / 4 * 3 + "."
                  : "which takes --task-memory "
                      + Sizes.format((maxDegree / 3 + 1) * 4L * BYTES_PER_ARC)
                      + "; tasks have "
                      + Sizes.format(taskMemory())
                      + ". Give them more.")
              + " Or leave such hubs out with maxDegree().");
    }
    if (forced != null) {
      long fewest = divideUp(arcs, MAX_STRIPE_ARCS);
      if (forced < fewest) {
        throw KingpostException.badInput(
            arcs / 2 + " edges take stripes() " + fewest + " or more.");
      }
      return new Plan(forced, false, 2 * arcs / forced);
    }
    long needed = divideUp(arcs, room - maxDegree);
    if (needed > MAX_STRIPES) {
      throw KingpostException.badInput(
          arcs / 2
              + " edges would take "
              + needed
              + " stripes, and the limit is "
              + MAX_STRIPES
              + ". Raise --task-memory to "
              + Sizes.format((arcs / MAX_STRIPES + 1 + maxDegree) * BYTES_PER_ARC)
              + ".");
    }
    long fullWaves = divideUp(needed, resources.slots()) * resources.slots();
    long stripes = Math.max(needed, Math.min(fullWaves, arcs / WORTHWHILE_ARCS));
    return new Plan((int) Math.min(stripes, MAX_STRIPES), false, arcs);
  }

  /** Refuses a graph of at least this size if all of it has to fit this process, and will not. */
  public void requireHeap(long vertices, long arcs) {
    if (!fitsHeap(vertices, arcs)) {
      throw Cluster.Resources.tooLarge(
          "A graph of "
              + arcs / 2
              + " edges or more needs -Xmx"
              + Sizes.format(Cluster.Resources.heapFor(heapBytes(vertices, arcs))));
    }
  }

  /** Returns false for a graph that {@link #requireHeap} would refuse. */
  public boolean fitsHeap(long vertices, long arcs) {
    return !resources.onHeap()
        || heapBytes(vertices, arcs) <= resources.taskMemory() * resources.slots();
  }

  private long heapBytes(long vertices, long arcs) {
    return options.graphOnly() ? 12 * arcs + 64 * vertices : wholeBytes(vertices, arcs);
  }

  /** Refuses a step of the tree that would not fit the driver. */
  public void requireDriverMemory(long bytes, String what) {
    if (bytes > driverMemory()) {
      throw KingpostException.badInput(
          "The community tree has at least "
              + what
              + ", and the driver may use a third of its "
              + Sizes.format(heap)
              + " heap for it. Give it "
              + Sizes.format(6 * bytes)
              + " with --driver-memory, or with -Xmx in KINGPOST_JAVA_OPTS.");
    }
  }

  public static long divideUp(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
