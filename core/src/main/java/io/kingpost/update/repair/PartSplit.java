package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the arcs of one vertex that have broken off a part of its forest, and makes suspects of
 * them for {@link ForestSplit}. It goes down the levels, so that the parts of the level above can
 * serve as the tokens of a {@link Separation}.
 *
 * <p>An element of that search is an arc and a position in the listing of its triangles. A turn
 * lists only some of them, since two searches in a part that is still whole mostly meet at the
 * first few.
 */
final class PartSplit {
  private static final int FIRST_TURN = 32;

  private final ArcList list;
  private final SpanningForest old;
  private final BitSet suspects;
  private final EdgeTriangles triangles;
  private final RepairBudget budget;

  /** The weights of the old forest's links, once they are needed. */
  private @Nullable BitSet weights;

  PartSplit(ArcList list, BitSet suspects, EdgeTriangles triangles, RepairBudget budget) {
    this.list = list;
    this.suspects = suspects;
    this.triangles = triangles;
    this.budget = budget;
    old = list.forest();
  }

  /** Takes the vertex's loose ends, each as the second of a pair. */
  void run(LooseEnds loose, long[] ends) {
    int[] arcs = new int[ends.length];
    int lowest = Integer.MAX_VALUE;
    int highest = 0;
    for (int i = 0; i < ends.length; i++) {
      int end = Pairs.second(ends[i]);
      long edge = loose.edge(end);
      arcs[i] =
          list.arcTo(Pairs.first(edge) == list.vertex ? Pairs.second(edge) : Pairs.first(edge));
      lowest = Math.min(lowest, loose.lowest(end));
      highest = Math.max(highest, loose.highest(end));
    }
    long[] byPart = new long[ends.length];
    for (int k = highest; k >= lowest; k--) {
      int count = 0;
      for (int i = 0; i < ends.length && (weights == null || weights.get(k)); i++) {
        int end = Pairs.second(ends[i]);
        if (loose.lowest(end) <= k && k <= loose.highest(end)) {
          byPart[count++] = Pairs.of(old.leader(arcs[i], k), arcs[i]);
        }
      }
      budget.spend((long) RepairBudget.STEPS_PER_LOOK_UP * count);
      if (count == ends.length && shareToken(byPart, 0, count, k)) {
        return;
      }
      searchParts(byPart, count, k);
    }
  }

  private void searchParts(long[] byPart, int count, int k) {
    Arrays.sort(byPart, 0, count);
    for (int from = 0, to = 0; from < count; from = to) {
      boolean hasSuspect = false;
      for (; to < count && Pairs.first(byPart[to]) == Pairs.first(byPart[from]); to++) {
        hasSuspect |= suspects.get(Pairs.second(byPart[to]));
      }
      if (!shareToken(byPart, from, to, k) && (!hasSuspect || hadLinkAt(k))) {
        separate(byPart, from, to, k);
      }
    }
  }

  private boolean shareToken(long[] byPart, int from, int to, int k) {
    long token = token(Pairs.second(byPart[from]), k);
    int same = from + 1;
    while (same < to && token(Pairs.second(byPart[same]), k) == token) {
      same++;
    }
    return same == to;
  }

  /**
   * A level at which the forest had no link has the parts of the level above, and needs no search.
   */
  private boolean hadLinkAt(int k) {
    if (weights == null) {
      weights = new BitSet();
      for (int weight : old.weights()) {
        weights.set(weight);
      }
      budget.spend(2L * list.size());
    }
    return weights.get(k);
  }

  private void separate(long[] byPart, int from, int to, int k) {
    Separation part = new Separation(budget);
    for (int i = from; i < to; i++) {
      int arc = Pairs.second(byPart[i]);
      if (!part.hasReached(token(arc, k))) {
        part.start(Pairs.of(arc, 0), token(arc, k));
      }
    }
    for (LongArrayList piece : part.piecesButOne((element, out) -> links(element, k, out))) {
      piece.forEach((long element) -> suspects.set(Pairs.first(element)));
    }
  }

  /** Arcs that were joined above k still are, unless they are suspects. */
  private long token(int arc, int k) {
    return list.trussness[arc] == k || suspects.get(arc)
        ? Pairs.of(arc, 0)
        : ~old.leader(arc, k + 1);
  }

  private void links(long element, int k, LongConsumer out) {
    int arc = Pairs.first(element);
    int from = Pairs.second(element);
    int to = (int) Math.min(Integer.MAX_VALUE, 4L * from + FIRST_TURN);
    int count = triangles.find(list.vertex, list.targets[arc], k, from, to);
    if (to < Math.min(list.size(), triangles.right().size())) {
      out.accept(Pairs.of(arc, to));
    }
    for (int t = 0; t < count; t++) {
      out.accept(Pairs.of(triangles.leftArc(t), 0));
      out.accept(token(triangles.leftArc(t), k));
    }
  }
}
