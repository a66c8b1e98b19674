package io.kingpost.update;

import io.kingpost.index.format.Tables;
import io.kingpost.index.read.Graph;
import io.kingpost.truss.forest.SpanningForest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One vertex's arcs in order of their targets, open to change. Counting triangles needs only
 * targets and trussness, so the other fields are read when first asked for.
 */
final class ArcList {
  /** The trussness of an arc that is deleted, but kept in place until its repairs are done. */
  static final int DELETED = 0;

  /** The trussness of an edge in no triangle. A graph-only index gives it to every edge. */
  static final int LEAST_TRUSSNESS = 2;

  final int vertex;
  int[] targets;
  int[] trussness;

  private final Graph source;
  private final boolean graphOnly;
  private int @Nullable [] communities;
  private @Nullable SpanningForest forest;

  ArcList(Graph source, boolean graphOnly, int vertex) {
    this.source = source;
    this.graphOnly = graphOnly;
    this.vertex = vertex;
    targets = vertex < source.vertexCount() ? source.read(vertex, Graph.Field.TARGET) : new int[0];
    trussness = read(Graph.Field.TRUSSNESS, LEAST_TRUSSNESS);
  }

  private int[] read(Graph.Field field, int ifNotStored) {
    if (!graphOnly && vertex < source.vertexCount()) {
      return source.read(vertex, field);
    }
    int[] values = new int[size()];
    Arrays.fill(values, ifNotStored);
    return values;
  }

  int size() {
    return targets.length;
  }

  /** Returns the arc to a target, or a negative number. */
  int arcTo(int target) {
    return Arrays.binarySearch(targets, target);
  }

  long edge(int arc) {
    return WorkingGraph.edge(vertex, targets[arc]);
  }

  int[] communities() {
    if (communities == null) {
      communities = read(Graph.Field.COMMUNITY, Tables.NONE);
    }
    return communities;
  }

  /** Returns the forest, in its canonical form. */
  SpanningForest forest() {
    if (forest == null) {
      forest =
          new SpanningForest(
              trussness,
              read(Graph.Field.FOREST_PARENT, Tables.NONE),
              read(Graph.Field.FOREST_WEIGHT, 0));
    }
    return forest;
  }

  void setForest(int[] parents, int[] weights) {
    forest = new SpanningForest(trussness, parents, weights);
  }

  /** Adds an arc that is in no triangle yet. */
  void add(int target) {
    int at = ~arcTo(target);
    SpanningForest old = forest();
    communities = inserted(communities(), at, Tables.NONE);
    targets = inserted(targets, at, target);
    trussness = inserted(trussness, at, LEAST_TRUSSNESS);
    int[] parents = inserted(old.parents(), at, Tables.NONE);
    for (int arc = 0; arc < parents.length; arc++) {
      parents[arc] += parents[arc] >= at ? 1 : 0;
    }
    setForest(parents, inserted(old.weights(), at, 0));
  }

  private static int[] inserted(int[] values, int at, int value) {
    int[] longer = Arrays.copyOf(values, values.length + 1);
    System.arraycopy(values, at, longer, at + 1, values.length - at);
    longer[at] = value;
    return longer;
  }

  /** Takes out the deleted arcs, which must be no arc's parent. */
  void dropDeleted() {
    int[] kept = new int[size()];
    int[] positions = new int[size()];
    int count = 0;
    for (int arc = 0; arc < size(); arc++) {
      if (trussness[arc] != DELETED) {
        positions[arc] = count;
        kept[count++] = arc;
      }
    }
    SpanningForest old = forest();
    communities = gathered(communities(), kept, count);
    targets = gathered(targets, kept, count);
    trussness = gathered(trussness, kept, count);
    int[] parents = gathered(old.parents(), kept, count);
    for (int arc = 0; arc < count; arc++) {
      parents[arc] = parents[arc] == Tables.NONE ? Tables.NONE : positions[parents[arc]];
    }
    setForest(parents, gathered(old.weights(), kept, count));
  }

  private static int[] gathered(int[] values, int[] arcs, int count) {
    int[] gathered = new int[count];
    for (int i = 0; i < count; i++) {
      gathered[i] = values[arcs[i]];
    }
    return gathered;
  }
}
