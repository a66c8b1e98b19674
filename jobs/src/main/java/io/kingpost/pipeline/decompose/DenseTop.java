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
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Peels the <i>dense top</i>: the edges whose bound is at least some level. They hold every truss
 * from that level up, so those that reach it there are exact, and all the others lie below it.
 *
 * <p>The levels are cut into windows, which tasks peel side by side. A window's task takes the
 * edges whose bound reaches its first level.
 *
 * @param bySlice each slice's part of the top
 * @param windows ascending
 */
record DenseTop(List<StageStore.Ref> bySlice, List<Window> windows) implements Serializable {
  static final DenseTop NONE = new DenseTop(List.of(), List.of());

  static DenseTop gather(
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
    return new DenseTop(tops, windows);
  }

  /** Returns the level from which no bound is in doubt once the top is peeled. */
  int lowest() {
    return windows.isEmpty() ? Integer.MAX_VALUE : windows.get(0).from();
  }

  /** Peels the top in a step of its own, so that a lone task has a whole executor. */
  List<SliceBounds> peel(Cluster cluster, Slices graph, List<SliceBounds> bounds) {
    List<StageStore.Ref> stored = bounds.stream().map(SliceBounds::bounds).toList();
    return cluster.shuffle(
        "peel the dense top",
        windows.size(),
        this::peelWindow,
        graph.count(),
        (slice, packets, site) ->
            receive(graph.get(slice), stored.get(slice), packets, site.scratch()));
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
  void peelWindow(int number, Cluster.Site site, Cluster.Outbox out) {
    Window window = windows.get(number);
    AtLevel subgraph = new AtLevel(bySlice, window.from(), site.scratch());
    char[] trussness =
        TrussDecomposition.within(window, subgraph::lists, site.workers(), site.progress())
            .levels();
    for (int slice = 0; slice < bySlice.size(); slice++) {
      char[] levels =
          Arrays.copyOfRange(trussness, subgraph.firstArcs[slice], subgraph.firstArcs[slice + 1]);
      out.send(slice, Packet.of(levels, new int[] {Round.PEELED, number}));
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

  private SliceBounds receive(
      Slice slice, StageStore.Ref stored, Iterator<Packet> packets, StageStore scratch) {
    Packet before = scratch.get(stored);
    char[] bounds = before.chars(0).clone();
    byte[] due = before.bytes(1).clone();
    packets.forEachRemaining(taker(before.chars(0), bounds, arc -> due[arc] = Doubts.DUE));
    return SliceBounds.store(slice.lists(scratch), bounds, due, lowest(), scratch);
  }

  /**
   * Returns what takes the windows' packets into a slice's bounds. None falls below {@code lowest -
   * 1}, so no edge outside the top is put in doubt.
   *
   * @param old the bounds from which the top was gathered
   * @param lowered hears of each arc whose bound falls
   */
  Consumer<Packet> taker(char[] old, char[] bounds, IntConsumer lowered) {
    IntArrayList inTop = new IntArrayList();
    return packet -> {
      char[] peeled = packet.chars(0);
      if (inTop.size() < peeled.length) {
        listArcs(old, inTop); // Only once, and never in a round that has no top.
      }
      Window window = windows.get(packet.ints(1)[1]);
      for (int i = 0, next = 0; next < peeled.length; i++) {
        int arc = inTop.getInt(i);
        if (old[arc] >= window.from()) {
          char level = peeled[next++];
          if (level < window.to() && level < bounds[arc]) {
            bounds[arc] = level;
            lowered.accept(arc);
          }
        }
      }
    };
  }

  private void listArcs(char[] bounds, IntArrayList inTop) {
    for (int arc = 0, lowest = lowest(); arc < bounds.length; arc++) {
      if (bounds[arc] >= lowest) {
        inTop.add(arc);
      }
    }
  }
}
