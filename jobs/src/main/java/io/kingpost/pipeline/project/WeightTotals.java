package io.kingpost.pipeline.project;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.ingest.RowInput;
import io.kingpost.pipeline.ingest.TaskSink;
import io.kingpost.pipeline.plan.Planner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The pairs whose rows, in either direction, weigh enough together. Each task adds up the rows that
 * it reads, and an exchange by pair adds up those sums.
 */
record WeightTotals(RowInput rows, double least) implements Input {
  private record Weighed(ChunkWriter.Written written, long light) implements Serializable {}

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
    List<Weighed> weighed =
        cluster.shuffle(
            "add up",
            parcels.refs().size(),
            (part, site, outbox) ->
                PairTotals.send(site.scratch().get(parcels.refs().get(part)), receivers, outbox),
            receivers,
            (part, packets, site) -> keepHeavy(packets, threshold, new ChunkWriter(site, planner)));
    parcels.delete(cluster.scratch());

    ChunkWriter.Written written =
        ChunkWriter.Written.sum(weighed.stream().map(Weighed::written).toList());
    long light = weighed.stream().mapToLong(Weighed::light).sum();
    if (written.edges() == 0 && light > 0) {
      throw KingpostException.badInput(
          "None of the %s pairs weighs %s in all, so there is no edge. Lower minTotalWeight()."
              .formatted(light, least));
    }
    Map<String, Long> dropped = new LinkedHashMap<>(scan.dropped());
    dropped.put("light_pairs", light);
    return new Read(written, dropped);
  }

  private static Weighed keepHeavy(Iterator<Packet> packets, double threshold, ChunkWriter writer) {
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
    return new Weighed(writer.finish(), light[0]);
  }

  /** Adds up the rows that one task reads, and stores the sums whenever they fill its memory. */
  private static final class Adder implements TaskSink<Parcels> {
    private final StageStore scratch;
    private final FixedPoint weight;
    private final long budget;
    private final List<StageStore.Ref> parcels = new ArrayList<>();
    private PairTotals totals = new PairTotals();

    Adder(StageStore scratch, double threshold, long budget) {
      this.scratch = scratch;
      this.budget = budget;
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
      if (totals.bytes() > budget) {
        store();
      }
    }

    private void store() {
      if (!totals.isEmpty()) {
        parcels.add(scratch.put(totals.packet()));
        totals = new PairTotals();
      }
    }

    @Override
    public Parcels finish() {
      store();
      return new Parcels(parcels);
    }
  }
}
