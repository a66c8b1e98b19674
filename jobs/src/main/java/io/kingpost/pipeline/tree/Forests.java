package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.pipeline.decompose.Trussness;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.truss.forest.SpanningForest;
import io.kingpost.truss.forest.VertexForests;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The stage that builds each vertex's maximum spanning forest.
 *
 * @param byStripe each stripe's forests, as one over its arcs
 */
public record Forests(Stripes stripes, Trussness trussness, List<StageStore.Ref> byStripe)
    implements Serializable {
  public static Forests of(Cluster cluster, Stripes stripes, Trussness trussness) {
    return new Forests(
        stripes,
        trussness,
        cluster.run(
            "build forests",
            stripes.count(),
            (stripe, site) ->
                site.scratch().put(Packets.of(build(stripe, stripes, trussness, site)))));
  }

  public SpanningForest of(int stripe, StageStore scratch) {
    return Packets.forest(trussness.of(stripe, scratch), scratch.get(byStripe.get(stripe)));
  }

  private static SpanningForest build(
      int stripe, Stripes stripes, Trussness trussness, Cluster.Site site) {
    StageStore scratch = site.scratch();
    Adjacency lists = stripes.get(stripe).lists(scratch);
    int[] own = trussness.of(stripe, scratch);
    VertexForests forests = new VertexForests(lists, own, site.workers());
    for (BiConsumer<Adjacency, int[]> pass :
        List.<BiConsumer<Adjacency, int[]>>of(forests::attach, forests::complete)) {
      pass.accept(lists, own);
      for (int other = 0; other < stripes.count() && lists.arcCount() > 0; other++) {
        if (other != stripe && stripes.get(other).arcCount() > 0) {
          pass.accept(stripes.get(other).lists(scratch), trussness.of(other, scratch));
        }
      }
    }
    return forests.finish();
  }
}
