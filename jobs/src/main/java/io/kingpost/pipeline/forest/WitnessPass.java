package io.kingpost.pipeline.forest;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.pipeline.decompose.Trussness;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Addresses;
import io.kingpost.pipeline.stripe.BlockPass;
import io.kingpost.pipeline.stripe.Blocks;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.block.Share;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.forest.Branches;
import io.kingpost.truss.forest.Witnesses;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Runs {@link Witnesses} on every block, unless they are known, and makes each slice's first
 * branches of them.
 */
record WitnessPass(Stripes stripes, Trussness trussness, Cluster.Site site, Mail mail)
    implements BlockPass<WitnessPass.OpenStripe> {
  record OpenStripe(Stripe stripe, Witnesses.Listener listener) {}

  static List<Forests.Stored> run(
      Cluster cluster, Planner planner, Slices graph, Trussness trussness) {
    List<StageStore.Ref> known = trussness.witnesses().bySlice();
    if (!known.isEmpty()) {
      return cluster.run(
          "make branches",
          graph.count(),
          (slice, site) -> {
            int[] witnesses = site.scratch().get(known.get(slice)).ints(0).clone();
            return store(trussness.of(slice, site.scratch()), witnesses, site.scratch());
          });
    }
    Blocks blocks = planner.blocks(graph, Planner.Pass.WITNESS);
    int slices = graph.count();
    return cluster.shuffle(
        "find witnesses",
        blocks.tasks(),
        (task, site, out) -> {
          try (Mail mail = new Mail(out, slices, 0, planner.mailBytes())) {
            blocks.run(
                task, new WitnessPass(blocks.stripes(), trussness, site, mail), site.progress());
          }
        },
        slices,
        (slice, packets, site) ->
            receive(trussness.of(slice, site.scratch()), packets, site.scratch()));
  }

  @Override
  public OpenStripe open(int stripe) {
    return new OpenStripe(
        stripes.withLevels(stripe, trussness.bySlice(), site),
        mailing(Addresses.ofArcs(stripes, stripe)));
  }

  @Override
  public void sweep(OpenStripe near, OpenStripe far, Share share, DoubleConsumer progress) {
    CommonNeighbours triangles = new CommonNeighbours(stripes.slices().vertexCount());
    new Witnesses(near.stripe, far.stripe, triangles, near.listener, far.listener)
        .runByOwners(share, progress);
  }

  private Witnesses.Listener mailing(Addresses arcs) {
    return (arc, witness) -> {
      int slice = arcs.slice(arc);
      mail.add(slice, arcs.within(slice, arc), arcs.within(slice, witness));
    };
  }

  private static Forests.Stored receive(
      char[] trussness, Iterator<Packet> packets, StageStore scratch) {
    int[] witnesses = new int[trussness.length];
    Arrays.fill(witnesses, Branches.NONE);
    while (packets.hasNext()) {
      int[] pairs = packets.next().ints(0);
      for (int i = 0; i < pairs.length; i += 2) {
        witnesses[pairs[i]] = pairs[i + 1];
      }
    }
    return store(trussness, witnesses, scratch);
  }

  private static Forests.Stored store(char[] trussness, int[] witnesses, StageStore scratch) {
    return Forests.Stored.of(Branches.ofWitnesses(trussness, witnesses), scratch);
  }
}
