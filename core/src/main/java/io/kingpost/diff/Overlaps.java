package io.kingpost.diff;

import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongMaps;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** Counts the edges that each old community shares with each new one, in a merge of two graphs. */
final class Overlaps {
  /** Takes two communities that share some edges. */
  interface Visitor {
    void visit(int before, int after, long edges);
  }

  /** The arcs of one vertex in one snapshot. */
  private static final class Arcs {
    final IntArrayList targets = new IntArrayList();
    final IntArrayList nodes = new IntArrayList();

    /** Reads them, and returns the position of the first that leads to a greater vertex. */
    int read(Graph graph, int vertex) {
      graph.read(vertex, Graph.Field.TARGET, targets);
      graph.read(vertex, Graph.Field.COMMUNITY, nodes);
      return Sorted.lowerBound(targets.elements(), 0, targets.size(), vertex);
    }
  }

  /** The shared edges, by the {@link Pairs} of an old and a new community. */
  private final Long2LongOpenHashMap shared = new Long2LongOpenHashMap();

  private final MemoryMeter meter;

  Overlaps(Diff.Side before, Diff.Side after, VertexMatching matching, MemoryMeter meter) {
    this.meter = meter;
    Arcs was = new Arcs();
    Arcs now = new Arcs();
    for (int vertex = 0; vertex < before.graph().vertexCount(); vertex++) {
      if (matching.after(vertex) < 0) {
        continue;
      }
      int j = now.read(after.graph(), matching.after(vertex));
      for (int i = was.read(before.graph(), vertex); i < was.targets.size(); i++) {
        int target = matching.after(was.targets.getInt(i));
        while (j < now.targets.size() && now.targets.getInt(j) < target) {
          j++;
        }
        if (j < now.targets.size() && now.targets.getInt(j) == target) {
          count(
              before.communities().holding(was.nodes.getInt(i)),
              after.communities().holding(now.nodes.getInt(j)));
        }
      }
    }
  }

  private void count(int before, int after) {
    if (before != Tables.NONE
        && after != Tables.NONE
        && shared.addTo(Pairs.of(before, after), 1) == 0) {
      meter.hold(MemoryMeter.BYTES_PER_ENTRY);
    }
  }

  long sharedEdges(int before, int after) {
    return shared.get(Pairs.of(before, after));
  }

  /** Visits the related pairs in no set order. */
  void forEach(Visitor visitor) {
    Long2LongMaps.fastForEach(
        shared,
        pair ->
            visitor.visit(
                Pairs.first(pair.getLongKey()),
                Pairs.second(pair.getLongKey()),
                pair.getLongValue()));
  }
}
