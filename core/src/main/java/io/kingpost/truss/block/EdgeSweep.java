package io.kingpost.truss.block;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.graph.Prefetch;
import io.kingpost.graph.Sorted;
import java.util.function.DoubleConsumer;

/**
 * Visits edges from one stripe to another, each with its triangles ready to be found. An edge is
 * visited from its <i>owner</i>, the endpoint of higher degree, so that the list that is scanned is
 * the shorter one. For one thread.
 *
 * <p>The other ends' lists lie all over memory. So edges are gathered in batches, and their lists
 * are first touched in tight loops, where the cache misses overlap.
 */
public abstract class EdgeSweep {
  private static final int BATCH = 32;

  /** So many arcs in a row go to one share. */
  private static final int RUN = 1 << 12;

  /** Progress is told once in so many arcs. */
  private static final int ARCS_PER_REPORT = 256 * RUN;

  /** After so many arcs with nothing to visit, it is worth asking how many more to skip. */
  private static final int STRETCH = 16;

  protected final Adjacency near;
  protected final Adjacency far;
  protected final CommonNeighbours triangles;

  private final int[] sources = new int[BATCH];
  private final int[] arcs = new int[BATCH];
  private final int[] reverses = new int[BATCH];
  private final int[] listEnds = new int[BATCH];
  private int size;

  /** Prepares for the edges that vertices of {@code near} own. The two may be one stripe. */
  protected EdgeSweep(Adjacency near, Adjacency far, CommonNeighbours triangles) {
    this.near = near;
    this.far = far;
    this.triangles = triangles;
  }

  /** Returns whether an arc's edge is to be visited, if its source owns it. */
  protected abstract boolean wants(int arc);

  /** Returns an arc of a range before which none is wanted. */
  protected int skipUnwanted(int fromArc, int toArc) {
    return fromArc;
  }

  /** Works on an edge, given its arc in each stripe. */
  protected abstract void visit(int arc, int reverse);

  /** Hears of a wanted arc whose edge its target owns. */
  protected void passOver(int source, int arc) {}

  /** Hears of the edges that are about to be visited. */
  protected void prepare(int[] nearArcs, int[] farArcs, int count) {}

  /** Fetches the levels around some arcs into the cache. */
  protected final void fetch(char[] levels, int[] farArcs, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += levels[farArcs[i]];
    }
    Prefetch.keep(sum);
  }

  /**
   * Visits the wanted edges of a share of the owners' arcs. So a task marks only a share of the
   * lists, which makes this the quicker way to share a block.
   */
  public final void runByOwners(Share share, DoubleConsumer progress) {
    run(RUN, share, Share.ALL, progress);
  }

  /**
   * Visits the wanted edges whose other end belongs to a share. So one task sees all the edges of
   * such an end to its higher neighbours, each after what it did to those before.
   */
  public final void runByOtherEnds(Share share, DoubleConsumer progress) {
    run(ARCS_PER_REPORT, Share.ALL, share, progress);
  }

  private void run(int length, Share runs, Share otherEnds, DoubleConsumer progress) {
    int arcCount = near.arcCount();
    for (int run = 0; (long) run * length < arcCount; run++) {
      int first = run * length;
      if (first % ARCS_PER_REPORT == 0) {
        progress.accept((double) first / arcCount);
      }
      if (runs.has(run)) {
        add(first, first + Math.min(length, arcCount - first), otherEnds);
      }
    }
    flush();
  }

  /** Takes up the wanted edges among some arcs. Some of them wait for {@link #flush}. */
  public final void add(int fromArc, int toArc, Share share) {
    int source = near.sourceOf(fromArc, near.firstVertex());
    for (int arc = next(fromArc, toArc, share); arc < toArc; arc = next(arc + 1, toArc, share)) {
      source = arc < near.end(source) ? source : near.sourceOf(arc, source);
      sources[size] = source;
      arcs[size] = arc;
      if (++size == BATCH) {
        flush();
      }
    }
  }

  /** Most lists are short, so one scan of all arcs is quicker than a search in each list. */
  private int next(int fromArc, int toArc, Share share) {
    int[] targets = near.targets();
    int first = far.firstVertex();
    int last = far.endVertex() - 1;
    for (int arc = fromArc; arc < toArc; arc = skipUnwanted(arc, toArc)) {
      for (int end = arc + Math.min(STRETCH, toArc - arc); arc < end; arc++) {
        int target = targets[arc];
        if (((target - first) | (last - target)) >= 0 && share.has(target) && wants(arc)) {
          return arc;
        }
      }
    }
    return toArc;
  }

  /** Visits the edges that are waiting. */
  public final void flush() {
    int count = keepOwned();
    findReverses(count);
    int[] targets = near.targets();
    prepare(arcs, reverses, count);
    for (int i = 0; i < count; i++) {
      triangles.centreOn(near, sources[i]);
      triangles.start(far, targets[arcs[i]]);
      visit(arcs[i], reverses[i]);
    }
    size = 0;
  }

  /**
   * Of two ends of equal degree, the lesser owns the edge. An empty list was left out of the
   * stripe.
   */
  private int keepOwned() {
    int[] targets = near.targets();
    int[] degrees = listEnds;
    for (int i = 0; i < size; i++) {
      degrees[i] = far.degree(targets[arcs[i]]);
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int source = sources[i];
      int arc = arcs[i];
      int lead = near.degree(source) - degrees[i] - ((targets[arc] - source) >>> 31);
      if (lead < 0) {
        passOver(source, arc);
      }
      sources[kept] = source;
      arcs[kept] = arc;
      kept += ~(lead | (degrees[i] - 1)) >>> 31;
    }
    return kept;
  }

  /** The binary searches go in step, and so fetch much of each list before it is scanned. */
  private void findReverses(int count) {
    int[] targets = far.targets();
    for (int i = 0; i < count; i++) {
      int target = near.targets()[arcs[i]];
      int start = far.start(target);
      reverses[i] = start;
      listEnds[i] = far.end(target);
    }
    Sorted.findAll(targets, sources, reverses, listEnds, count);
  }
}
