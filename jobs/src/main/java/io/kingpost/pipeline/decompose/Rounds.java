package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.graph.Adjacency;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.partitioned.Block;
import io.kingpost.truss.partitioned.BoundedStripe;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The steps that work block by block. Each stripe's task holds its own lists and one partner's at a
 * time. Only changed bounds and doubted arcs are shuffled: never a list, a wedge or a triangle.
 */
final class Rounds {
  private Rounds() {}

  /** A stripe's first bounds, and the sum of its arcs' supports. */
  record Counted(StripeBounds bounds, long support) implements Serializable {}

  static List<Counted> countSupport(Cluster cluster, Stripes stripes) {
    return cluster.exchange(
        "count triangles",
        stripes.count(),
        (stripe, site, out) ->
            forEachBlock(
                stripe,
                stripes.partners(stripe),
                () -> unsupported(stripes.get(stripe).lists(site.scratch())),
                (own, other) ->
                    StripeExcerpt.whole(unsupported(stripes.get(other).lists(site.scratch()))),
                Block::countSupport,
                out),
        stripes.count(),
        (stripe, packets, site) -> {
          BoundedStripe counted = unsupported(stripes.get(stripe).lists(site.scratch()));
          apply(packets, counted);
          long support = 0;
          for (int bound : counted.bounds()) {
            support += bound - 2;
          }
          return new Counted(
              StripeBounds.first(stripes, counted.lists(), counted.bounds(), site.scratch()),
              support);
        });
  }

  private static BoundedStripe unsupported(Adjacency lists) {
    int[] bounds = new int[lists.arcCount()];
    Arrays.fill(bounds, 2);
    return new BoundedStripe(lists, bounds, new BitSet());
  }

  /**
   * Runs one round. A lowered edge is due again in the next, since it was checked against bounds
   * that other tasks may have been lowering meanwhile.
   */
  static List<StripeBounds> lowerBounds(
      Cluster cluster, Stripes stripes, List<StripeBounds> bounds, int exactFrom) {
    return cluster.exchange(
        "lower bounds",
        stripes.count(),
        (stripe, site, out) ->
            forEachBlock(
                stripe,
                Arrays.stream(stripes.partners(stripe))
                    .filter(
                        other ->
                            bounds.get(stripe).dueStripes().get(other)
                                || bounds.get(other).dueStripes().get(stripe))
                    .toArray(),
                () -> bounds.get(stripe).open(stripes.get(stripe), site.scratch()),
                (own, other) ->
                    StripeExcerpt.of(own, stripes.get(other), bounds.get(other), site.scratch()),
                block -> block.lowerBounds(exactFrom),
                out),
        stripes.count(),
        (stripe, packets, site) -> {
          StripeBounds before = bounds.get(stripe);
          if (packets.isEmpty() && before.dueArcs() == 0) {
            return before;
          }
          BoundedStripe after = before.open(stripes.get(stripe), site.scratch());
          after.due().clear();
          apply(packets, after);
          return before.next(stripes, after, exactFrom, site.scratch());
        });
  }

  private static void forEachBlock(
      int stripe,
      int[] partners,
      Supplier<BoundedStripe> open,
      BiFunction<BoundedStripe, Integer, StripeExcerpt> openPartner,
      Consumer<Block> work,
      Cluster.Outbox out) {
    if (partners.length > 0) {
      BoundedStripe own = open.get();
      for (int other : partners) {
        StripeExcerpt partner =
            other == stripe ? StripeExcerpt.whole(own) : openPartner.apply(own, other);
        work.accept(new Block(own, partner.stripe()));
        if (other != stripe) {
          send(other, partner, out);
        }
      }
      send(stripe, StripeExcerpt.whole(own), out);
    }
  }

  private static void send(int owner, StripeExcerpt excerpt, Cluster.Outbox out) {
    BoundedStripe stripe = excerpt.stripe();
    if (!stripe.changed().isEmpty() || !stripe.doubted().isEmpty()) {
      stripe.doubted().andNot(stripe.changed());
      int[] changed = StripeBounds.members(stripe.changed());
      out.send(
          owner,
          Packet.of(
              excerpt.inStripe(changed),
              Packet.select(stripe.bounds(), changed),
              excerpt.inStripe(StripeBounds.members(stripe.doubted()))));
    }
  }

  private static void apply(List<Packet> packets, BoundedStripe stripe) {
    for (Packet packet : packets) {
      int[] changed = packet.ints(0);
      for (int i = 0; i < changed.length; i++) {
        stripe.set(changed[i], packet.ints(1)[i]);
      }
      for (int arc : packet.ints(2)) {
        stripe.due().set(arc);
      }
    }
    packets.clear();
  }
}
