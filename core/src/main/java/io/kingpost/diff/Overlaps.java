package io.kingpost.diff;

import io.kingpost.graph.Pairs;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.longs.Long2LongMaps;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** Counts the edges that each old community shares with each new one. */
final class Overlaps {
  /** Takes two communities that share some edges. */
  interface Visitor {
    void visit(int before, int after, long edges);
  }

  /** Most old communities have one successor, so the first that is found needs no hashing. */
  private final int[] firstSuccessors;

  private final long[] sharedWithFirst;

  /** The edges shared with the others, by the {@link Pairs} of an old and a new community. */
  private final Long2LongOpenHashMap sharedWithOthers = new Long2LongOpenHashMap();

  private final MemoryMeter meter;

  Overlaps(int oldCommunities, MemoryMeter meter) {
    this.meter = meter;
    firstSuccessors = new int[oldCommunities];
    sharedWithFirst = new long[oldCommunities];
  }

  /** Counts one or more edges that two communities share. */
  void add(int before, int after, long edges) {
    if (sharedWithFirst[before] == 0 || firstSuccessors[before] == after) {
      firstSuccessors[before] = after;
      sharedWithFirst[before] += edges;
    } else if (sharedWithOthers.addTo(Pairs.of(before, after), edges) == 0) {
      meter.hold(MemoryMeter.BYTES_PER_ENTRY);
    }
  }

  /** Visits the related pairs in no set order. */
  void forEach(Visitor visitor) {
    for (int before = 0; before < firstSuccessors.length; before++) {
      if (sharedWithFirst[before] > 0) {
        visitor.visit(before, firstSuccessors[before], sharedWithFirst[before]);
      }
    }
    Long2LongMaps.fastForEach(
        sharedWithOthers,
        pair ->
            visitor.visit(
                Pairs.first(pair.getLongKey()),
                Pairs.second(pair.getLongKey()),
                pair.getLongValue()));
  }
}
