package io.kingpost.update.repair;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Pairs;
import org.jspecify.annotations.Nullable;

/**
 * The triangles of one edge at a time. A triangle is given by the two arcs from the edge's ends,
 * left and right, to its third vertex, the <i>apex</i>.
 */
final class EdgeTriangles {
  private static final int STEPS_PER_EDGE = 150;
  private static final int STEPS_PER_SCANNED_ARC = 2;

  /** Marking a list is worth it for one look-up in so many of its arcs. */
  private static final int MARKS_PER_LOOK_UP = 12;

  /** Covers what the caller then does with a triangle. */
  private static final int STEPS_PER_TRIANGLE = 10;

  private final WorkingGraph graph;
  private final RepairBudget budget;
  private int[] leftArcs = {};
  private int[] rightArcs = {};
  private @Nullable ArcList left;
  private @Nullable ArcList right;
  private int possible;

  /** The arc to each of the first few targets of one list, kept for as long as they hold. */
  private final VertexMarks marks;

  private @Nullable ArcsByLevel marked;
  private int markedCount;
  private int markedVersion;

  EdgeTriangles(WorkingGraph graph, RepairBudget budget) {
    this.graph = graph;
    this.budget = budget;
    marks = new VertexMarks(graph.vertexCount(), budget.memory);
  }

  /** Finds the triangles whose other two edges have at least a trussness; returns their number. */
  int find(long edge, int minTrussness) {
    return find(Pairs.first(edge), Pairs.second(edge), minTrussness, 0, Integer.MAX_VALUE);
  }

  /**
   * As the other {@code find}, but tries only a range of the {@link #possible} apexes. Those are
   * the neighbours of the end that has fewer at that trussness, the highest first.
   */
  int find(int leftEnd, int rightEnd, int minTrussness, int from, int to) {
    left = graph.arcs(leftEnd);
    right = graph.arcs(rightEnd);
    int leftCount = left.byLevel().atLeast(minTrussness);
    possible = Math.min(leftCount, right.byLevel().atLeast(minTrussness));
    int end = Math.min(to, possible);
    if (leftArcs.length < end) {
      leftArcs = new int[end + end / 2];
      rightArcs = new int[leftArcs.length];
    }
    int count =
        leftCount == possible
            ? find(left.byLevel(), from, end, right, minTrussness, leftArcs, rightArcs)
            : find(right.byLevel(), from, end, left, minTrussness, rightArcs, leftArcs);
    budget.spend(STEPS_PER_EDGE + (long) STEPS_PER_TRIANGLE * count);
    return count;
  }

  private int find(
      ArcsByLevel shorter, int from, int to, ArcList longer, int k, int[] arcs, int[] longerArcs) {
    int count = 0;
    if (mark(longer.byLevel(), k, to - from)) {
      marks.getAll(shorter.targets, from, to, longerArcs);
      for (int place = from; place < to; place++) {
        int other = longerArcs[place - from];
        arcs[count] = shorter.arcs[place];
        longerArcs[count] = other;
        count += ~other >>> (Integer.SIZE - 1);
      }
      budget.spend((long) STEPS_PER_SCANNED_ARC * (to - from));
    } else {
      for (int place = from; place < to; place++) {
        int other = longer.arcTo(shorter.targets[place]);
        if (other >= 0 && longer.trussness[other] >= k) {
          arcs[count] = shorter.arcs[place];
          longerArcs[count++] = other;
        }
      }
      budget.spend((long) STEPS_PER_SCANNED_ARC * MARKS_PER_LOOK_UP * (to - from));
    }
    return count;
  }

  /** Marks a list's targets in the k-truss, unless that costs more than some look-ups would. */
  private boolean mark(ArcsByLevel list, int k, int lookUps) {
    int count = list.atLeast(k);
    if (list == marked && count == markedCount && list.version == markedVersion) {
      return true;
    }
    if (count / MARKS_PER_LOOK_UP >= lookUps) {
      return false;
    }
    marks.clear();
    for (int place = 0; place < count; place++) {
      marks.put(list.targets[place], list.arcs[place]);
    }
    marked = list;
    markedCount = count;
    markedVersion = list.version;
    budget.spend((long) STEPS_PER_SCANNED_ARC * count);
    return true;
  }

  /** Returns how many vertices the last edge could have had as apexes. */
  int possible() {
    return possible;
  }

  ArcList left() {
    return requireNonNull(left);
  }

  ArcList right() {
    return requireNonNull(right);
  }

  int leftArc(int triangle) {
    return leftArcs[triangle];
  }

  int rightArc(int triangle) {
    return rightArcs[triangle];
  }

  int apex(int triangle) {
    return left().targets[leftArcs[triangle]];
  }

  /** Returns the trussness that the left arc had before this batch. */
  int oldLeft(int triangle) {
    return left().oldTrussness(leftArcs[triangle]);
  }

  int oldRight(int triangle) {
    return right().oldTrussness(rightArcs[triangle]);
  }

  int leftTrussness(int triangle) {
    return left().trussness[leftArcs[triangle]];
  }

  int rightTrussness(int triangle) {
    return right().trussness[rightArcs[triangle]];
  }

  /**
   * Returns the first of the triangles found whose other two edges are highest. Its apex, the
   * <i>pivot</i>, makes a 4-clique with most other triangles of an edge in a dense place.
   */
  int strongest(int count) {
    int best = 0;
    for (int t = 1, highest = weaker(0); t < count; t++) {
      if (weaker(t) > highest) {
        highest = weaker(t);
        best = t;
      }
    }
    return best;
  }

  /** Returns the lower trussness of a triangle's other two edges. */
  int weaker(int triangle) {
    return Math.min(leftTrussness(triangle), rightTrussness(triangle));
  }
}
