package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.index.format.Tables;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * Where one stripe's edges go in the tree and in the edges table.
 *
 * @param entryOfArcs as in its {@link CommunityCounts}
 * @param places by one more than an entry: its community, and the row of its first edge
 */
public record Placement(StageStore.Ref entryOfArcs, StageStore.Ref places) implements Serializable {
  /** A community's rows go to the stripes in turn, which keeps them in order of their edges. */
  static List<Placement> of(List<CommunityCounts> tallies, Preorder tree, StageStore scratch) {
    long[] nextRows = tree.firstRows().clone();
    List<Placement> placements = new ArrayList<>();
    for (CommunityCounts tally : tallies) {
      CommunityCounts.Entries entries = tally.entries(scratch);
      int[] communities = new int[entries.keys().length + 1];
      long[] rows = new long[communities.length];
      communities[0] = Tables.NONE;
      rows[0] = nextRows[tree.size()];
      nextRows[tree.size()] += tally.looseEdges();
      for (int entry = 0; entry < entries.keys().length; entry++) {
        int id = tree.id(entries.keys()[entry]);
        communities[entry + 1] = id;
        rows[entry + 1] = nextRows[id];
        nextRows[id] += entries.edgeCounts()[entry];
      }
      placements.add(new Placement(tally.entryOfArcs(), scratch.put(Packet.of(communities, rows))));
      scratch.delete(tally.entries());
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
    long[] nextRows = scratch.get(places).longs(1).clone();
    return arc -> nextRows[entryOf[arc] + 1]++;
  }
}
