package io.kingpost.update.repair;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Intersection;
import io.kingpost.graph.Pairs;
import org.jspecify.annotations.Nullable;

/**
 * The triangles of one edge at a time. A triangle is given by the two arcs from the edge's ends,
 * left and right, to its third vertex, the <i>apex</i>.
 */
final class EdgeTriangles {
  private static final int STEPS_PER_EDGE = 200;
  private static final int STEPS_PER_SCANNED_ARC = 2;
  private static final int STEPS_PER_SEARCHED_ARC = 20;

  /** Covers what the caller then does with a triangle. */
  private static final int STEPS_PER_TRIANGLE = 15;

  private final WorkingGraph graph;
  private final RepairBudget budget;
  private final Intersection apexes = new Intersection();
  private int minTrussness;
  private int[] leftArcs = {};
  private int[] rightArcs = {};
  private @Nullable ArcList left;
  private @Nullable ArcList right;

  EdgeTriangles(WorkingGraph graph, RepairBudget budget) {
    this.graph = graph;
    this.budget = budget;
  }

  /** Finds the triangles whose other two edges have at least a trussness; returns their number. */
  int find(long edge, int minTrussness) {
    return find(Pairs.first(edge), Pairs.second(edge), minTrussness, 0, Integer.MAX_VALUE);
  }

  /** As the other {@code find}, but only for the apexes in a range of the shorter list's arcs. */
  int find(int leftEnd, int rightEnd, int minTrussness, int from, int to) {
    left = graph.arcs(leftEnd);
    right = graph.arcs(rightEnd);
    this.minTrussness = minTrussness;
    int end = Math.min(to, Math.min(left.size(), right.size()));
    if (leftArcs.length < end) {
      leftArcs = new int[end + end / 2];
      rightArcs = new int[leftArcs.length];
    }
    int count =
        left.size() <= right.size()
            ? find(left, from, end, right, leftArcs, rightArcs)
            : find(right, from, end, left, rightArcs, leftArcs);
    budget.spend(STEPS_PER_EDGE + (long) STEPS_PER_TRIANGLE * count);
    return count;
  }

  private int find(
      ArcList shorter, int from, int to, ArcList longer, int[] arcs, int[] longerArcs) {
    ArcTable table = longer.tableFor(to - from);
    if (table == null) {
      return gallop(shorter, from, to, longer, arcs, longerArcs);
    }
    budget.spend((long) STEPS_PER_SCANNED_ARC * (to - from));
    int count = 0;
    for (int i = 0, likely = sift(shorter, from, to, table, arcs); i < likely; i++) {
      int other = table.arcTo(shorter.targets[arcs[i]]);
      if (other >= 0) {
        arcs[count] = arcs[i];
        longerArcs[count] = other;
        count += atLeast(longer.trussness[other], minTrussness);
      }
    }
    return count;
  }

  /** Keeps the arcs that are high enough and whose targets a table may hold. */
  private int sift(ArcList list, int from, int to, ArcTable table, int[] arcs) {
    int[] targets = list.targets;
    int[] trussness = list.trussness;
    int kept = 0;
    for (int arc = from; arc < to; arc++) {
      arcs[kept] = arc;
      kept += atLeast(trussness[arc], minTrussness) & table.mayHold(targets[arc]);
    }
    return kept;
  }

  private int gallop(
      ArcList shorter, int from, int to, ArcList longer, int[] arcs, int[] longerArcs) {
    budget.spend((long) STEPS_PER_SEARCHED_ARC * (to - from));
    int count = 0;
    for (apexes.of(shorter.targets, from, to, longer.targets, 0, longer.size()); apexes.next(); ) {
      arcs[count] = apexes.left();
      longerArcs[count] = apexes.right();
      int weaker = Math.min(shorter.trussness[apexes.left()], longer.trussness[apexes.right()]);
      count += atLeast(weaker, minTrussness);
    }
    return count;
  }

  /** Returns 1 or 0, with no branch. */
  static int atLeast(int value, int least) {
    return (least - 1 - value) >>> (Integer.SIZE - 1);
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

  /** Returns the lower trussness of a triangle's other two edges. */
  int weaker(int triangle) {
    return Math.min(leftTrussness(triangle), rightTrussness(triangle));
  }
}
