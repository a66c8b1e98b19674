package io.kingpost.pipeline.tree;

import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Tables;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The community tree in the memory of one task, numbered as the index stores it. Until then, a
 * community goes by its <i>key</i>: the group that leads it, and its k. All arrays but the first
 * two are indexed by community id, and counts include descendants.
 *
 * @param groups the links between groups, which carry all triangle connectivity
 * @param keys the communities' keys, ascending
 * @param ids the id of each of the keys
 * @param firstRows also has, last, the first row of the edges in no community
 */
record Preorder(
    SpanningForest groups,
    long[] keys,
    int[] ids,
    int[] parents,
    int[] lastDescendants,
    int[] ks,
    long[] edgeCounts,
    long[] firstRows,
    long[] leastEdges,
    long[] fingerprints) {
  private static final int BYTES_PER_GROUP = 12;
  private static final int BYTES_PER_COMMUNITY = 128;

  /** Merges what the slices found, holding that of one at a time. */
  static Preorder of(
      int groupCount, List<CommunityCounts> slices, Planner planner, StageStore scratch) {
    long groupBytes = (long) BYTES_PER_GROUP * groupCount;
    planner.requireExecutorMemory(groupBytes, groupCount + " parts to join");
    SpanningForest groups = link(groupCount, slices, scratch);
    LongOpenHashSet distinct = new LongOpenHashSet();
    for (CommunityCounts slice : slices) {
      for (long key : slice.entries(scratch).keys()) {
        distinct.add(communityKey(key, groups));
      }
      planner.requireExecutorMemory(
          groupBytes + (long) BYTES_PER_COMMUNITY * distinct.size(),
          distinct.size() + " communities");
    }
    long[] keys = distinct.toLongArray();
    LongArrays.radixSort(keys);
    CommunityCounts.Entries own = CommunityCounts.Entries.empty(keys);
    for (CommunityCounts slice : slices) {
      CommunityCounts.Entries entries = slice.entries(scratch);
      for (int entry = 0; entry < entries.keys().length; entry++) {
        own.add(
            Arrays.binarySearch(keys, communityKey(entries.keys()[entry], groups)), entries, entry);
      }
    }
    return number(groups, own, parents(keys, groups));
  }

  private static SpanningForest link(
      int groupCount, List<CommunityCounts> slices, StageStore scratch) {
    int[] levels = new int[groupCount];
    for (CommunityCounts slice : slices) {
      for (long key : slice.entries(scratch).keys()) {
        levels[Pairs.first(key)] = Math.max(levels[Pairs.first(key)], Pairs.second(key));
      }
    }
    SpanningForest groups = new SpanningForest(levels);
    slices.forEach(slice -> groups.linkAll(scratch.get(slice.links()).ints(0)));
    groups.flatten(0, groupCount);
    return groups;
  }

  private static long communityKey(long entryKey, SpanningForest groups) {
    int k = Pairs.second(entryKey);
    return Pairs.of(groups.leader(Pairs.first(entryKey), k), k);
  }

  /**
   * The communities that a group leads form a chain. The lowest hangs where it joins its parent.
   */
  private static int[] parents(long[] keys, SpanningForest groups) {
    int[] parents = new int[keys.length];
    for (int node = 0; node < keys.length; node++) {
      int group = Pairs.first(keys[node]);
      if (node > 0 && Pairs.first(keys[node - 1]) == group) {
        parents[node] = node - 1;
      } else if (groups.weights()[group] == 0) {
        parents[node] = Tables.NONE;
      } else {
        parents[node] =
            Arrays.binarySearch(keys, Pairs.of(groups.parents()[group], groups.weights()[group]));
      }
    }
    return parents;
  }

  private static Preorder number(
      SpanningForest groups, CommunityCounts.Entries nodes, int[] parents) {
    int count = parents.length;
    long[] ownEdges = nodes.edgeCounts().clone();
    int[] ks = new int[count];
    Arrays.setAll(ks, node -> Pairs.second(nodes.keys()[node]));
    int[] order = IntStream.range(0, count).toArray();
    IntArrays.radixSortIndirect(order, ks, false);
    int[] descendants = new int[count];
    for (int i = count - 1; i >= 0; i--) {
      int node = order[i];
      if (parents[node] != Tables.NONE) {
        nodes.add(parents[node], nodes, node);
        descendants[parents[node]] += descendants[node] + 1;
      }
    }
    // By least edge and then by k, parents come before their children, and siblings in order.
    IntArrays.stableSort(
        order, (a, b) -> Long.compare(nodes.leastEdges()[a], nodes.leastEdges()[b]));
    Preorder tree = allocate(groups, nodes.keys());
    // Where each node's next child goes, indexed by node + 1, so that roots have an entry too.
    int[] nextIds = new int[count + 1];
    long[] nextRows = new long[count + 1];
    for (int node : order) {
      int parent = parents[node];
      int id = nextIds[parent + 1];
      tree.ids[node] = id;
      tree.parents[id] = parent == Tables.NONE ? Tables.NONE : tree.ids[parent];
      tree.lastDescendants[id] = id + descendants[node];
      tree.ks[id] = ks[node];
      tree.edgeCounts[id] = nodes.edgeCounts()[node];
      tree.firstRows[id] = nextRows[parent + 1];
      tree.leastEdges[id] = nodes.leastEdges()[node];
      tree.fingerprints[id] = nodes.fingerprints()[node];
      nextIds[parent + 1] += descendants[node] + 1;
      nextRows[parent + 1] += tree.edgeCounts[id];
      nextIds[node + 1] = id + 1;
      nextRows[node + 1] = tree.firstRows[id] + ownEdges[node];
    }
    tree.firstRows[count] = nextRows[0];
    return tree;
  }

  private static Preorder allocate(SpanningForest groups, long[] keys) {
    int n = keys.length;
    return new Preorder(
        groups,
        keys,
        new int[n],
        new int[n],
        new int[n],
        new int[n],
        new long[n],
        new long[n + 1],
        new long[n],
        new long[n]);
  }

  int size() {
    return keys.length;
  }

  /** Returns the community of the arcs that have an entry's key. */
  int id(long entryKey) {
    return ids[Arrays.binarySearch(keys, communityKey(entryKey, groups))];
  }

  /** Returns how many of all the graph's edges have each trussness. */
  SortedMap<Integer, Long> edgesByTrussness(long edges) {
    long[] counts = new long[Arrays.stream(ks).max().orElse(2) + 1];
    counts[2] = edges - firstRows[size()];
    for (int id = 0; id < size(); id++) {
      counts[ks[id]] += firstRows[id + 1] - firstRows[id];
    }
    SortedMap<Integer, Long> occurring = new TreeMap<>();
    IntStream.range(2, counts.length)
        .filter(k -> counts[k] > 0)
        .forEach(k -> occurring.put(k, counts[k]));
    return occurring;
  }
}
