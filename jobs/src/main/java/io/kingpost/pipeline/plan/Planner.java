package io.kingpost.pipeline.plan;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Resources;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.text.Sizes;
import io.kingpost.truss.peel.TrussDecomposition;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Sizes the tasks of a build. The number of stripes follows from a task's memory alone, and the
 * number of slices and tasks from the slots. Nobody else decides a size.
 */
public final class Planner implements Serializable {
  private static final long serialVersionUID = 2;

  static final int MAX_STRIPES = 10_000;
  public static final long MIN_TASK_MEMORY = 16 << 10;

  /** A pass over the blocks. The less it holds for an arc, the fewer stripes it needs. */
  public enum Pass {
    /** The target. */
    COUNT(4),
    /** The target, bound and flag, and a share of the copy from which tasks take the last two. */
    ROUND(9),
    /** The target and trussness. */
    WITNESS(6),
    /** The target, trussness and branch, and a share of the forest of branches. */
    LINK(12);

    final int bytesPerArc;

    Pass(int bytesPerArc) {
      this.bytesPerArc = bytesPerArc;
    }
  }

  /** The task memory for each arc of a stripe in the heaviest pass, with its partner and mail. */
  static final int BYTES_PER_STRIPE_ARC = 32;

  /** A slice is a quarter of a stripe, so that whole slices fill stripes well. */
  private static final int BYTES_PER_SLICE_ARC = 4 * BYTES_PER_STRIPE_ARC;

  /** A slice ends with a whole list, and a task must hold that too. */
  private static final int BYTES_PER_HUB_ARC = 86;

  private static final int MAX_DEGREE = 3 << 25;
  private static final int MAX_STRIPE_ARCS = 1 << 30;

  /** A task with one stripe and no partner holds 7 bytes an arc, and some mail. */
  private static final int BYTES_PER_CASCADE_ARC = 8;

  private static final int MAX_CASCADE_ARCS = 2_000_000_000;

  /** Keeps every packet made of a slice well below 2 GB. */
  private static final int MAX_SLICE_ARCS = 1 << 24;

  /** Below this, a further slice costs more to schedule than its slot gives back. */
  private static final int LEAST_SLICE_ARCS = 1 << 19;

  /** Blocks take about this many times the work of one task that holds the whole graph. */
  private static final int COST_OF_BLOCKS = 4;

  /** A graph of fewer arcs is decomposed by one task sooner than a cluster can run its rounds. */
  private static final int SMALL_GRAPH_ARCS = 1 << 23;

  /** The work, in triangles, that is worth a task of its own. */
  private static final long LEAST_TASK_WORK = 1 << 20;

  /** One task finishes so much work sooner than the rounds that it would take. */
  private static final long MOST_LONE_WORK = 8 << 20;

  /** More windows of levels repeat more work than they spare the longest. */
  private static final int MOST_WINDOWS = 32;

  /** With so many slots, the top may hold half of the edges. With more it shrinks in proportion. */
  private static final int SLOTS_FOR_HALF = 13;

  private static final long MAX_PIECE_BYTES = 1L << 30;
  private static final int BYTES_PER_EDGE_ROW = 32;

  /** What the stages after reading store, at the least. */
  private static final int LEAST_SCRATCH_PER_EDGE = 20;

  /** About the most that scratch files and the new index take together. */
  private static final int DISK_PER_EDGE = 60;

  private final BuildOptions options;
  private final Resources resources;
  private final int minCount;

  public Planner(BuildOptions options, Resources resources, int minCount) {
    this.options = options;
    this.resources = resources;
    this.minCount = minCount;
  }

  /** Returns how many rows an edge needs to be kept. Above 1, arcs are merged with a count. */
  public int minCount() {
    return minCount;
  }

  /** Returns the number of task slots to plan for. */
  public int slots() {
    return resources.slots();
  }

  /** Returns the bytes for each of many tasks. */
  public long taskMemory() {
    return options.taskMemory() != null ? options.taskMemory() : resources.taskMemory();
  }

  /** Returns the bytes for a task that runs alone. */
  private long loneMemory() {
    return options.taskMemory() != null ? options.taskMemory() : executorMemory();
  }

  private long executorMemory() {
    return resources.taskMemory() * resources.loneThreads();
  }

  /** Returns the most that a task holds while it reads or merges a share of the input. */
  public long pieceBytes() {
    return Math.min(taskMemory() / 4 * (minCount > 1 ? 2 : 3), MAX_PIECE_BYTES);
  }

