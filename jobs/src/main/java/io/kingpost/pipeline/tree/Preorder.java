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
import java.util.stream.IntStream;

/**
 * The community tree on the driver, numbered as the index stores it. All arrays but the first two
 * are by community id, and counts include descendants.
 *
 * @param keys the communities' keys, ascending; see {@link CommunityCounts}
 * @param ids by position in {@code keys}
 * @param firstRows also has, last, the first row of the edges in no community
 */
public record Preorder(
    long[] keys,
    int[] ids,
    int[] parents,
    int[] lastDescendants,
    int[] ks,
    long[] edgeCounts,
    long[] firstRows,
    long[] leastEdges,
    long[] fingerprints) {
  private static final int BYTES_PER_COMMUNITY = 128;

  static Preorder of(
      List<CommunityCounts> tallies, SpanningForest peaks, Planner planner, StageStore scratch) {
    LongOpenHashSet distinct = new LongOpenHashSet();
    for (CommunityCounts tally : tallies) {
      for (long key : tally.entries(scratch).keys()) {
        distinct.add(key);
      }
      planner.requireDriverMemory(
          (long) BYTES_PER_COMMUNITY * distinct.size(), distinct.size() + " communities");
    }
    long[] keys = distinct.toLongArray();
    LongArrays.radixSort(keys);
    CommunityCounts.Entries own =
        new CommunityCounts.Entries(
            keys, new long[keys.length], new long[keys.length], new long[keys.length]);
    Arrays.fill(own.leastEdges(), Long.MAX_VALUE);
    for (CommunityCounts tally : tallies) {
      CommunityCounts.Entries entries = tally.entries(scratch);
      for (int entry = 0; entry < entries.keys().length; entry++) {
        add(entries, entry, own, Arrays.binarySearch(keys, entries.keys()[entry]));
      }
    }
    return number(own, parents(keys, peaks));
  }

  private static void add(
      CommunityCounts.Entries from, int entry, CommunityCounts.Entries to, int node) {
    to.edgeCounts()[node] += from.edgeCounts()[entry];
    to.fingerprints()[node] += from.fingerprints()[entry];
    to.leastEdges()[node] = Math.min(to.leastEdges()[node], from.leastEdges()[entry]);
  }

  /** A peak's communities form a chain, whose lowest hangs where that peak joins its parent. */
  private static int[] parents(long[] keys, SpanningForest peaks) {
    int[] parents = new int[keys.length];
    for (int node = 0; node < keys.length; node++) {
      int peak = Pairs.first(keys[node]);
      if (node > 0 && Pairs.first(keys[node - 1]) == peak) {
        parents[node] = node - 1;
      } else if (peaks.weights()[peak] == 0) {
        parents[node] = Tables.NONE;
      } else {
        parents[node] =
            Arrays.binarySearch(keys, Pairs.of(peaks.parents()[peak], peaks.weights()[peak]));
      }
    }
    return parents;
  }

  private static Preorder number(CommunityCounts.Entries nodes, int[] parents) {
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
        add(nodes, node, nodes, parents[node]);
        descendants[parents[node]] += descendants[node] + 1;
      }
    }
    // By least edge and then by k, parents come before their children, and siblings in order.
    IntArrays.stableSort(
        order, (a, b) -> Long.compare(nodes.leastEdges()[a], nodes.leastEdges()[b]));
    Preorder tree = allocate(nodes.keys());
    // By one more than a parent's node, so that roots have an entry too: where its next child goes.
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

  private static Preorder allocate(long[] keys) {
    int n = keys.length;
    return new Preorder(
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

  public int size() {
    return keys.length;
  }

  int id(long key) {
    return ids[Arrays.binarySearch(keys, key)];
  }
}
