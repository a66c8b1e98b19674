package io.kingpost.update.repair;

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
  /** The trussness of a deleted arc until its repairs are done, and the old one of a new arc. */
  static final int DELETED = 0;

  /** The trussness of an edge in no triangle. A graph-only index gives it to every edge. */
  static final int LEAST_TRUSSNESS = 2;

  private static final int LONG_LIST = 16;

  /** One binary search costs about as much as putting so many arcs into a table. */
  private static final int ARCS_PER_SEARCH = 8;

  final int vertex;
  int[] targets;
  int[] trussness;

  /** Edge number + 1 for each arc, or 0, as the {@link EdgeNumbers} of this mark gave them. */
  int[] edgeNumbers = {};

  @Nullable Object numberedBy;

  /** Whether {@link WorkingGraph} keeps it as changed. */
  boolean edited;

  /** The trussness before this batch. It is the same array until the batch changes an arc. */
  private int[] oldTrussness;

  private final Graph source;
  private final boolean graphOnly;
  private int @Nullable [] communities;
  private @Nullable SpanningForest forest;
  private @Nullable ArcsByLevel byLevel;
  private @Nullable ArcTable table;
  private long searches;

  ArcList(Graph source, boolean graphOnly, int vertex) {
    this.source = source;
    this.graphOnly = graphOnly;
    this.vertex = vertex;
    targets = vertex < source.vertexCount() ? source.read(vertex, Graph.Field.TARGET) : new int[0];
    trussness = read(Graph.Field.TRUSSNESS, LEAST_TRUSSNESS);
    oldTrussness = trussness;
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
    if (table == null) {
      if (size() < LONG_LIST
          || size() > Math.min(ARCS_PER_SEARCH * ++searches, ArcTable.MOST_ARCS)) {
        return Arrays.binarySearch(targets, target);
      }
      table = new ArcTable(targets);
    }
    return table.arcTo(target);
  }

  /** Returns whether it has an arc of at least some trussness to a target. */
  boolean reaches(int target, int level) {
    int arc = arcTo(target);
    return arc >= 0 && trussness[arc] >= level;
  }

  ArcsByLevel byLevel() {
    if (byLevel == null) {
      byLevel = new ArcsByLevel(targets, trussness);
    }
    return byLevel;
  }

  int oldTrussness(int arc) {
    return oldTrussness[arc];
  }

  void setTrussness(int arc, int level) {
    if (oldTrussness == trussness) {
      oldTrussness = trussness.clone();
    }
    if (byLevel != null) {
      byLevel.move(arc, trussness[arc], level);
    }
    trussness[arc] = level;
  }

  void endBatch() {
    oldTrussness = trussness;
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

  /** Adds arcs to some ascending targets, as if they were in no triangle. */
  void addAll(int[] added) {
    int[] origins = new int[size() + added.length];
    for (int arc = 0, old = 0; arc < origins.length; arc++) {
      int next = arc - old;
      boolean isOld = next == added.length || (old < size() && targets[old] < added[next]);
      origins[arc] = isOld ? old++ : Tables.NONE;
    }
    int[] before = gathered(trussness, origins, DELETED);
    rearrange(origins);
    oldTrussness = before;
    for (int arc = 0, next = 0; arc < origins.length; arc++) {
      targets[arc] = origins[arc] == Tables.NONE ? added[next++] : targets[arc];
    }
  }

  /** Takes out the deleted arcs, which must be no arc's parent. */
  void dropDeleted() {
    int[] origins = new int[size()];
    int count = 0;
    for (int arc = 0; arc < size(); arc++) {
      origins[count] = arc;
      count += trussness[arc] == DELETED ? 0 : 1;
    }
    rearrange(Arrays.copyOf(origins, count));
    oldTrussness = trussness;
  }

  /** Makes each arc a copy of an old one, or a blank one where its origin is NONE. */
  private void rearrange(int[] origins) {
    int[] positions = new int[size()];
    for (int arc = 0; arc < origins.length; arc++) {
      if (origins[arc] != Tables.NONE) {
        positions[origins[arc]] = arc;
      }
    }
    SpanningForest old = forest();
    communities = gathered(communities(), origins, Tables.NONE);
    targets = gathered(targets, origins, Tables.NONE);
    trussness = gathered(trussness, origins, LEAST_TRUSSNESS);
    setForest(
        gathered(positions, gathered(old.parents(), origins, Tables.NONE), Tables.NONE),
        gathered(old.weights(), origins, 0));
    byLevel = null;
    table = null;
    searches = 0;
  }

  private static int[] gathered(int[] values, int[] arcs, int ifNone) {
    int[] gathered = new int[arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      gathered[i] = arcs[i] == Tables.NONE ? ifNone : values[arcs[i]];
    }
    return gathered;
  }
}
