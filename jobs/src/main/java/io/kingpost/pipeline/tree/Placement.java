package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.index.format.Tables;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * Where one slice's edges go in the tree and in the edges table.
 *
 * @param entryOfArcs as in its {@link CommunityCounts}
 * @param places a packet of each entry's community, indexed by entry + 1; and of the row of this
 *     slice's first edge in each of its communities
 */
public record Placement(StageStore.Ref entryOfArcs, StageStore.Ref places) implements Serializable {
  /** A community's rows go to the slices in turn, which keeps them in order of their edges. */
  static List<Placement> of(List<CommunityCounts> slices, Preorder tree, StageStore scratch) {
    long[] nextRows = tree.firstRows().clone();
    List<Placement> placements = new ArrayList<>();
    for (CommunityCounts slice : slices) {
      CommunityCounts.Entries entries = slice.entries(scratch);
      int[] communities = new int[entries.keys().length + 1];
      long[] rows = new long[communities.length];
      communities[0] = Tables.NONE;
      rows[0] = nextRows[tree.size()];
      nextRows[tree.size()] += slice.looseEdges();
      for (int entry = 0; entry < entries.keys().length; entry++) {
        communities[entry + 1] = tree.id(entries.keys()[entry]);
        rows[entry + 1] = nextRows[communities[entry + 1]];
      }
      for (int entry = 0; entry < entries.keys().length; entry++) {
        nextRows[communities[entry + 1]] += entries.edgeCounts()[entry];
      }
      placements.add(new Placement(slice.entryOfArcs(), scratch.put(Packet.of(communities, rows))));
    }
    return placements;
  }

  /** Returns the function from an arc to its smallest community. */
  public IntUnaryOperator communities(StageStore scratch) {
    int[] entryOf = scratch.get(entryOfArcs).ints(0);
    int[] communities = scratch.get(places).ints(0);
    return arc -> communities[entryOf[arc] + 1];
  }

  /**
   * Returns a function that gives the next edge's row, to be called with the edges' arcs in order.
   */
  public IntToLongFunction rows(StageStore scratch) {
    int[] entryOf = scratch.get(entryOfArcs).ints(0);
    Packet packet = scratch.get(places);
    long[] nextRows = packet.longs(1).clone();
    // Entries of one community count their rows together, in the place of the first of them.
    Int2IntOpenHashMap firsts = new Int2IntOpenHashMap();
    int[] counters = new int[nextRows.length];
    Arrays.setAll(counters, place -> firsts.computeIfAbsent(packet.ints(0)[place], any -> place));
    return arc -> nextRows[counters[entryOf[arc] + 1]]++;
  }
}
