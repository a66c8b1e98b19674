package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Addresses;
import io.kingpost.pipeline.stripe.BlockPass;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.block.Share;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.bounds.Doubts;
import io.kingpost.truss.bounds.TriangleCounting;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Counts the triangles on every edge, block by block, which gives the first bounds. */
record Counting(Stripes stripes, Cluster.Site site, Mail mail)
    implements BlockPass<Counting.OpenLists> {
  record OpenLists(Adjacency lists, Addresses arcs) {}

  /** A slice's first bounds, and the triangles of its arcs added up. */
  record Counted(SliceBounds bounds, long supportSum) implements Serializable {}

  static List<Counted> run(Cluster cluster, Planner planner, Slices graph) {
    Blocks blocks = planner.blocks(graph, Planner.Pass.COUNT);
    return cluster.shuffle(
        "count triangles",
        blocks.tasks(),
        (task, site, out) -> {
          try (Mail mail = new Mail(out, graph.count(), 0, planner.mailBytes())) {
            blocks.run(task, new Counting(blocks.stripes(), site, mail), site.progress());
          }
        },
        graph.count(),
        (slice, packets, site) -> receive(graph.get(slice), packets, site));
  }

  @Override
  public OpenLists open(int stripe) {
    return new OpenLists(stripes.lists(stripe, site), Addresses.ofArcs(stripes, stripe));
  }

  @Override
  public void sweep(OpenLists near, OpenLists far, Share share, DoubleConsumer progress) {
    CommonNeighbours triangles = new CommonNeighbours(stripes.slices().vertexCount());
    new TriangleCounting(near.lists, far.lists, triangles, Round.mailing(mail, near.arcs, far.arcs))
        .runByOwners(share, progress);
  }

  private static Counted receive(Slice slice, Iterator<Packet> packets, Cluster.Site site) {
    char[] bounds = new char[slice.arcCount()];
    Arrays.fill(bounds, (char) 2);
    long supportSum = 0;
    while (packets.hasNext()) {
      int[] counted = packets.next().ints(0);
      for (int i = 0; i < counted.length; i += 2) {
        bounds[counted[i]] = (char) Math.min(counted[i + 1], Stripe.MAX_LEVEL);
        supportSum += counted[i + 1] - 2;
      }
    }
    byte[] due = new byte[bounds.length];
    Arrays.fill(due, Doubts.DUE);
    return new Counted(
        SliceBounds.store(
            slice.lists(site.scratch()), bounds, due, Integer.MAX_VALUE, site.scratch()),
        supportSum);
  }
}
