package io.kingpost.truss.partitioned;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.graph.HIndex;
import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.BitSet;

/**
 * The edges between two stripes, or within one. All their triangles lie in those stripes' lists.
 *
 * <p>An edge's bound starts at its support + 2. It can stay at k while k - 2 of its triangles have
 * both other bounds at least k. When no bound has to fall any more, each is its edge's trussness. A
 * block lowers its own edges, taking foreign ones at their last known bound.
 */
public final class Block {
  private static final int FETCHED_EDGES = 16;
  private static final int FETCHED_ARCS = 512;
  private static final int INTS_PER_LINE = 16;

  /** What is done for an edge from its higher end x, whose arc is given, to its lower end y. */
  private interface Step {
    void take(BoundedStripe near, int x, int arc, BoundedStripe far, int y);
  }

  private final BoundedStripe first;
  private final BoundedStripe second;
  private final CommonNeighbours triangles = new CommonNeighbours();

  /** Edges to check, each as its higher end and its lower end. */
  private final LongArrayList queue = new LongArrayList();

  /**
   * Two entries for each triangle of the edge in hand: its arcs from the higher end and the lower
   * end.
   */
  private int[] sides = new int[0];

  private int sideCount;
  private final HIndex levels = new HIndex();

  /** 0 while counting support. */
  private int exactFrom;

  /** Keeps the compiler from dropping the reads of {@link #fetch}. */
  @SuppressWarnings("unused")
  private int fetched;

  /** For the block within a stripe, pass that stripe twice. */
  public Block(BoundedStripe first, BoundedStripe second) {
    this.first = first;
    this.second = second;
  }

  private boolean isDiagonal() {
    return first.lists().firstVertex() == second.lists().firstVertex();
  }

  private BoundedStripe stripeOf(int vertex) {
    return first.lists().holds(vertex) ? first : second;
  }

  /** The higher end has the longer list, so it is the one worth hashing. */
  private boolean isHigher(int vertex, int other) {
    int lead = stripeOf(vertex).lists().degree(vertex) - stripeOf(other).lists().degree(other);
    return lead > 0 || (lead == 0 && vertex < other);
  }

  /** Sets the bound of each edge that is in a triangle to its support + 2. */
  public void countSupport() {
    enqueueAllFrom(first, second);
    sweep(queue.toLongArray(), this::count);
    if (!isDiagonal()) {
      enqueueAllFrom(second, first);
      sweep(queue.toLongArray(), this::count);
    }
  }

  private void enqueueAllFrom(BoundedStripe near, BoundedStripe far) {
    Adjacency lists = near.lists();
    int endTarget = far.lists().endVertex();
    for (int x = lists.firstVertex(); x < lists.endVertex(); x++) {
      if (lists.degree(x) > 1) {
        int arc = lists.seek(x, far.lists().firstVertex());
        for (int end = lists.end(x); arc < end && lists.targets()[arc] < endTarget; arc++) {
          int y = lists.targets()[arc];
          if (far.lists().degree(y) > 1 && isHigher(x, y)) {
            queue.add(Pairs.of(x, y));
          }
        }
      }
    }
  }

  private void count(BoundedStripe near, int x, int arc, BoundedStripe far, int y) {
    int support = 0;
    triangles.start(far.lists(), y, Integer.MAX_VALUE);
    for (int found; (found = triangles.next()) >= 0; ) {
      support += found;
    }
    if (support > 0) {
      near.set(arc, support + 2);
      far.set(far.lists().seek(y, x), support + 2);
    }
  }

  /**
   * Checks the block's edges that are in doubt. Within a stripe, where close ids make for long
   * cascades, it goes on to those that this affects. Between two stripes it reads no list but those
   * of the edges' ends.
   *
   * @param exactFrom bounds from this one up are known to be exact
   */
  public void lowerBounds(int exactFrom) {
    this.exactFrom = exactFrom;
    enqueue(first, first.due(), second);
    enqueue(first, first.doubted(), second);
    if (!isDiagonal()) {
      enqueue(second, second.due(), first);
    }
    do {
      long[] edges = queue.toLongArray();
      LongArrays.radixSort(edges);
      sweep(edges, this::check);
    } while (!queue.isEmpty());
  }

  private void enqueue(BoundedStripe near, BitSet arcs, BoundedStripe far) {
    Adjacency lists = near.lists();
    int x = lists.firstVertex();
    for (int arc = arcs.nextSetBit(0); arc >= 0; arc = arcs.nextSetBit(arc + 1)) {
      if (far.lists().holds(lists.targets()[arc])) {
        x = lists.sourceOf(arc, x);
        enqueue(x, lists.targets()[arc]);
      }
    }
  }

