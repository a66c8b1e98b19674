package io.kingpost.update;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Intersection;
import io.kingpost.graph.Pairs;
import org.jspecify.annotations.Nullable;

/**
 * The triangles of one edge at a time. A triangle is given by the two arcs from the edge's ends,
 * left and right, to its third vertex, the <i>apex</i>.
 */
final class EdgeTriangles {
  private final WorkingGraph graph;
  private final Intersection apexes = new Intersection();
  private int[] leftArcs = {};
  private int[] rightArcs = {};
  private @Nullable ArcList left;
  private @Nullable ArcList right;

  EdgeTriangles(WorkingGraph graph) {
    this.graph = graph;
  }

  /** Finds the triangles whose other two edges have at least a trussness; returns their number. */
  int find(long edge, int minTrussness) {
    return find(Pairs.first(edge), Pairs.second(edge), minTrussness);
  }

  int find(int leftEnd, int rightEnd, int minTrussness) {
    left = graph.arcs(leftEnd);
    right = graph.arcs(rightEnd);
    int most = Math.min(left.size(), right.size());
    if (leftArcs.length < most) {
      leftArcs = new int[most + most / 2];
      rightArcs = new int[leftArcs.length];
    }
    int count = 0;
    for (apexes.of(left.targets, right.targets); apexes.next(); ) {
      if (left.trussness[apexes.left()] >= minTrussness
          && right.trussness[apexes.right()] >= minTrussness) {
        leftArcs[count] = apexes.left();
        rightArcs[count++] = apexes.right();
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