  /** Returns the bytes that a task may gather for each kind of mail. */
  public long mailBytes() {
    return taskMemory() / 32;
  }

  /** Returns how many ranges of ids to merge, so that they can serve as the slices. */
  public int idRanges(long arcs, long bytes) {
    // The ranges come from a sample, and so are only roughly even.
    return (int)
        Math.min(Math.max(divideUp(bytes, pieceBytes()), slices(arcs, 0.8)), 4 * MAX_STRIPES);
  }

  private long slices(long arcs, double filled) {
    long needed = divideUp(arcs, (long) (filled * sliceArcs()));
    long fullWaves = divideUp(needed, slots()) * slots();
    return Math.max(needed, Math.min(fullWaves, arcs / LEAST_SLICE_ARCS));
  }

  private long sliceArcs() {
    return Math.min(taskMemory() / BYTES_PER_SLICE_ARC, MAX_SLICE_ARCS);
  }

  private long stripeArcs() {
    return Math.min(taskMemory() / BYTES_PER_STRIPE_ARC, MAX_STRIPE_ARCS);
  }

  /**
   * Returns into how many even slices to cut the graph, or 0 if its pieces can serve as they are.
   * Refuses a graph that cannot be built.
   */
  public int slicesToCut(Slices pieces, int maxDegree) {
    long arcs = pieces.arcCount();
    requireRoomForHub(maxDegree);
    Integer forced = options.stripes();
    if (forced != null) {
      long fewest = divideUp(arcs, MAX_STRIPE_ARCS);
      if (forced < fewest) {
        throw KingpostException.badInput(
            arcs / 2 + " edges take stripes() " + fewest + " or more.");
      }
      return Math.toIntExact(divideUp(slices(arcs, 1), forced) * forced);
    }
    long needed = divideUp(arcs, stripeArcs());
    if (needed > MAX_STRIPES) {
      throw KingpostException.badInput(
          arcs / 2
              + " edges would take "
              + needed
              + " stripes, and the limit is "
              + MAX_STRIPES
              + ". Raise --task-memory to "
              + Sizes.format((arcs / MAX_STRIPES + 1) * BYTES_PER_STRIPE_ARC)
              + ".");
    }
    boolean fit =
        pieces.all().stream().allMatch(piece -> piece.arcCount() <= sliceArcs() + maxDegree);
    return fit ? 0 : (int) slices(arcs, 1);
  }

  private void requireRoomForHub(int degree) {
    if (degree > Math.min(taskMemory() / BYTES_PER_HUB_ARC, MAX_DEGREE)) {
      throw KingpostException.badInput(
          "A vertex has "
              + degree
              + " neighbours, "
              + (degree > MAX_DEGREE
                  ? "and the limit is " + MAX_DEGREE + "."
                  : "which takes --task-memory "
                      + Sizes.format((long) degree * BYTES_PER_HUB_ARC)
                      + "; tasks have "
                      + Sizes.format(taskMemory())
                      + ". Give them more.")
              + " Or leave such hubs out with maxDegree().");
    }
  }

  /** Groups the graph's slices into the stripes of a pass. */
  public Stripes stripes(Slices graph, Pass pass) {
    Integer forced = options.stripes();
    if (forced == null) {
      return Stripes.ofAtMost(stripeBytes(pass), pass.bytesPerArc, graph);
    }
    int each = graph.count() / forced;
    return new Stripes(graph, IntStream.rangeClosed(0, forced).map(i -> i * each).toArray());
  }

  /** A task holds two stripes, and keeps a fifth of its memory for mail and for reading. */
  private long stripeBytes(Pass pass) {
    return Math.min(taskMemory() / 5 * 2, (long) MAX_STRIPE_ARCS * pass.bytesPerArc);
  }

  /** Groups an excerpt of the graph into stripes that are no larger than the graph's own may be. */
  public Stripes stripesOfExcerpt(Slices excerpt, Slices graph) {
    long bytes = stripeBytes(Pass.ROUND);
    if (options.stripes() != null) {
      bytes = stripes(graph, Pass.ROUND).mostBytes(Pass.ROUND.bytesPerArc);
    }
    return Stripes.ofAtMost(bytes, Pass.ROUND.bytesPerArc, excerpt);
  }

