package io.kingpost.pipeline.decompose;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.truss.bounds.Doubts;
import java.io.Serializable;
import java.util.List;

/**
 * A slice's bounds between rounds. Once few of its edges are due for a check, it also has an
 * <i>excerpt</i>: the same vertices, with only the lists that those checks read. A round works on
 * the excerpts, so as they shrink they need fewer stripes, and in the end one.
 *
 * @param bounds a packet of the bound and the flag of each arc, and the excerpt's offsets if any
 * @param dueWork about how many triangles the checks of the due arcs will look at
 */
record SliceBounds(
    StageStore.Ref bounds, Excerpt excerpt, int dueArcs, long dueWork, BoundCensus.Part census)
    implements Serializable {
  /** Starting on an edge takes about as long as looking at so many triangles. */
  private static final int WORK_PER_ARC = 8;

  /**
   * A stored excerpt.
   *
   * @param bounds a packet of the bound and the flag of each of its arcs
   */
  record Excerpt(int arcCount, StageStore.Ref lists, StageStore.Ref bounds)
      implements Serializable {
    /** Stands for the whole slice, where that is not much larger. */
    static final Excerpt WHOLE = new Excerpt(-1, StageStore.Ref.NONE, StageStore.Ref.NONE);

    static final Excerpt EMPTY = new Excerpt(0, StageStore.Ref.NONE, StageStore.Ref.NONE);

    boolean isWhole() {
      return arcCount < 0;
    }
  }

  /**
   * Stores a slice's bounds.
   *
   * @param due the flag of each arc, as in {@link Doubts}; the array is used up
   * @param exactFrom bounds from this one up are exact, and so in no doubt
   */
  static SliceBounds store(
      Adjacency lists, char[] bounds, byte[] due, int exactFrom, StageStore scratch) {
    return store(lists, bounds, due, exactFrom, false, scratch);
  }

  /** Stores the same bounds again, with an excerpt that has every list that a cascade can reach. */
  SliceBounds closed(Adjacency lists, StageStore scratch) {
    Packet stored = scratch.get(bounds);
    return store(lists, stored.chars(0), stored.bytes(1).clone(), Integer.MAX_VALUE, true, scratch);
  }

  private static SliceBounds store(
      Adjacency lists,
      char[] bounds,
      byte[] due,
      int exactFrom,
      boolean closed,
      StageStore scratch) {
    int[] offsets = new int[lists.vertexCount() + 1];
    int dueArcs = 0;
    long work = 0;
    for (int row = 0; row < lists.vertexCount(); row++) {
      int before = dueArcs;
      int aboveLeast = 0;
      for (int arc = lists.offsets()[row], end = lists.offsets()[row + 1]; arc < end; arc++) {
        int bound = bounds[arc];
        int flag = (-due[arc] & (Doubts.LEAST_BOUND - bound) & (bound - exactFrom)) >>> 31;
        due[arc] = (byte) (flag * Doubts.DUE + Math.min(0, due[arc]));
        dueArcs += flag;
        work += (long) flag * (bound + WORK_PER_ARC);
        aboveLeast += (Doubts.LEAST_BOUND - bound) >>> 31;
      }
      offsets[row + 1] = offsets[row] + (closed || dueArcs > before ? aboveLeast : 0);
    }
    int kept = offsets[lists.vertexCount()];
    boolean whole = !closed && kept > lists.arcCount() / 4 * 3;
    return new SliceBounds(
        scratch.put(Packet.of(bounds, due, whole || kept == 0 ? new int[0] : offsets)),
        whole
            ? Excerpt.WHOLE
            : kept == 0 ? Excerpt.EMPTY : excerpt(lists, bounds, due, offsets, scratch),
        dueArcs,
        work,
        BoundCensus.Part.of(lists, bounds));
  }

  private static Excerpt excerpt(
      Adjacency lists, char[] bounds, byte[] due, int[] offsets, StageStore scratch) {
    int[] arcs = arcsOfExcerpt(lists, bounds, offsets);
    char[] keptBounds = new char[arcs.length];
    byte[] keptDue = new byte[arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      keptBounds[i] = bounds[arcs[i]];
      keptDue[i] = due[arcs[i]];
      arcs[i] = lists.targets()[arcs[i]];
    }
    return new Excerpt(
        arcs.length,
        scratch.put(Packets.of(new Adjacency(lists.firstVertex(), offsets, arcs))),
        scratch.put(Packet.of(keptBounds, keptDue)));
  }

  /**
   * Returns the slice's arc for each of the excerpt's. Arcs of the least bound hold no other up,
   * and are left out.
   */
  static int[] arcsOfExcerpt(Adjacency lists, char[] bounds, int[] offsets) {
    int[] arcs = new int[offsets[offsets.length - 1]];
    for (int row = 0, kept = 0; row < lists.vertexCount(); row++) {
      for (int arc = lists.offsets()[row]; kept < offsets[row + 1]; arc++) {
        arcs[kept] = arc;
        kept += (Doubts.LEAST_BOUND - bounds[arc]) >>> 31;
      }
    }
    return arcs;
  }

  static long dueWork(List<SliceBounds> slices) {
    return slices.stream().mapToLong(slice -> slice.dueWork).sum();
  }

  /** Returns the same bounds for a round on the whole slice. */
  SliceBounds whole() {
    return new SliceBounds(bounds, Excerpt.WHOLE, dueArcs, dueWork, census);
  }

  SliceBounds withoutCensus() {
    return new SliceBounds(bounds, excerpt, dueArcs, dueWork, BoundCensus.Part.NONE);
  }

  /** Frees these bounds, unless they are also those that follow. */
  void supersede(SliceBounds next, StageStore scratch) {
    if (!bounds.equals(next.bounds)) {
      List.of(bounds, excerpt.lists, excerpt.bounds).forEach(scratch::delete);
    }
  }
}