  private void enqueue(int x, int y) {
    queue.add(isHigher(x, y) ? Pairs.of(x, y) : Pairs.of(y, x));
  }

  /** Empties the queue, and takes a step for each of the edges that were in it, given in order. */
  private void sweep(long[] edges, Step step) {
    queue.clear();
    int arc = 0;
    for (int i = 0; i < edges.length; i++) {
      if (i % FETCHED_EDGES == 0) {
        fetch(edges, i, Math.min(edges.length, i + FETCHED_EDGES));
      }
      int x = Pairs.first(edges[i]);
      int y = Pairs.second(edges[i]);
      BoundedStripe near = stripeOf(x);
      if (i == 0 || x != Pairs.first(edges[i - 1])) {
        triangles.centreOn(near.lists(), x);
        arc = near.lists().start(x);
      } else if (edges[i] == edges[i - 1]) {
        continue;
      }
      arc = Sorted.gallop(near.lists().targets(), arc, near.lists().end(x), y);
      step.take(near, x, arc, stripeOf(y), y);
    }
  }

  /**
   * Lower ends' lists lie all over memory. Touching several of them in one tight loop lets their
   * cache misses overlap, where the steps would wait for one after the other.
   */
  private void fetch(long[] edges, int from, int to) {
    for (int i = from; i < to; i++) {
      int y = Pairs.second(edges[i]);
      fetched += stripeOf(y).lists().start(y);
    }
    int sum = 0;
    for (int i = from; i < to; i++) {
      int y = Pairs.second(edges[i]);
      BoundedStripe far = stripeOf(y);
      int[] targets = far.lists().targets();
      int[] bounds = exactFrom == 0 ? targets : far.bounds();
      int start = far.lists().start(y);
      int end = start + Math.min(far.lists().degree(y), FETCHED_ARCS);
      for (int arc = start; arc < end; arc += INTS_PER_LINE) {
        sum += targets[arc] + bounds[arc];
      }
      sum += targets[end - 1] + bounds[end - 1];
    }
    fetched += sum;
  }

  private void check(BoundedStripe near, int x, int arc, BoundedStripe far, int y) {
    int reverse = far.lists().seek(y, x);
    boolean doubtedHere = near.takeDoubt(arc);
    boolean doubtedThere = far.takeDoubt(reverse);
    int bound = near.bounds()[arc];
    if (!(doubtedHere || doubtedThere) || holds(bound, near, far, y)) {
      return;
    }
    int lowered = highestHeld(bound, near.bounds(), far.bounds());
    near.set(arc, lowered);
    far.set(reverse, lowered);
    int ceiling = Math.min(bound, exactFrom - 1);
    for (int i = 0; i < sideCount; i += 2) {
      // A side lost this triangle if it counted it before, and no longer can.
      int nearBound = near.bounds()[sides[i]];
      int farBound = far.bounds()[sides[i + 1]];
      int least = Math.min(nearBound, farBound);
      if (least > lowered && least <= ceiling) {
        if (nearBound == least) {
          doubt(near, x, sides[i], far);
        }
        if (farBound == least) {
          doubt(far, y, sides[i + 1], near);
        }
      }
    }
  }

  /** Returns whether an edge can keep its bound. If not, {@link #sides} has all its triangles. */
  private boolean holds(int bound, BoundedStripe near, BoundedStripe far, int y) {
    int[] nearBounds = near.bounds();
    int[] farBounds = far.bounds();
    int missing = bound - 2;
    sideCount = 0;
    triangles.start(far.lists(), y, 2 * Math.min(missing, 1 << 20));
    for (int found; missing > 0 && (found = triangles.next()) >= 0; ) {
      sides = IntArrays.grow(sides, sideCount + 2 * found, sideCount);
      for (int i = 0; i < found; i++) {
        int nearArc = triangles.centreArcs[i];
        int farArc = triangles.otherArcs[i];
        sides[sideCount++] = nearArc;
        sides[sideCount++] = farArc;
        missing -= (bound - 1 - Math.min(nearBounds[nearArc], farBounds[farArc])) >>> 31;
      }
    }
    return missing <= 0;
  }

  private int highestHeld(int bound, int[] nearBounds, int[] farBounds) {
    levels.reset(bound - 3);
    for (int i = 0; i < sideCount; i += 2) {
      levels.add(Math.min(nearBounds[sides[i]], farBounds[sides[i + 1]]) - 2);
    }
    return levels.value() + 2;
  }

  private void doubt(BoundedStripe near, int x, int arc, BoundedStripe far) {
    if (!near.doubted().get(arc)) {
      near.doubted().set(arc);
      int z = near.lists().targets()[arc];
      if (isDiagonal() && far.lists().holds(z) && !near.due().get(arc)) {
        enqueue(x, z);
      }
    }
  }
}
