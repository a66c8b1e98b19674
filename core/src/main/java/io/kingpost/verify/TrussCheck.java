package io.kingpost.verify;

import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.read.Graph;
import io.kingpost.spill.PagedInts;
import io.kingpost.spill.SpillingQueue;
import io.kingpost.truss.forest.SpanningForest;
import io.kingpost.verify.Lists.Arcs;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Checks trussness, and on the same pass over the triangles the forests.
 *
 * <p>No edge is too high if each edge at k is in k - 2 triangles of edges at k or above. None is
 * too low if, at every k, the edges at k can be peeled one by one, each while it is in at most k -
 * 2 such triangles: then none of them is in a (k + 1)-truss.
 */
final class TrussCheck {
  private static final int PEELED = -1;

  private final Lists lists;

  /** The number of triangles that each edge has left at its own level, or {@link #PEELED}. */
  private final PagedInts support;

  private final SpillingQueue ready;
  private final SortedMap<Integer, Long> edgesByTrussness = new TreeMap<>();
  private long supportSum;

  private TrussCheck(Lists lists, PagedInts support, SpillingQueue ready) {
    this.lists = lists;
    this.support = support;
    this.ready = ready;
  }

  static void run(Manifest.Truss counts, Lists lists, PagedInts support, long queueBudget) {
    try (SpillingQueue ready = new SpillingQueue(queueBudget)) {
      new TrussCheck(lists, support, ready).run(counts);
    }
  }

  private void run(Manifest.Truss counts) {
    // A wrong trussness upsets the forests too, and is the fault to name.
    int wrongForest = -1;
    for (int vertex = 0; vertex < lists.graph.vertexCount(); vertex++) {
      if (!isStored(vertex, countAround(lists.of(vertex))) && wrongForest < 0) {
        wrongForest = vertex;
      }
    }
    while (!ready.isEmpty()) {
      ready.takeBatch().forEach((long edge) -> peel(Pairs.first(edge), Pairs.second(edge)));
    }
    for (int vertex = 0; vertex < lists.graph.vertexCount(); vertex++) {
      requireAllPeeled(lists.of(vertex));
    }
    if (wrongForest >= 0) {
      throw new Fault("the forest of " + lists.name(wrongForest) + " is not that of its triangles");
    }
    Fault.unlessEqual(counts.triangles(), supportSum / 6, () -> "the number of triangles");
    Fault.unlessEqual(counts.edgesByTrussness(), edgesByTrussness, () -> "the edges by trussness");
  }

  /** Counts the support of a vertex's edges, and returns the forest of its triangles. */
  private SpanningForest countAround(Arcs arcs) {
    SpanningForest forest = new SpanningForest(arcs.trussness());
    for (int arc = 0; arc < arcs.size(); arc++) {
      int k = arcs.trussness()[arc];
      int held = linkTriangles(arcs, arc, forest);
      if (k < 2 || held < k - 2) {
        throw new Fault(
            lists.nameOfEdge(arcs, arc)
                + " has trussness "
                + k
                + " and "
                + held
                + " such triangles");
      }
      if (arcs.vertex() < arcs.targets()[arc]) {
        edgesByTrussness.merge(k, 1L, Long::sum);
        support.set(arcs.firstArc() + arc, held);
        if (held == k - 2) {
          ready.add(Pairs.of(arcs.vertex(), arc));
        }
      }
    }
    forest.flatten(0, arcs.size());
    return forest;
  }

  /** Returns how many of an arc's triangles have no lower edge. */
  private int linkTriangles(Arcs arcs, int arc, SpanningForest forest) {
    int k = arcs.trussness()[arc];
    Arcs other = lists.of(arcs.targets()[arc]);
    int[] held = {0};
    Lists.forEachTriangle(
        arcs,
        other,
        (left, right) -> {
          int weight = Math.min(k, Math.min(arcs.trussness()[left], other.trussness()[right]));
          supportSum++;
          held[0] += weight == k ? 1 : 0;
          if (left < arc) {
            forest.link(arc, left, weight);
          }
        });
    return held[0];
  }

  private boolean isStored(int vertex, SpanningForest forest) {
    return Arrays.equals(forest.parents(), lists.graph.read(vertex, Graph.Field.FOREST_PARENT))
        && Arrays.equals(forest.weights(), lists.graph.read(vertex, Graph.Field.FOREST_WEIGHT));
  }

  private void peel(int vertex, int arc) {
    Arcs arcs = lists.of(vertex);
    Arcs other = lists.of(arcs.targets()[arc]);
    int k = arcs.trussness()[arc];
    support.set(arcs.firstArc() + arc, PEELED);
    Lists.forEachTriangle(
        arcs,
        other,
        (left, right) -> {
          if (Math.min(arcs.trussness()[left], other.trussness()[right]) == k) {
            long a = arcs.trussness()[left] == k ? lists.edgeNumber(arcs, left) : -1;
            long b = other.trussness()[right] == k ? lists.edgeNumber(other, right) : -1;
            if (!isPeeled(a) && !isPeeled(b)) {
              weaken(a, arcs, left);
              weaken(b, other, right);
            }
          }
        });
  }

  /** Here and below, -1 stands for an edge of a higher level, which stays. */
  private boolean isPeeled(long edge) {
    return edge >= 0 && support.get(edge) == PEELED;
  }

  private void weaken(long edge, Arcs from, int arc) {
    if (edge >= 0) {
      int left = support.get(edge) - 1;
      support.set(edge, left);
      if (left == from.trussness()[arc] - 2) {
        int lower = Math.min(from.vertex(), from.targets()[arc]);
        ready.add(Pairs.of(lower, (int) (edge - lists.graph.firstArc(lower))));
      }
    }
  }

  private void requireAllPeeled(Arcs arcs) {
    for (int arc = 0; arc < arcs.size(); arc++) {
      if (arcs.vertex() < arcs.targets()[arc] && !isPeeled(arcs.firstArc() + arc)) {
        throw new Fault(
            lists.nameOfEdge(arcs, arc)
                + " has trussness "
                + arcs.trussness()[arc]
                + ", but lies in a higher truss");
      }
    }
  }
}