  /** Deals the blocks to as many tasks as so much work, in triangles, is worth. */
  public Blocks blocks(Stripes stripes, long work) {
    return Blocks.forSlots(stripes, (int) Math.max(1, Math.min(slots(), work / LEAST_TASK_WORK)));
  }

  /** Deals the blocks for a pass over every edge. */
  public Blocks blocks(Slices graph, Pass pass) {
    return blocks(stripes(graph, pass), graph.arcCount() * (LEAST_TASK_WORK / LEAST_SLICE_ARCS));
  }

  /**
   * Returns whether one task had best finish so much work, following every cascade to its end.
   *
   * @param arcs those that it must hold if the graph has several stripes
   */
  public boolean finishesAlone(long work, long arcs, Slices graph) {
    long bytes = BYTES_PER_CASCADE_ARC * arcs + (long) Integer.BYTES * graph.vertexCount();
    boolean fits = options.stripes() == null && arcs <= MAX_CASCADE_ARCS && bytes <= loneMemory();
    return (fits || stripes(graph, Pass.ROUND).count() == 1)
        && (slots() <= resources.loneThreads() || work <= MOST_LONE_WORK);
  }

  /** Returns whether one task decomposes the whole graph, with no rounds. */
  public boolean peelsWhole(Slices graph) {
    long arcs = graph.arcCount();
    boolean fewSlots = slots() < COST_OF_BLOCKS * resources.loneThreads();
    return options.stripes() == null
        && (fewSlots || arcs < SMALL_GRAPH_ARCS)
        && fits(graph.vertexCount(), arcs, 1);
  }

  /** Returns in how many windows of levels the dense top is peeled. */
  public int windows() {
    return slots() <= resources.loneThreads() ? 1 : Math.min(slots(), MOST_WINDOWS);
  }

  /**
   * Returns whether a subgraph may be the dense top. Peeling is the cheapest way, but rounds spread
   * over any number of slots, so the more of those there are, the smaller the top.
   */
  public boolean isTop(long vertices, long arcs, Slices graph) {
    double share =
        windows() == 1
            ? 1
            : Math.max(0.5 * SLOTS_FOR_HALF / Math.max(SLOTS_FOR_HALF, slots()), 1.0 / 32);
    if (options.stripes() != null) {
      // Forced stripes ask for rounds, also where the whole graph would fit.
      share = Math.min(share, options.stripes() == 1 ? 1 : 1.0 / 3);
    }
    return arcs <= share * graph.arcCount() && fits(vertices, arcs, windows());
  }

  private boolean fits(long vertices, long arcs, int tasks) {
    return arcs / 2 <= TrussDecomposition.MAX_EDGES
        && TrussDecomposition.leastBytesNeeded(vertices, arcs / 2, resources.threads(tasks))
            <= (tasks == 1 ? loneMemory() : taskMemory());
  }

  /** Returns how many rows a file of the edges table holds. */
  public int edgeRowsPerPart(Slices graph) {
    long even = divideUp(graph.arcCount() / 2, graph.count());
    return (int) Math.min(Math.min(taskMemory() / BYTES_PER_EDGE_ROW, even), 1 << 24);
  }

  /** Returns the bytes past which the grouping of the tree's branches spills to disk. */
  public long treeMemory() {
    return options.treeMemory() != null ? options.treeMemory() : executorMemory() / 2;
  }

  /** Refuses a step of the tree that would not fit one executor. */
  public void requireExecutorMemory(long bytes, String what) {
    if (bytes > executorMemory()) {
      throw KingpostException.badInput(
          "The community tree has at least "
              + what
              + ", which take "
              + Sizes.format(bytes)
              + " in one task, and that has "
              + Sizes.format(executorMemory())
              + ". Give it "
              + Sizes.format(2 * bytes)
              + " with --executor-memory, or with -Xmx in KINGPOST_JAVA_OPTS.");
    }
  }

  /** Refuses a graph whose scratch files are sure not to fit the space that is free. */
  public void requireDisk(long edges, long free) {
    if (!options.graphOnly() && LEAST_SCRATCH_PER_EDGE * edges > free) {
      throw KingpostException.badInput(
          "Indexing "
              + edges
              + " edges takes up to "
              + Sizes.format(DISK_PER_EDGE * edges)
              + " in the index's folder, which has "
              + Sizes.format(free)
              + " free. Nothing was published. Free some room, or choose another index().");
    }
  }

  public static long divideUp(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
