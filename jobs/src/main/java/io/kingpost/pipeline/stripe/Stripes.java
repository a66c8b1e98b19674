package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.truss.block.Stripe;
import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A graph's slices, grouped into the stripes that tasks load. What a task only reads, it shares
 * with the other tasks of its executor.
 *
 * @param firstSlices the first slice of each stripe, and last the number of slices
 */
public record Stripes(Slices slices, int[] firstSlices) implements Serializable {
  /** Returns the whole graph as one stripe. */
  public static Stripes one(Slices slices) {
    return new Stripes(slices, new int[] {0, slices.count()});
  }

  /**
   * Returns the fewest stripes that each take at most so many bytes, or are a single slice. They
   * are as even as whole slices allow.
   *
   * @param bytesPerArc what a task holds for an arc; each vertex adds its offset
   */
  public static Stripes ofAtMost(long bytes, int bytesPerArc, Slices slices) {
    Stripes fewest = filled(bytes, bytesPerArc, slices);
    for (long enough = bytes, tooFew = 0; enough - tooFew > enough / 64 + 1; ) {
      long middle = (enough + tooFew) / 2;
      Stripes evener = filled(middle, bytesPerArc, slices);
      if (evener.count() > fewest.count()) {
        tooFew = middle;
      } else {
        enough = middle;
        fewest = evener;
      }
    }
    return fewest;
  }

  private static Stripes filled(long bytes, int bytesPerArc, Slices slices) {
    IntStream.Builder firsts = IntStream.builder().add(0);
    long held = 0;
    for (int slice = 0; slice < slices.count(); slice++) {
      long size = slices.get(slice).bytes(bytesPerArc);
      if (held > 0 && held + size > bytes) {
        firsts.add(slice);
        held = 0;
      }
      held += size;
    }
    return new Stripes(slices, firsts.add(slices.count()).build().toArray());
  }

  public int count() {
    return firstSlices.length - 1;
  }

  /** Returns those of some values, one for each slice, that belong to a stripe. */
  public <T> List<T> within(int stripe, List<T> bySlice) {
    return bySlice.subList(firstSlices[stripe], firstSlices[stripe + 1]);
  }

  /** Returns where each of a stripe's slices starts among its arcs, and last their number. */
  public int[] firstArcs(int stripe) {
    List<Slice> own = within(stripe, slices.all());
    int[] firsts = new int[own.size() + 1];
    for (int i = 0; i < own.size(); i++) {
      firsts[i + 1] = Math.addExact(firsts[i], own.get(i).arcCount());
    }
    return firsts;
  }

  public int arcCount(int stripe) {
    return within(stripe, slices.all()).stream().mapToInt(Slice::arcCount).sum();
  }

  /** Returns the bytes of the largest stripe, at so many for an arc. */
  public long mostBytes(int bytesPerArc) {
    return IntStream.range(0, count())
        .mapToLong(i -> within(i, slices.all()).stream().mapToLong(s -> s.bytes(bytesPerArc)).sum())
        .max()
        .orElseThrow();
  }

  /** Returns a stripe's lists, which the caller must not change. */
  public Adjacency lists(int stripe, Cluster.Site site) {
    List<Slice> own = List.copyOf(within(stripe, slices.all()));
    long bytes = own.stream().mapToLong(slice -> slice.stored().bytes()).sum();
    return site.shared().get(own, bytes, () -> readLists(stripe, site.scratch()));
  }

  /** Reads a stripe's lists for the caller alone. */
  public Adjacency readLists(int stripe, StageStore scratch) {
    List<Slice> own = within(stripe, slices.all());
    if (own.size() == 1) {
      return own.get(0).lists(scratch);
    }
    int firstVertex = own.get(0).firstVertex();
    int[] offsets = new int[own.get(own.size() - 1).endVertex() - firstVertex + 1];
    int[] targets = new int[arcCount(stripe)];
    for (Slice slice : own) {
      Adjacency lists = slice.lists(scratch);
      int row = slice.firstVertex() - firstVertex;
      for (int i = 1; i <= slice.vertexCount(); i++) {
        offsets[row + i] = offsets[row] + lists.offsets()[i];
      }
      System.arraycopy(lists.targets(), 0, targets, offsets[row], slice.arcCount());
    }
    return new Adjacency(firstVertex, offsets, targets);
  }

  /**
   * Returns a stripe with levels, neither of which the caller may change.
   *
   * @param levels for each slice, a packet that starts with the levels of its arcs
   */
  public Stripe withLevels(int stripe, List<StageStore.Ref> levels, Cluster.Site site) {
    char[] joined =
        site.shared()
            .get(
                List.of("levels", List.copyOf(within(stripe, levels))),
                2L * arcCount(stripe),
                () -> {
                  char[] all = new char[arcCount(stripe)];
                  forEachPacket(
                      stripe,
                      levels,
                      site.scratch(),
                      (part, at) ->
                          System.arraycopy(part.chars(0), 0, all, at, part.chars(0).length));
                  return all;
                });
    return new Stripe(lists(stripe, site), joined);
  }

  /** Reads a packet for each of a stripe's slices that has arcs, given with its first arc there. */
  public void forEachPacket(
      int stripe, List<StageStore.Ref> bySlice, StageStore scratch, ObjIntConsumer<Packet> reader) {
    int[] firstArcs = firstArcs(stripe);
    List<StageStore.Ref> own = within(stripe, bySlice);
    for (int i = 0; i < own.size(); i++) {
      if (firstArcs[i + 1] > firstArcs[i]) {
        reader.accept(scratch.get(own.get(i)), firstArcs[i]);
      }
    }
  }
}
