package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Fingerprint;
import io.kingpost.graph.Pairs;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.truss.forest.Branches;
import io.kingpost.truss.forest.SpanningForest;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Makes the {@link CommunityCounts} of one slice. */
final class EdgeCounter {
  private static final int MAILED_INTS = 4;

  private final Adjacency lists;

  /**
   * For each arc to a greater vertex, in order: the group there, and the two halves of its hash.
   */
  private final int[] farEnds;

  /** For each pair of groups, the highest level at which they are joined. */
  private final Long2IntOpenHashMap links = new Long2IntOpenHashMap();

  /** Takes the mail from the greater ends. Sources rise, so each list meets its own in order. */
  EdgeCounter(Adjacency lists, List<Packet> packets) {
    this.lists = lists;
    int[] next = new int[lists.vertexCount()];
    int edges = 0;
    for (int source = lists.firstVertex(); source < lists.endVertex(); source++) {
      next[source - lists.firstVertex()] = edges;
      edges += lists.end(source) - lists.seek(source, source);
    }
    farEnds = new int[Math.multiplyExact(3, edges)];
    packets.sort(Comparator.comparingLong(Mail::order).reversed());
    while (!packets.isEmpty()) {
      int[] mail = packets.remove(packets.size() - 1).ints(0);
      for (int i = 0; i < mail.length; i += MAILED_INTS) {
        int at = 3 * next[mail[i] - lists.firstVertex()]++;
        farEnds[at] = mail[i + 1];
        farEnds[at + 1] = mail[i + 2];
        farEnds[at + 2] = mail[i + 3];
      }
    }
  }

  CommunityCounts count(
      Branches branches, char[] trussness, int[] groupOf, long[] hashes, StageStore scratch) {
    LongArrayList keys = new LongArrayList();
    int[] entryOf = entryOfArcs(branches.ofArc(), trussness, groupOf, keys);
    CommunityCounts.Entries entries = CommunityCounts.Entries.empty(keys.toLongArray());
    long loose = 0;
    for (int source = lists.firstVertex(), at = 0; source < lists.endVertex(); source++) {
      long hash = hashes[source - lists.firstVertex()];
      for (int arc = lists.seek(source, source), end = lists.end(source);
          arc < end;
          arc++, at += 3) {
        int entry = entryOf[arc];
        if (entry < 0) {
          loose++;
        } else {
          long farHash =
              (long) farEnds[at + 1] << Integer.SIZE | Integer.toUnsignedLong(farEnds[at + 2]);
          entries.add(
              entry, 1, Pairs.of(source, lists.targets()[arc]), Fingerprint.ofEdge(hash, farHash));
          link(groupOf[branches.ofArc()[arc]], farEnds[at], trussness[arc]);
        }
      }
    }
    SpanningForest inner = branches.forest();
    for (int branch = 0; branch < inner.size(); branch++) {
      if (inner.weights()[branch] > 0) {
        link(groupOf[branch], groupOf[inner.parents()[branch]], inner.weights()[branch]);
      }
    }
    return new CommunityCounts(
        scratch.put(Packet.of(entryOf)),
        scratch.put(
            Packet.of(
                entries.keys(),
                entries.edgeCounts(),
                entries.leastEdges(),
                entries.fingerprints())),
        scratch.put(Packet.of(triples())),
        loose);
  }

  private static int[] entryOfArcs(
      int[] ofArc, char[] trussness, int[] groupOf, LongArrayList keys) {
    Long2IntOpenHashMap entries = new Long2IntOpenHashMap(1 << 10, 0.25f);
    int[] entryOf = new int[ofArc.length];
    Arrays.fill(entryOf, -1);
    for (int arc = 0; arc < entryOf.length; arc++) {
      if (ofArc[arc] != Branches.NONE) {
        long key = Pairs.of(groupOf[ofArc[arc]], trussness[arc]);
        entryOf[arc] = entries.getOrDefault(key, keys.size());
        if (entryOf[arc] == keys.size()) {
          entries.put(key, keys.size());
          keys.add(key);
        }
      }
    }
    return entryOf;
  }

  private void link(int a, int b, int level) {
    if (a != b) {
      long pair = Pairs.of(Math.min(a, b), Math.max(a, b));
      if (links.get(pair) < level) {
        links.put(pair, level);
      }
    }
  }

  private int[] triples() {
    IntArrayList triples = new IntArrayList(3 * links.size());
    Long2IntMaps.fastForEach(
        links,
        link -> {
          triples.add(Pairs.first(link.getLongKey()));
          triples.add(Pairs.second(link.getLongKey()));
          triples.add(link.getIntValue());
        });
    return triples.toIntArray();
  }
}
