package io.kingpost.pipeline.project;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.ingest.RowInput;
import io.kingpost.pipeline.plan.Planner;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The pairs whose rows, in either direction, weigh enough together. Each task adds up the rows that
 * it reads, and an exchange by pair adds up those sums.
 */
record WeightTotals(RowInput rows, double least) implements Input {
  @Override
  public Optional<String> identity() {
    return rows.identity().map(read -> read + " total " + least);
  }

  @Override
  public Read read(Cluster cluster, Planner planner, Consumer<String> progress) {
    double threshold = least;
    long budget = Parcels.budget(planner);
    RowInput.Scan<Parcels> scan =
        rows.scan(cluster, site -> new Adder(site.scratch(), threshold, budget), progress);
    Parcels parcels = Parcels.all(scan.parts());
    int receivers = parcels.receivers(planner);
    List<Sifted> weighed =
        cluster.shuffle(
            "add up",
            parcels.refs().size(),
            (part, site, outbox) ->
                PairTotals.send(site.scratch().get(parcels.refs().get(part)), receivers, outbox),
            receivers,
            (part, packets, site) -> keepHeavy(packets, threshold, new ChunkWriter(site, planner)));
    parcels.delete(cluster.scratch());
    return Sifted.sum(weighed)
        .requireEdges("weighs " + least + " in all", "minTotalWeight()")
        .read(scan.dropped(), "light_pairs");
  }

  private static Sifted keepHeavy(Iterator<Packet> packets, double threshold, ChunkWriter writer) {
    PairTotals totals = new PairTotals();
    packets.forEachRemaining(totals::add);
    FixedPoint least = new FixedPoint(threshold);
    NumberedEdges edges = new NumberedEdges(totals.ids.texts(), writer);
    long[] light = {0};
    totals.forEach(
        (a, b, rows, whole, fraction) -> {
          // Every row goes on, loops too, so that the later counts and filters see them all.
          if (a == b || least.isAtMost(whole, fraction)) {
            edges.add(a, b, rows);
          } else {
            light[0]++;
          }
        });
    return new Sifted(writer.finish(), light[0]);
  }

  /** Adds up the rows that one task reads. */
  private static final class Adder extends ParcelWriter {
    private final FixedPoint weight;
    private PairTotals totals = new PairTotals();

    Adder(StageStore scratch, double threshold, long budget) {
      super(scratch, budget);
      weight = new FixedPoint(threshold);
    }

    @Override
    public void weight(double next) {
      weight.set(next);
    }

    @Override
    public void edge(long source, long target) {
      add(totals.ids.number(source), totals.ids.number(target));
    }

    @Override
    public void edge(byte[] bytes, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {
      add(
          totals.ids.number(bytes, sourceFrom, sourceTo),
          totals.ids.number(bytes, targetFrom, targetTo));
    }

    private void add(int source, int target) {
      totals.add(source, target, 1, weight.whole, weight.fraction);
      storeIfFull();
    }

    @Override
    long bytes() {
      return totals.bytes();
    }

    @Override
    Packet take() {
      Packet parcel = totals.packet();
      totals = new PairTotals();
      return parcel;
    }
  }
}
