package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Addresses;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.pipeline.stripe.SweepProgress;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.bounds.Doubts;
import io.kingpost.truss.bounds.TriangleCounting;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Counts the triangles on every edge, block by block, which gives the first bounds. */
final class Counting {
  private Counting() {}

  /** A slice's first bounds, and the triangles of its arcs added up. */
  record Counted(SliceBounds bounds, long supportSum) implements Serializable {}

  static List<Counted> run(Cluster cluster, Planner planner, Slices graph) {
    Blocks blocks = planner.blocks(graph, Planner.Pass.COUNT);
    return cluster.shuffle(
        "count triangles",
        blocks.tasks(),
        (task, site, out) -> {
          try (Mail mail = new Mail(out, graph.count(), 0, planner.mailBytes())) {
            count(blocks, task, site, mail);
          }
        },
        graph.count(),
        (slice, packets, site) -> receive(graph.get(slice), packets, site));
  }

  private static void count(Blocks blocks, int task, Cluster.Site site, Mail mail) {
    Stripes stripes = blocks.stripes();
    int row = blocks.row(task);
    Adjacency own = stripes.lists(row, site);
    Addresses ownArcs = Addresses.ofArcs(stripes, row);
    SweepProgress progress = new SweepProgress(blocks, task, site.progress());
    for (Blocks.Piece piece : blocks.pieces(task)) {
      CommonNeighbours triangles = new CommonNeighbours(stripes.slices().vertexCount());
      Adjacency other = stripes.lists(piece.partner(), site);
      Addresses otherArcs = Addresses.ofArcs(stripes, piece.partner());
      new TriangleCounting(own, other, triangles, Round.mailing(mail, ownArcs, otherArcs))
          .runByOwners(piece.share(), progress.next());
      if (piece.partner() != row) {
        new TriangleCounting(other, own, triangles, Round.mailing(mail, otherArcs, ownArcs))
            .runByOwners(piece.share(), progress.next());
      }
    }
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
