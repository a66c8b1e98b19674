package io.kingpost.build;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.Scratch;
import io.kingpost.index.Tables;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * Where one stripe's edges go in the tree and in the edges table.
 *
 * @param entryOfArcs as in its {@link Tally}
 * @param places by one more than an entry: its community, and the row of its first edge
 */
record Placement(Scratch.Ref entryOfArcs, Scratch.Ref places) implements Serializable {
  /** A community's rows go to the stripes in turn, which keeps them in order of their edges. */
  static List<Placement> of(List<Tally> tallies, Preorder tree, Scratch scratch) {
    long[] nextRows = tree.firstRows().clone();
    List<Placement> placements = new ArrayList<>();
    for (Tally tally : tallies) {
      Tally.Entries entries = tally.entries(scratch);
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
  IntUnaryOperator communities(Scratch scratch) {
    int[] entryOf = scratch.get(entryOfArcs).ints(0);
    int[] communities = scratch.get(places).ints(0);
    return arc -> communities[entryOf[arc] + 1];
  }

  /**
   * Returns a function that gives the next edge's row, to be called with the edges' arcs in order.
   */
  IntToLongFunction rows(Scratch scratch) {
    int[] entryOf = scratch.get(entryOfArcs).ints(0);
    long[] nextRows = scratch.get(places).longs(1).clone();
    return arc -> nextRows[entryOf[arc] + 1]++;
  }
}
