package io.kingpost.diff;

import io.kingpost.export.CommunitiesAtK;
import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Joins related communities into changes. Here the old communities keep their numbers, and the new
 * ones are numbered after them.
 */
final class Grouping {
  /**
   * About what a community takes here, in the overlaps, and in the change that it may be part of.
   */
  static final int BYTES_PER_COMMUNITY = 96;

  private final CommunitiesAtK before;
  private final CommunitiesAtK after;

  /** A union-find forest. */
  private final int[] parents;

  /** The communities that have the same edges as one of the other side. */
  private final BitSet unchanged = new BitSet();

  private Grouping(CommunitiesAtK before, CommunitiesAtK after) {
    this.before = before;
    this.after = after;
    parents = new int[before.size() + after.size()];
    Arrays.setAll(parents, community -> community);
  }

  /** Returns the changes by kind, and within a kind those with the most edges first. */
  static List<Change> changes(CommunitiesAtK before, CommunitiesAtK after, Overlaps overlaps) {
    Grouping groups = new Grouping(before, after);
    overlaps.forEach(groups::relate);
    return groups.sorted(groups.all());
  }

  private void relate(int from, int to, long shared) {
    if (shared == edges(from, before) && shared == edges(to, after)) {
      unchanged.set(from);
      unchanged.set(before.size() + to);
    } else {
      parents[root(from)] = root(before.size() + to);
    }
  }

  private int root(int community) {
    int at = community;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private List<Change> all() {
    long[] byRoot = new long[parents.length - unchanged.cardinality()];
    for (int i = 0, community = -1; i < byRoot.length; i++) {
      community = unchanged.nextClearBit(community + 1);
      byRoot[i] = Pairs.of(root(community), community);
    }
    Arrays.sort(byRoot);
    List<Change> groups = new ArrayList<>();
    IntArrayList from = new IntArrayList();
    IntArrayList to = new IntArrayList();
    for (int i = 0; i < byRoot.length; i++) {
      int community = Pairs.second(byRoot[i]);
      if (community < before.size()) {
        from.add(community);
      } else {
        to.add(community - before.size());
      }
      if (i + 1 == byRoot.length || Pairs.first(byRoot[i + 1]) != Pairs.first(byRoot[i])) {
        groups.add(new Change(takeById(from, before), takeById(to, after)));
      }
    }
    return groups;
  }

  private static int[] takeById(IntArrayList list, CommunitiesAtK side) {
    int[] communities = list.toIntArray();
    list.clear();
    IntArrays.quickSort(communities, (a, b) -> Integer.compare(side.id(a), side.id(b)));
    return communities;
  }

  private List<Change> sorted(List<Change> changes) {
    // Ties go by the least edge, so that the order is the same after a compaction.
    record Sized(Change change, long edges, long leastEdge) {}
    return changes.stream()
        .map(
            change ->
                new Sized(
                    change,
                    edges(change.from(), before) + edges(change.to(), after),
                    leastEdge(change)))
        .sorted(
            Comparator.<Sized, Change.Kind>comparing(sized -> sized.change.kind())
                .thenComparingLong(sized -> -sized.edges)
                .thenComparingLong(Sized::leastEdge))
        .map(Sized::change)
        .toList();
  }

  /** Returns the least edge of the old side, or of the new if there is no old one. */
  private long leastEdge(Change change) {
    CommunitiesAtK side = change.from().length > 0 ? before : after;
    long least = Long.MAX_VALUE;
    for (int community : change.from().length > 0 ? change.from() : change.to()) {
      least = Math.min(least, side.tree().leastEdge(side.node(community)));
    }
    return least;
  }

  private static long edges(int[] communities, CommunitiesAtK side) {
    long edges = 0;
    for (int community : communities) {
      edges += edges(community, side);
    }
    return edges;
  }

  private static long edges(int community, CommunitiesAtK side) {
    return side.tree().edgeCount(side.node(community));
  }
}
