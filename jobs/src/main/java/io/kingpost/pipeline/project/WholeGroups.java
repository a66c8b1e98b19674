package io.kingpost.pipeline.project;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Pairs;
import io.kingpost.pipeline.plan.Planner;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The groups that can join a pair, each whole in one parcel. No pair has been made yet.
 *
 * @param bySize how many of them have each number of members
 * @param oversized how many groups were dropped for their size
 * @param largest those among the dropped that have the most rows
 */
record WholeGroups(
    Parcels parcels, TreeMap<Integer, Long> bySize, long oversized, List<Dropped> largest)
    implements Serializable {
  private static final int SHOWN = 10;

  /** A value that too many entities have. */
  record Dropped(int kind, String value, long rows) implements Serializable {}

  /** Sends the parts of each group to one task, which merges them. It deletes the parts. */
  static WholeGroups merge(Cluster cluster, Planner planner, Parcels parts, int maxGroup) {
    int receivers = parts.receivers(planner);
    List<WholeGroups> merged =
        cluster.shuffle(
            "group",
            parts.refs().size(),
            (part, site, outbox) ->
                send(Groups.of(site.scratch().get(parts.refs().get(part))), receivers, outbox),
            receivers,
            (part, packets, site) -> keep(merge(packets, maxGroup), maxGroup, site.scratch()));
    parts.delete(cluster.scratch());
    TreeMap<Integer, Long> bySize = new TreeMap<>();
    merged.forEach(each -> each.bySize.forEach((size, n) -> bySize.merge(size, n, Long::sum)));
    return new WholeGroups(
        Parcels.all(merged.stream().map(WholeGroups::parcels).toList()),
        bySize,
        merged.stream().mapToLong(WholeGroups::oversized).sum(),
        largestOf(merged.stream().flatMap(each -> each.largest.stream())));
  }

  private static void send(Groups parcel, int receivers, Cluster.Outbox outbox) {
    IntArrayList[] shares = Parcels.shares(receivers);
    for (int group = 0; group < parcel.count(); group++) {
      shares[TextNumbers.owner(parcel.values().hash(group), receivers)].add(group);
    }
    IdSubset subset = new IdSubset(parcel.entities());
    for (int receiver = 0; receiver < receivers; receiver++) {
      if (!shares[receiver].isEmpty()) {
        outbox.send(receiver, parcel.select(shares[receiver], subset, true).packet());
      }
    }
  }

  private static Groups merge(Iterator<Packet> packets, int maxGroup) {
    TextNumbers values = new TextNumbers();
    TextNumbers entities = new TextNumbers();
    LongArrayList rows = new LongArrayList();
    LongArrayList pairs = new LongArrayList();
    while (packets.hasNext()) {
      Groups parts = Groups.of(packets.next());
      int[] numbers = entities.numbers(parts.entities());
      int[] valueOfPart = values.numbers(parts.values());
      for (int part = 0; part < parts.count(); part++) {
        int value = valueOfPart[part];
        if (value == rows.size()) {
          rows.add(0);
        }
        rows.elements()[value] += parts.rows()[part];
        for (int i = parts.offsets()[part]; i < parts.offsets()[part + 1]; i++) {
          pairs.add(Pairs.of(value, numbers[parts.members()[i]]));
        }
      }
    }
    return Groups.collect(values.texts(), rows.toLongArray(), pairs, entities.texts(), maxGroup);
  }

  private static WholeGroups keep(Groups groups, int maxGroup, StageStore scratch) {
    IntArrayList kept = new IntArrayList();
    IntArrayList dropped = new IntArrayList();
    Int2LongOpenHashMap bySize = new Int2LongOpenHashMap();
    for (int group = 0; group < groups.count(); group++) {
      if (groups.size(group) > maxGroup) {
        dropped.add(group);
      } else if (groups.size(group) > 1) {
        kept.add(group);
        bySize.addTo(groups.size(group), 1);
      }
    }
    Packet parcel = groups.select(kept, new IdSubset(groups.entities()), false).packet();
    return new WholeGroups(
        new Parcels(kept.isEmpty() ? List.of() : List.of(scratch.put(parcel))),
        new TreeMap<>(bySize),
        dropped.size(),
        largestOf(
            dropped
                .intStream()
                .mapToObj(g -> new Dropped(groups.kind(g), groups.value(g), groups.rows()[g]))));
  }

  private static List<Dropped> largestOf(Stream<Dropped> dropped) {
    return dropped
        .sorted(
            Comparator.comparingLong((Dropped each) -> -each.rows)
                .thenComparingInt(Dropped::kind)
                .thenComparing(Dropped::value))
        .limit(SHOWN)
        .toList();
  }
}
