package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the arcs of one vertex that have broken off a part of its forest, for {@link ForestSplit}.
 * It goes down the levels, so that the parts of the level above can serve as the tokens of a {@link
 * Separation}, and loose ends that are joined at one level count as one at all below.
 *
 * <p>An element of that search is an arc and a position in the listing of its triangles. A turn
 * lists only some of them, since two searches in a part that is still whole mostly meet at the
 * first few.
 */
final class PartSplit {
  private static final int FIRST_TURN = 3;

  private final ArcList list;
  private final SpanningForest old;
  private final BitSet broken = new BitSet(0);
  private final EdgeTriangles triangles;
  private final RepairBudget budget;

  /** The levels that have arcs or old links, once they are needed. */
  private @Nullable BitSet levels;

  // For each loose end, its arc and the lowest level at which it matters.
  private int[] arcs = {};
  private int[] lowest = {};

  PartSplit(ArcList list, EdgeTriangles triangles, RepairBudget budget) {
    this.list = list;
    this.triangles = triangles;
    this.budget = budget;
    old = list.forest();
  }

  /** Takes the vertex's loose ends, in the order of {@link LooseEnds#downwards}. */
  BitSet brokenArcs(LooseEnds loose, IntArrayList ends) {
    arcs = new int[ends.size()];
    lowest = new int[ends.size()];
    // The ends that are loose at k, each as the second of a pair whose first is its part's leader.
    long[] open = new long[ends.size()];
    int count = 0;
    for (int next = 0, k = 0; next < ends.size() || count > 1; k--) {
      k = count > 1 ? k : loose.highest(ends.getInt(next));
      for (; next < ends.size() && loose.highest(ends.getInt(next)) == k; next++) {
        arcs[next] = loose.arcIn(list, ends.getInt(next));
        lowest[next] = loose.lowest(ends.getInt(next));
        open[count++] = Pairs.of(0, next);
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int end = Pairs.second(open[i]);
        if (lowest[end] <= k) {
          open[kept++] = Pairs.of(old.leader(arcs[end], k), end);
        }
      }
      budget.spend((long) RepairBudget.STEPS_PER_LOOK_UP * count);
      count = searchParts(open, kept, k);
    }
    return broken;
  }

  /** Keeps a part's broken ends and one for all its others, and returns how many it kept. */
  private int searchParts(long[] open, int count, int k) {
    Arrays.sort(open, 0, count);
    int kept = 0;
    for (int from = 0, to = 0; from < count; from = to) {
      long token = token(arcs[Pairs.second(open[from])], k);
      boolean shareToken = true;
      for (; to < count && Pairs.first(open[to]) == Pairs.first(open[from]); to++) {
        shareToken &= token(arcs[Pairs.second(open[to])], k) == token;
      }
      if (!shareToken && (broken.isEmpty() || mayDifferFromAbove(k))) {
        separate(open, from, to, k);
      }
      for (int i = from, whole = -1; i < to; i++) {
        int end = Pairs.second(open[i]);
        if (broken.get(arcs[end]) || whole < 0) {
          open[kept++] = open[i];
          whole = broken.get(arcs[end]) ? whole : end;
        } else {
          lowest[whole] = Math.min(lowest[whole], lowest[end]);
        }
      }
    }
    return kept;
  }

  /** With no arc and no old link at k, the arcs that are not broken are joined as at k + 1. */
  private boolean mayDifferFromAbove(int k) {
    if (levels == null) {
      levels = new BitSet();
      for (int arc = 0; arc < list.size(); arc++) {
        levels.set(old.weights()[arc]);
        levels.set(list.trussness[arc]);
      }
      budget.spend(4L * list.size());
    }
    return levels.get(k);
  }

  private void separate(long[] open, int from, int to, int k) {
    Separation part = new Separation(budget);
    for (int i = from; i < to; i++) {
      int arc = arcs[Pairs.second(open[i])];
      if (!part.hasReached(token(arc, k))) {
        part.start(Pairs.of(arc, 0), token(arc, k));
      }
    }
    for (LongArrayList piece : part.piecesButOne((element, out) -> links(element, k, out))) {
      piece.forEach((long element) -> broken.set(Pairs.first(element)));
    }
  }

  /** Arcs that were joined above k still are, unless they are broken. */
  private long token(int arc, int k) {
    return list.trussness[arc] == k || broken.get(arc) ? Pairs.of(arc, 0) : ~old.leader(arc, k + 1);
  }

  private void links(long element, int k, LongConsumer out) {
    int arc = Pairs.first(element);
    int from = Pairs.second(element);
    int to = (int) Math.min(Integer.MAX_VALUE, 4L * from + FIRST_TURN);
    int count = triangles.find(list.vertex, list.targets[arc], k, from, to);
    if (to < triangles.possible()) {
      out.accept(Pairs.of(arc, to));
    }
    for (int t = 0; t < count; t++) {
      out.accept(Pairs.of(triangles.leftArc(t), 0));
      out.accept(token(triangles.leftArc(t), k));
    }
  }
}
