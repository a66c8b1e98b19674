package io.kingpost.update;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import org.jspecify.annotations.Nullable;

/**
 * The triangles of one edge at a time. Each has an arc of the edge's left end and one of its right
 * end, both to the triangle's apex.
 */
final class EdgeTriangles {
  /** Gallop through a list that is so many times longer than the other. */
  private static final int GALLOP_RATIO = 4;

  private final WorkingGraph graph;
  private int[] leftArcs = {};
  private int[] rightArcs = {};
  private @Nullable ArcList left;
  private @Nullable ArcList right;

  EdgeTriangles(WorkingGraph graph) {
    this.graph = graph;
  }

  /** Finds the triangles whose other two edges have at least a trussness; returns their number. */
  int find(long edge, int floor) {
    return find(Pairs.first(edge), Pairs.second(edge), floor);
  }

  int find(int leftEnd, int rightEnd, int floor) {
    left = graph.arcs(leftEnd);
    right = graph.arcs(rightEnd);
    int most = Math.min(left.size(), right.size());
    if (leftArcs.length < most) {
      leftArcs = new int[most + most / 2];
      rightArcs = new int[leftArcs.length];
    }
    return left.size() <= right.size()
        ? intersect(left, right, floor, leftArcs, rightArcs)
        : intersect(right, left, floor, rightArcs, leftArcs);
  }

  private static int intersect(ArcList few, ArcList many, int floor, int[] inFew, int[] inMany) {
    int[] targets = many.targets;
    boolean gallop = targets.length / GALLOP_RATIO > few.size();
    int count = 0;
    for (int i = 0, j = 0; i < few.targets.length; i++) {
      if (few.trussness[i] >= floor) {
        int apex = few.targets[i];
        j = gallop ? Sorted.gallop(targets, j, targets.length, apex) : j;
        while (j < targets.length && targets[j] < apex) {
          j++;
        }
        if (j < targets.length && targets[j] == apex && many.trussness[j] >= floor) {
          inFew[count] = i;
          inMany[count++] = j;
        }
      }
    }
    return count;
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

  long leftEdge(int triangle) {
    return left().edge(leftArcs[triangle]);
  }

  long rightEdge(int triangle) {
    return right().edge(rightArcs[triangle]);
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
