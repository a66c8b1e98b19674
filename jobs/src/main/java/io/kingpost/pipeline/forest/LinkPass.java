package io.kingpost.pipeline.forest;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Addresses;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.pipeline.stripe.SweepProgress;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.forest.BranchLinking;
import io.kingpost.truss.forest.Branches;
import io.kingpost.truss.forest.SpanningForest;
import java.util.Iterator;
import java.util.List;

/**
 * Runs {@link BranchLinking} on every block. A task reduces the links that it finds to a forest, so
 * it sends at most one for each branch, and each slice merges those.
 */
final class LinkPass {
  private final Stripes stripes;
  private final Forests unlinked;
  private final Cluster.Site site;
  private final Mail mail;

  private LinkPass(Stripes stripes, Forests unlinked, Cluster.Site site, Mail mail) {
    this.stripes = stripes;
    this.unlinked = unlinked;
    this.site = site;
    this.mail = mail;
  }

  static List<Forests.Stored> run(
      Cluster cluster, Planner planner, Slices graph, Forests unlinked) {
    Blocks blocks = planner.blocks(graph, Planner.Pass.LINK);
    int slices = graph.count();
    return cluster.shuffle(
        "link branches",
        blocks.tasks(),
        (task, site, out) -> {
          try (Mail mail = new Mail(out, slices, 0, planner.mailBytes())) {
            new LinkPass(blocks.stripes(), unlinked, site, mail).link(blocks, task);
          }
        },
        slices,
        (slice, packets, site) ->
            Forests.Stored.of(
                merge(unlinked.branches(slice, site.scratch()), packets), site.scratch()));
  }

  private void link(Blocks blocks, int task) {
    int row = blocks.row(task);
    List<StageStore.Ref> levels = unlinked.trussness().bySlice();
    Stripe own = stripes.withLevels(row, levels, site);
    Branches ownBranches = open(row);
    SweepProgress progress = new SweepProgress(blocks, task, site.progress());
    for (Blocks.Piece piece : blocks.pieces(task)) {
      CommonNeighbours triangles = new CommonNeighbours(stripes.slices().vertexCount());
      Stripe other = stripes.withLevels(piece.partner(), levels, site);
      new BranchLinking(own, ownBranches, triangles)
          .linkThrough(other, piece.share(), progress.next());
      if (piece.partner() != row) {
        Branches otherBranches = open(piece.partner());
        new BranchLinking(other, otherBranches, triangles)
            .linkThrough(own, piece.share(), progress.next());
        send(piece.partner(), otherBranches.forest());
      }
    }
    send(row, ownBranches.forest());
  }

  /** Returns a stripe's branches, with a forest of this task's own. */
  private Branches open(int stripe) {
    List<Forests.Stored> stored = List.copyOf(stripes.within(stripe, unlinked.bySlice()));
    long bytes = stored.stream().mapToLong(slice -> slice.branches().bytes()).sum();
    return site.shared().get(stored, bytes, () -> join(stripe)).withoutLinks();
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
  private void send(int stripe, SpanningForest links) {
    Addresses branches = addresses(stripe);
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
