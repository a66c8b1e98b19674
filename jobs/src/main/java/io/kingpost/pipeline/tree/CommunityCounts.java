package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import io.kingpost.pipeline.forest.Forests;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.truss.forest.Branches;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What one slice adds to the tree. A group and a trussness together are a <i>key</i>, which decides
 * an arc's smallest community. The slice has an <i>entry</i> for each key among its arcs. An edge
 * counts at its lesser end.
 *
 * @param entryOfArcs the entry of each arc, or -1 for an edge in no triangle
 * @param entries their keys, edge counts, least edges and fingerprints
 * @param links triples of two groups and the highest level at which this slice joins them
 * @param looseEdges how many edges are in no triangle
 */
record CommunityCounts(
    StageStore.Ref entryOfArcs, StageStore.Ref entries, StageStore.Ref links, long looseEdges)
    implements Serializable {

  /** The columns of the entries. */
  record Entries(long[] keys, long[] edgeCounts, long[] leastEdges, long[] fingerprints) {
    static Entries empty(long[] keys) {
      long[] leastEdges = new long[keys.length];
      Arrays.fill(leastEdges, Long.MAX_VALUE);
      return new Entries(keys, new long[keys.length], leastEdges, new long[keys.length]);
    }

    void add(int entry, long edges, long leastEdge, long fingerprint) {
      edgeCounts[entry] += edges;
      leastEdges[entry] = Math.min(leastEdges[entry], leastEdge);
      fingerprints[entry] += fingerprint;
    }

    void add(int entry, Entries other, int otherEntry) {
      add(
          entry,
          other.edgeCounts[otherEntry],
          other.leastEdges[otherEntry],
          other.fingerprints[otherEntry]);
    }
  }

  /** The greater end of each edge tells the lesser what only it knows: its group and its hash. */
  static List<CommunityCounts> of(
      Cluster cluster,
      Planner planner,
      Slices graph,
      List<IdRange> ids,
      Forests forests,
      BranchGroups groups) {
    return cluster.exchange(
        "count communities",
        graph.count(),
        (slice, site, out) -> {
          StageStore scratch = site.scratch();
          // Its kind is its slice, so that a receiver can put all its mail in the order of sources.
          try (Mail mail = new Mail(out, graph.count(), slice, 2 * planner.mailBytes())) {
            send(
                graph.get(slice).lists(scratch),
                forests.branches(slice, scratch).ofArc(),
                groups.of(slice, scratch),
                IdRange.hashes(ids, graph.get(slice), scratch),
                graph.lastVertices(),
                mail);
          }
        },
        graph.count(),
        (slice, packets, site) -> {
          StageStore scratch = site.scratch();
          return new EdgeCounter(graph.get(slice).lists(scratch), packets)
              .count(
                  forests.branches(slice, scratch),
                  forests.trussness().of(slice, scratch),
                  groups.of(slice, scratch),
                  IdRange.hashes(ids, graph.get(slice), scratch),
                  scratch);
        });
  }

  Entries entries(StageStore scratch) {
    Packet packet = scratch.get(entries);
    return new Entries(packet.longs(0), packet.longs(1), packet.longs(2), packet.longs(3));
  }

  /** Sends, for each arc to a lesser vertex, that vertex, the arc's group and its source's hash. */
  private static void send(
      Adjacency lists, int[] ofArc, int[] groupOf, long[] hashes, int[] lastVertices, Mail mail) {
    for (int source = lists.firstVertex(); source < lists.endVertex(); source++) {
      long hash = hashes[source - lists.firstVertex()];
      int slice = 0;
      for (int arc = lists.start(source), end = lists.seek(source, source); arc < end; arc++) {
        int target = lists.targets()[arc];
        if (target > lastVertices[slice]) {
          slice = Sorted.lowerBound(lastVertices, 0, lastVertices.length, target);
        }
        mail.add(slice, target, ofArc[arc] == Branches.NONE ? 0 : groupOf[ofArc[arc]]);
        mail.add(slice, (int) (hash >>> Integer.SIZE), (int) hash);
      }
    }
  }
}
