package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.truss.bounds.Doubts;
import io.kingpost.truss.peel.TrussDecomposition;
import io.kingpost.truss.peel.TrussDecomposition.Window;
import it.unimi.dsi.fastutil.chars.CharArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Peels the <i>dense top</i>: the edges whose bound is at least some level. They hold every truss
 * from that level up, so those that reach it there are exact, and all the others lie below it.
 *
 * <p>The levels are cut into windows, which tasks peel side by side. A window's task takes the
 * edges whose bound reaches its first level.
 */
final class DenseTop {
  private DenseTop() {}

  /** Peels in windows, given ascending. No bound is in doubt from the first one's level up. */
  static List<SliceBounds> peel(
      Cluster cluster, Slices graph, List<SliceBounds> bounds, List<Window> windows) {
    List<StageStore.Ref> stored = bounds.stream().map(SliceBounds::bounds).toList();
    int lowest = windows.get(0).from();
    List<StageStore.Ref> tops =
        cluster.run(
            "gather the dense top",
            graph.count(),
            (slice, site) -> {
              StageStore scratch = site.scratch();
              char[] own = scratch.get(stored.get(slice)).chars(0);
              return scratch.put(top(graph.get(slice).lists(scratch), own, lowest));
            });
    List<SliceBounds> next =
        cluster.shuffle(
            "peel the dense top",
            windows.size(),
            (window, site, out) -> peel(windows.get(window), tops, site, out),
            graph.count(),
            (slice, packets, site) ->
                receive(graph.get(slice), stored.get(slice), packets, lowest, site.scratch()));
    tops.forEach(cluster.scratch()::delete);
    return next;
  }

  /** Returns a slice's vertices in the top, where their lists there end, the lists, and bounds. */
  private static Packet top(Adjacency lists, char[] bounds, int lowest) {
    IntArrayList vertices = new IntArrayList();
    IntArrayList ends = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    CharArrayList kept = new CharArrayList();
    for (int vertex = lists.firstVertex(); vertex < lists.endVertex(); vertex++) {
      int before = targets.size();
      for (int arc = lists.start(vertex), end = lists.end(vertex); arc < end; arc++) {
        if (bounds[arc] >= lowest) {
          targets.add(lists.targets()[arc]);
          kept.add(bounds[arc]);
        }
      }
      if (targets.size() > before) {
        vertices.add(vertex);
        ends.add(targets.size());
      }
    }
    return Packet.of(
        vertices.toIntArray(), ends.toIntArray(), targets.toIntArray(), kept.toCharArray());
  }

  /** Sends each slice the window, and the result for each of its arcs that took part. */
  private static void peel(
      Window window, List<StageStore.Ref> tops, Cluster.Site site, Cluster.Outbox out) {
    AtLevel subgraph = new AtLevel(tops, window.from(), site.scratch());
    char[] trussness =
        TrussDecomposition.within(window, subgraph::lists, site.workers(), site.progress())
            .levels();
    for (int slice = 0; slice < tops.size(); slice++) {
      char[] levels =
          Arrays.copyOfRange(trussness, subgraph.firstArcs[slice], subgraph.firstArcs[slice + 1]);
      out.send(slice, Packet.of(levels, new int[] {window.from(), window.to()}));
    }
  }

  /** The edges of the top whose bound reaches a level, with their ends numbered afresh. */
  private static final class AtLevel {
    final int[] firstArcs;
    private final List<StageStore.Ref> tops;
    private final int level;
    private final StageStore scratch;
    private final IntArrayList vertices = new IntArrayList();
    private final IntArrayList offsets = new IntArrayList(new int[] {0});

    AtLevel(List<StageStore.Ref> tops, int level, StageStore scratch) {
      this.tops = tops;
      this.level = level;
      this.scratch = scratch;
      firstArcs = new int[tops.size() + 1];
      for (int slice = 0; slice < tops.size(); slice++) {
        firstArcs[slice + 1] = addVertices(scratch.get(tops.get(slice)), firstArcs[slice]);
      }
    }

    private int addVertices(Packet top, int firstArc) {
      char[] bounds = top.chars(3);
      int arcs = firstArc;
      for (int row = 0, arc = 0; row < top.ints(0).length; row++) {
        for (int end = top.ints(1)[row]; arc < end; arc++) {
          arcs += (level - 1 - bounds[arc]) >>> 31;
        }
        if (arcs > offsets.topInt()) {
          vertices.add(top.ints(0)[row]);
          offsets.add(arcs);
        }
      }
      return arcs;
    }

    Adjacency lists() {
      Int2IntOpenHashMap numbers = new Int2IntOpenHashMap(vertices.size(), 0.5f);
      vertices.forEach(vertex -> numbers.put(vertex, numbers.size()));
      int[] targets = new int[offsets.topInt()];
      for (int slice = 0; slice < tops.size(); slice++) {
        Packet top = scratch.get(tops.get(slice));
        int[] old = top.ints(2);
        char[] bounds = top.chars(3);
        for (int arc = 0, kept = firstArcs[slice]; arc < old.length; arc++) {
          if (bounds[arc] >= level) {
            targets[kept++] = numbers.get(old[arc]);
          }
        }
      }
      return new Adjacency(0, offsets.toIntArray(), targets);
    }
  }

  /** No bound falls below {@code lowest - 1}, so no edge outside the top is put in doubt. */
  private static SliceBounds receive(
      Slice slice,
      StageStore.Ref stored,
      Iterator<Packet> packets,
      int lowest,
      StageStore scratch) {
    Packet before = scratch.get(stored);
    char[] old = before.chars(0);
    char[] bounds = old.clone();
    byte[] due = before.bytes(1).clone();
    while (packets.hasNext()) {
      Packet packet = packets.next();
      char[] peeled = packet.chars(0);
      int from = packet.ints(1)[0];
      int to = packet.ints(1)[1];
      for (int arc = 0, next = 0; next < peeled.length; arc++) {
        if (old[arc] >= from) {
          char level = peeled[next++];
          if (level < to && level < bounds[arc]) {
            bounds[arc] = level;
            due[arc] = Doubts.DUE;
          }
        }
      }
    }
    return SliceBounds.store(slice.lists(scratch), bounds, due, lowest, scratch);
  }
}
