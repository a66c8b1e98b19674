package io.kingpost.pipeline.project;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.plan.Planner;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The groups that can join a pair, each whole in one parcel. No pair has been made yet.
 *
 * @param bySize how many of them have each number of members
 * @param oversized how many groups were dropped for their size
 * @param largest those among the dropped that have the most rows
 * @param sharedKinds the columns that have a value of two entities or more
 */
record WholeGroups(
    Parcels parcels,
    TreeMap<Integer, Long> bySize,
    long oversized,
    List<Dropped> largest,
    BitSet sharedKinds)
    implements Serializable {
  private static final int SHOWN = 10;

  /** A receiver gets at least so many lots, so that one more than another has is little. */
  private static final int LEAST_LOTS = 4;

  /** A value that too many entities have. */
  record Dropped(int kind, String value, long rows) implements Serializable {}

  /** Sends the parts of each group to one task, which merges them. It deletes the parts. */
  static WholeGroups merge(Cluster cluster, Planner planner, Parcels parts, int maxGroup) {
    int receivers = parts.receivers(planner);
    int buckets = GroupWriter.buckets(Parcels.budget(planner));
    int lots = buckets * (int) Planner.divideUp((long) LEAST_LOTS * receivers, buckets);
    List<WholeGroups> merged =
        cluster.exchange(
            "group",
            parts.refs().size(),
            (part, site, outbox) ->
                send(site.scratch().get(parts.refs().get(part)), buckets, lots, receivers, outbox),
            receivers,
            (part, packets, site) ->
                merge(packets, lotsOf(part, lots, receivers).length, maxGroup, site.scratch()));
    parts.delete(cluster.scratch());
    TreeMap<Integer, Long> bySize = new TreeMap<>();
    merged.forEach(each -> each.bySize.forEach((size, n) -> bySize.merge(size, n, Long::sum)));
    BitSet sharedKinds = new BitSet();
    merged.forEach(each -> sharedKinds.or(each.sharedKinds));
    return new WholeGroups(
        Parcels.all(merged.stream().map(WholeGroups::parcels).toList()),
        bySize,
        merged.stream().mapToLong(WholeGroups::oversized).sum(),
        largestOf(merged.stream().flatMap(each -> each.largest.stream())),
        sharedKinds);
  }

  private static int[] lotsOf(int receiver, int lots, int receivers) {
    return IntStream.iterate(receiver, lot -> lot < lots, lot -> lot + receivers).toArray();
  }

  private static void send(
      Packet parcel, int buckets, int lots, int receivers, Cluster.Outbox out) {
    List<Lot> all = new ArrayList<>();
    for (int bucket = 0; bucket < buckets; bucket++) {
      all.addAll(Lot.of(parcel, bucket).split(buckets, lots / buckets));
    }
    for (int receiver = 0; receiver < receivers; receiver++) {
      List<Lot> share = IntStream.of(lotsOf(receiver, lots, receivers)).mapToObj(all::get).toList();
      if (share.stream().anyMatch(lot -> lot.rows().length > 0)) {
        out.send(receiver, Lot.packet(share));
      }
    }
  }

  /** Every packet has a lot for each of the receiver's ranges, which are merged one by one. */
  private static WholeGroups merge(
      List<Packet> packets, int lots, int maxGroup, StageStore scratch) {
    Combiner groups = new Combiner(maxGroup);
    Groups.Builder kept = new Groups.Builder();
    Int2LongOpenHashMap bySize = new Int2LongOpenHashMap();
    List<Dropped> dropped = new ArrayList<>();
    long oversized = 0;
    BitSet sharedKinds = new BitSet();
    for (int lot = 0; lot < lots; lot++) {
      groups.clear();
      for (Packet packet : packets) {
        groups.add(Lot.of(packet, lot));
      }
      for (int group = 0; group < groups.count(); group++) {
        if (groups.size(group) > 1) {
          sharedKinds.set(groups.kind(group));
        }
        if (groups.size(group) > maxGroup) {
          oversized++;
          dropped.add(new Dropped(groups.kind(group), groups.value(group), groups.rows(group)));
        } else if (groups.size(group) > 1) {
          groups.copy(group, kept);
          bySize.addTo(groups.size(group), 1);
        }
      }
      dropped = new ArrayList<>(largestOf(dropped.stream()));
    }
    return new WholeGroups(
        new Parcels(kept.isEmpty() ? List.of() : List.of(scratch.put(kept.packet()))),
        new TreeMap<>(bySize),
        oversized,
        dropped,
        sharedKinds);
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
