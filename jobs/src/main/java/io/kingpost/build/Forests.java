package io.kingpost.build;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Scratch;
import io.kingpost.kernel.Adjacency;
import io.kingpost.kernel.SpanningForest;
import io.kingpost.kernel.VertexForests;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The stage that builds each vertex's maximum spanning forest.
 *
 * @param byStripe each stripe's forests, as one over its arcs
 */
record Forests(Stripes stripes, Trussness trussness, List<Scratch.Ref> byStripe)
    implements Serializable {
  static Forests of(Cluster cluster, Stripes stripes, Trussness trussness) {
    return new Forests(
        stripes,
        trussness,
        cluster.run(
            "build forests",
            stripes.count(),
            (stripe, site) ->
                site.scratch().put(Packets.of(build(stripe, stripes, trussness, site)))));
  }

  SpanningForest of(int stripe, Scratch scratch) {
    return Packets.forest(trussness.of(stripe, scratch), scratch.get(byStripe.get(stripe)));
  }

  private static SpanningForest build(
      int stripe, Stripes stripes, Trussness trussness, Cluster.Site site) {
    Scratch scratch = site.scratch();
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
