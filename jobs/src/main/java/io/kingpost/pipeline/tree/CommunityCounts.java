package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Fingerprint;
import io.kingpost.graph.Pairs;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What one stripe adds to each community that is the smallest for one of its arcs. Until they are
 * numbered, a community goes by its <i>key</i>: its leading peak and its k. An edge counts at its
 * lesser end.
 *
 * @param entryOfArcs by arc: its entry, or -1 for an edge in no triangle
 * @param entries their keys, edge counts, least edges and fingerprints
 * @param looseEdges how many edges are in no triangle
 */
record CommunityCounts(StageStore.Ref entryOfArcs, StageStore.Ref entries, long looseEdges)
    implements Serializable {
  /** The columns of a tally's entries. */
  record Entries(long[] keys, long[] edgeCounts, long[] leastEdges, long[] fingerprints) {}

  static List<CommunityCounts> of(
      Cluster cluster,
      Forests forests,
      List<Branches> branches,
      BranchForest peaks,
      List<IdRange> ids) {
    return cluster.run(
        "tally communities",
        branches.size(),
        (stripe, site) -> {
          StageStore scratch = site.scratch();
          LongArrayList keys = new LongArrayList();
          int[] entryOf =
              entryOfArcs(
                  branches.get(stripe).ofArcs(scratch),
                  forests.trussness().of(stripe, scratch),
                  scratch.get(peaks.ofBranches().get(stripe)).ints(0),
                  peaks.forest(scratch),
                  keys);
          return count(
              forests.stripes().get(stripe).lists(scratch),
              entryOf,
              keys.toLongArray(),
              ids,
              scratch);
        });
  }

  Entries entries(StageStore scratch) {
    Packet packet = scratch.get(entries);
    return new Entries(packet.longs(0), packet.longs(1), packet.longs(2), packet.longs(3));
  }

  private static int[] entryOfArcs(
      int[] branchOf, int[] trussness, int[] peakOf, SpanningForest peaks, LongArrayList keys) {
    Long2IntOpenHashMap entries = new Long2IntOpenHashMap();
    int[] entryOf = new int[branchOf.length];
    for (int arc = 0; arc < entryOf.length; arc++) {
      entryOf[arc] = -1;
      if (branchOf[arc] >= 0) {
        long key = Pairs.of(peaks.leader(peakOf[branchOf[arc]], trussness[arc]), trussness[arc]);
        entryOf[arc] = entries.getOrDefault(key, keys.size());
        if (entryOf[arc] == keys.size()) {
          entries.put(key, keys.size());
          keys.add(key);
        }
      }
    }
    return entryOf;
  }

  private static CommunityCounts count(
      Adjacency lists, int[] entryOf, long[] keys, List<IdRange> ids, StageStore scratch) {
    long[] edgeCounts = new long[keys.length];
    long[] leastEdges = new long[keys.length];
    Arrays.fill(leastEdges, Long.MAX_VALUE);
    long[] fingerprints = new long[keys.length];
    long loose = 0;
    // Ranges rise, so a vertex's own hash is known before those of its greater neighbours.
    long[] ownHashes = new long[lists.vertexCount()];
    int[] nextArcs = new int[lists.vertexCount()];
    for (IdRange range : ids) {
      long[] hashes =
          range.endVertex() > lists.firstVertex()
              ? scratch.get(range.hashes()).longs(0)
              : new long[0];
      for (int source = lists.firstVertex();
          source < Math.min(lists.endVertex(), range.endVertex());
          source++) {
        int row = source - lists.firstVertex();
        if (source >= range.firstVertex()) {
          ownHashes[row] = hashes[source - range.firstVertex()];
          nextArcs[row] = lists.seek(source, source);
        }
        int arc = nextArcs[row];
        for (int end = lists.end(source);
            arc < end && lists.targets()[arc] < range.endVertex();
            arc++) {
          int target = lists.targets()[arc];
          int entry = entryOf[arc];
          if (entry < 0) {
            loose++;
          } else {
            edgeCounts[entry]++;
            leastEdges[entry] = Math.min(leastEdges[entry], Pairs.of(source, target));
            fingerprints[entry] +=
                Fingerprint.ofEdge(ownHashes[row], hashes[target - range.firstVertex()]);
          }
        }
        nextArcs[row] = arc;
      }
    }
    return new CommunityCounts(
        scratch.put(Packet.of(entryOf)),
        scratch.put(Packet.of(keys, edgeCounts, leastEdges, fingerprints)),
        loose);
  }
}
