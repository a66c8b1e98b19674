package io.kingpost.pipeline.tree;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Sorted;
import io.kingpost.index.format.Tables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The leaf communities of one slice's vertices.
 *
 * @param leaves a packet of where each vertex's leaves start, and of the leaves
 * @param counts pairs of a community and a number. Summed over a subtree, the numbers give its
 *     vertex count: a vertex adds one at each of its leaves, and takes one off where two meet.
 */
public record Memberships(int size, StageStore.Ref leaves, StageStore.Ref counts)
    implements Serializable {
  /** Every leaf of a vertex is the community of the root of one of its branches. */
  static Memberships of(
      Adjacency lists,
      int[] roots,
      IntUnaryOperator communityOf,
      int[] parents,
      int[] lastDescendants,
      StageStore scratch) {
    int[] offsets = new int[lists.vertexCount() + 1];
    IntArrayList leaves = new IntArrayList();
    IntArrayList atRoots = new IntArrayList();
    int[] counts = new int[parents.length];
    for (int row = 0, branch = 0; row < lists.vertexCount(); row++) {
      atRoots.clear();
      for (; branch < roots.length && roots[branch] < lists.offsets()[row + 1]; branch++) {
        atRoots.add(communityOf.applyAsInt(roots[branch]));
      }
      int[] sorted = atRoots.elements();
      int distinct = Sorted.sortDistinct(sorted, 0, atRoots.size());
      for (int i = 0; i < distinct; i++) {
        boolean last = i == distinct - 1;
        if (last || sorted[i + 1] > lastDescendants[sorted[i]]) {
          leaves.add(sorted[i]);
          counts[sorted[i]]++;
          int meeting = last ? Tables.NONE : parents[sorted[i]];
          while (meeting != Tables.NONE && lastDescendants[meeting] < sorted[i + 1]) {
            meeting = parents[meeting];
          }
          if (meeting != Tables.NONE) {
            counts[meeting]--;
          }
        }
      }
      offsets[row + 1] = leaves.size();
    }
    int[] touched = IntStream.range(0, counts.length).filter(id -> counts[id] != 0).toArray();
    return new Memberships(
        leaves.size(),
        scratch.put(Packet.of(offsets, leaves.toIntArray())),
        scratch.put(Packet.of(touched, Arrays.stream(touched).map(id -> counts[id]).toArray())));
  }

  /** Returns the vertex count of each community. */
  public static int[] vertexCounts(List<Memberships> slices, int[] parents, StageStore scratch) {
    int[] counts = new int[parents.length];
    for (Memberships slice : slices) {
      Packet packet = scratch.get(slice.counts());
      for (int i = 0; i < packet.ints(0).length; i++) {
        counts[packet.ints(0)[i]] += packet.ints(1)[i];
      }
    }
    for (int id = counts.length - 1; id >= 0; id--) {
      if (parents[id] != Tables.NONE) {
        counts[parents[id]] += counts[id];
      }
    }
    return counts;
  }
}
