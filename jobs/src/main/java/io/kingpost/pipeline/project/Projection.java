package io.kingpost.pipeline.project;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.input.Excerpt;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.ingest.RowInput;
import io.kingpost.pipeline.plan.Planner;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The graph that joins entities that share a value.
 *
 * <pre>
 * events -> holdings -> whole groups, by value -> size check -> pairs, by entity -> chunks
 * </pre>
 */
record Projection(RowInput events, Sharing sharing) implements Input {
  @Override
  public Optional<String> identity() {
    return events.identity().map(read -> read + " " + sharing);
  }

  @Override
  public Read read(Cluster cluster, Planner planner, Consumer<String> progress) {
    Sharing rule = sharing;
    long budget = Parcels.budget(planner);
    RowInput.Scan<Parcels> scan =
        events.scan(cluster, site -> new GroupWriter(site.scratch(), rule, budget), progress);
    WholeGroups groups =
        WholeGroups.merge(cluster, planner, Parcels.all(scan.parts()), rule.maxGroup());
    report(groups, progress);
    if (groups.bySize().isEmpty()) {
      throw KingpostException.badInput(
          groups.oversized() == 0
              ? "No two entities share a value, so there is no edge. Check the columns to join by."
              : "Every shared value has more entities than maxGroup() allows, so there is no edge. Raise it.");
    }
    ProjectionSize size = new ProjectionSize(groups, planner);
    size.check();
    List<Sifted> paired = pair(cluster, planner, groups.parcels(), size, rule);
    groups.parcels().delete(cluster.scratch());
    Map<String, Long> dropped = new LinkedHashMap<>(scan.dropped());
    dropped.put("large_groups", groups.oversized());
    return Sifted.sum(paired)
        .requireEdges("shares values in " + rule.minKinds() + " columns", "minKinds()")
        .read(dropped, "pairs_of_few_kinds");
  }

  private void report(WholeGroups groups, Consumer<String> progress) {
    for (int kind = 0; kind < sharing.via().size(); kind++) {
      if (!groups.sharedKinds().get(kind)) {
        progress.accept(
            "No two entities share a value of %s, so it joins no one."
                .formatted(sharing.via().get(kind)));
      }
    }
    if (groups.oversized() > 0) {
      progress.accept(
          "Values that join no one, as more than %s entities have them: %s. The most common:"
              .formatted(sharing.maxGroup(), groups.oversized()));
    }
    for (WholeGroups.Dropped group : groups.largest()) {
      progress.accept(
          "  %s = %s in %s rows"
              .formatted(sharing.via().get(group.kind()), Excerpt.of(group.value()), group.rows()));
    }
  }

  private static List<Sifted> pair(
      Cluster cluster, Planner planner, Parcels parcels, ProjectionSize size, Sharing rule) {
    int receivers = size.receivers();
    int slices = size.slices(receivers);
    return cluster.exchange(
        "pair",
        parcels.refs().size() * slices,
        (part, site, outbox) -> {
          Groups parcel = Groups.of(site.scratch().get(parcels.refs().get(part / slices)));
          Pairing.send(parcel, part % slices, slices, receivers, outbox);
        },
        receivers,
        (part, packets, site) -> write(new Pairing(packets, part, receivers), rule, site, planner));
  }

  private static Sifted write(Pairing pairing, Sharing rule, Cluster.Site site, Planner planner) {
    ChunkWriter writer = new ChunkWriter(site, planner);
    NumberedEdges edges = new NumberedEdges(pairing.entities(), writer);
    // For the filter on counts, each shared value is a row that gives the edge.
    long weak =
        pairing.forEachPair(
            rule.minKinds(),
            (a, b, shared) -> edges.add(a, b, Math.min(shared, planner.minCount())));
    return new Sifted(writer.finish(), weak);
  }
}
