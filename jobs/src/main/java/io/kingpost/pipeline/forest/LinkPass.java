package io.kingpost.pipeline.forest;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Addresses;
import io.kingpost.pipeline.stripe.BlockPass;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.block.Share;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.forest.BranchLinking;
import io.kingpost.truss.forest.Branches;
import io.kingpost.truss.forest.SpanningForest;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Runs {@link BranchLinking} on every block. A task reduces the links that it finds to a forest, so
 * it sends at most one for each branch, and each slice merges those.
 */
record LinkPass(Stripes stripes, Forests unlinked, Cluster.Site site, Mail mail)
    implements BlockPass<LinkPass.OpenBranches> {
  /** A stripe, and its branches with a forest of this task's own. */
  record OpenBranches(int number, Stripe stripe, Branches branches) {}

  static List<Forests.Stored> run(
      Cluster cluster, Planner planner, Slices graph, Forests unlinked) {
    Blocks blocks = planner.blocks(graph, Planner.Pass.LINK);
    int slices = graph.count();
    return cluster.shuffle(
        "link branches",
        blocks.tasks(),
        (task, site, out) -> {
          try (Mail mail = new Mail(out, slices, 0, planner.mailBytes())) {
            blocks.run(task, new LinkPass(blocks.stripes(), unlinked, site, mail), site.progress());
          }
        },
        slices,
        (slice, packets, site) ->
            Forests.Stored.of(
                merge(unlinked.branches(slice, site.scratch()), packets), site.scratch()));
  }

  @Override
  public OpenBranches open(int stripe) {
    List<Forests.Stored> stored = List.copyOf(stripes.within(stripe, unlinked.bySlice()));
    long bytes = stored.stream().mapToLong(slice -> slice.branches().bytes()).sum();
    return new OpenBranches(
        stripe,
        stripes.withLevels(stripe, unlinked.trussness().bySlice(), site),
        site.shared().get(stored, bytes, () -> join(stripe)).withoutLinks());
  }

  @Override
  public void sweep(OpenBranches near, OpenBranches far, Share share, DoubleConsumer progress) {
    CommonNeighbours triangles = new CommonNeighbours(stripes.slices().vertexCount());
    new BranchLinking(near.stripe, near.branches, triangles)
        .linkThrough(far.stripe, share, progress);
  }

  private Branches join(int stripe) {
    int[] firstArcs = stripes.firstArcs(stripe);
    int[] firstBranches = addresses(stripe).firstItems();
    int[] ofArc = new int[stripes.arcCount(stripe)];
    int[] roots = new int[firstBranches[firstBranches.length - 1]];
    int[] levels = new int[roots.length];
    for (int i = 0; i + 1 < firstArcs.length; i++) {
      Branches part = unlinked.branches(stripes.firstSlices()[stripe] + i, site.scratch());
      for (int arc = 0; arc < part.ofArc().length; arc++) {
        int branch = part.ofArc()[arc];
        ofArc[firstArcs[i] + arc] = (branch + firstBranches[i]) | (branch >> 31); // NONE stays.
      }
      for (int branch = 0; branch < part.count(); branch++) {
        roots[firstBranches[i] + branch] = firstArcs[i] + part.roots()[branch];
      }
      System.arraycopy(part.forest().levels(), 0, levels, firstBranches[i], part.count());
    }
    return new Branches(ofArc, roots, new SpanningForest(levels, new int[0], new int[0]));
  }

  private Addresses addresses(int stripe) {
    return new Addresses(
        stripes.firstSlices()[stripe],
        Forests.firstBranches(stripes.within(stripe, unlinked.bySlice())));
  }

  /** Sends triples of two branches and a weight. */
  @Override
  public void close(OpenBranches stripe) {
    SpanningForest links = stripe.branches.forest();
    Addresses branches = addresses(stripe.number);
    for (int branch = 0; branch < links.size(); branch++) {
      if (links.weights()[branch] > 0) {
        int slice = branches.slice(branch);
        mail.add(
            slice, branches.within(slice, branch), branches.within(slice, links.parents()[branch]));
        mail.add(slice, links.weights()[branch]);
      }
    }
  }

  private static Branches merge(Branches stored, Iterator<Packet> packets) {
    Branches branches = stored.withoutLinks();
    packets.forEachRemaining(packet -> branches.forest().linkAll(packet.ints(0)));
    return branches.contracted();
  }
}
