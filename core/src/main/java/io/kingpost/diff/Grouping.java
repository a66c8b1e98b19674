package io.kingpost.diff;

import io.kingpost.export.CommunitiesAtK;
import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins related communities into changes. Here the old communities keep their numbers, and the new
 * ones are numbered after them.
 */
final class Grouping {
  /** About what a community takes here, and in the change that it may be part of. */
  static final int BYTES_PER_COMMUNITY = 96;

  private final CommunitiesAtK before;
  private final CommunitiesAtK after;

  /** A union-find forest. */
  private final int[] parents;

  private Grouping(CommunitiesAtK before, CommunitiesAtK after) {
    this.before = before;
    this.after = after;
    parents = IntStream.range(0, before.size() + after.size()).toArray();
  }

  /** Returns the changes by kind, and within a kind those with the most edges first. */
  static List<Change> changes(CommunitiesAtK before, CommunitiesAtK after, Overlaps overlaps) {
    Grouping groups = new Grouping(before, after);
    overlaps.forEach((from, to, edges) -> groups.join(from, before.size() + to));
    List<Change> changes = groups.all();
    changes.removeIf(change -> groups.isNoChange(change, overlaps));
    return groups.sorted(changes);
  }

  private void join(int a, int b) {
    parents[root(a)] = root(b);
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
    long[] byRoot = new long[parents.length];
    Arrays.setAll(byRoot, community -> Pairs.of(root(community), community));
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

  private boolean isNoChange(Change group, Overlaps overlaps) {
    if (group.kind() != Change.Kind.CHANGED) {
      return false;
    }
    long shared = overlaps.sharedEdges(group.from()[0], group.to()[0]);
    return shared == edges(group.from(), before) && shared == edges(group.to(), after);
  }

  private List<Change> sorted(List<Change> changes) {
    record Sized(Change change, long edges) {}
    return changes.stream()
        .map(change -> new Sized(change, edges(change.from(), before) + edges(change.to(), after)))
        .sorted(
            Comparator.<Sized, Change.Kind>comparing(sized -> sized.change.kind())
                .thenComparingLong(sized -> -sized.edges))
        .map(Sized::change)
        .toList();
  }

  private static long edges(int[] communities, CommunitiesAtK side) {
    long edges = 0;
    for (int community : communities) {
      edges += side.tree().edgeCount(side.node(community));
    }
    return edges;
  }
}
