package io.kingpost.diff;

import io.kingpost.export.CommunitiesAtK;
import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import io.kingpost.index.format.Tables;
import io.kingpost.spill.BufferPool;
import io.kingpost.spill.PagedInts;
import io.kingpost.spill.ScratchDisk;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The vertices that each change added and removed. An edge that lies in a community on both sides
 * keeps its ends in one change, so only the ends of the other edges are looked up. They are put in
 * the order of the changes by a counting sort, on disk if they do not fit the work space.
 */
final class MemberChanges implements AutoCloseable {
  private static final int PAGE_INTS = 1024;

  /** Finds the changes that hold a vertex on one side. */
  private static final class Lookup {
    final CommunitiesAtK communities;
    final int[] changeOf;
    final IntArrayList found = new IntArrayList();

    Lookup(CommunitiesAtK communities, List<Change> changes, Function<Change, int[]> side) {
      this.communities = communities;
      changeOf = new int[communities.size()];
      Arrays.fill(changeOf, Tables.NONE);
      for (int change = 0; change < changes.size(); change++) {
        for (int community : side.apply(changes.get(change))) {
          changeOf[community] = change;
        }
      }
    }

    /** Leaves them in {@link #found}, ascending. */
    void find(int vertex) {
      found.clear();
      if (vertex >= 0) {
        communities.ofVertex(vertex, found);
      }
      int[] values = found.elements();
      int count = 0;
      for (int i = 0; i < found.size(); i++) {
        if (changeOf[values[i]] != Tables.NONE) {
          values[count++] = changeOf[values[i]];
        }
      }
      found.size(count < 2 ? count : Sorted.sortDistinct(values, 0, count));
    }
  }

  private final BufferPool pool;

  /** Pairs of a list and a vertex, as they are found. */
  private final PagedInts unsorted;

  private long count;

  /** The lists one after another. Change c added those of list 2c, and removed those of 2c + 1. */
  private final PagedInts vertices;

  private final long[] starts;

  MemberChanges(List<Change> changes, long memory) {
    pool = new BufferPool(new ScratchDisk(), PAGE_INTS, memory);
    unsorted = pool.newArray();
    vertices = pool.newArray();
    starts = new long[2 * changes.size() + 1];
  }

  /** Fills the lists. */
  void find(List<Change> changes, CommunitiesAtK before, CommunitiesAtK after, Comparison edges) {
    Lookup was = new Lookup(before, changes, Change::from);
    Lookup now = new Lookup(after, changes, Change::to);
    findMissing(edges.joined(), now, was, 0);
    findMissing(edges.left(), was, now, 1);
    for (int list = 1; list < starts.length; list++) {
      starts[list] += starts[list - 1];
    }
    // Filling each list from its end leaves its start in the array.
    for (long i = count - 1; i >= 0; i--) {
      long pair = unsorted.getLong(i);
      vertices.set(--starts[Pairs.first(pair)], Pairs.second(pair));
    }
    unsorted.close();
  }

  /** Lists each vertex under the changes that hold it on its own side, and not on the other. */
  private void findMissing(Comparison.Marked ends, Lookup own, Lookup other, int side) {
    BitSet marked = ends.vertices();
    for (int vertex = marked.nextSetBit(0); vertex >= 0; vertex = marked.nextSetBit(vertex + 1)) {
      own.find(vertex);
      other.find(ends.inOther().applyAsInt(vertex));
      addThoseMissing(own.found, other.found, side, vertex);
    }
  }

  private void addThoseMissing(IntArrayList changes, IntArrayList others, int side, int vertex) {
    for (int i = 0; i < changes.size(); i++) {
      if (Arrays.binarySearch(others.elements(), 0, others.size(), changes.getInt(i)) < 0) {
        int list = 2 * changes.getInt(i) + side;
        starts[list]++;
        unsorted.setLong(count++, Pairs.of(list, vertex));
      }
    }
  }

  /** Returns what a change added, by new numbers. */
  IntStream added(int change) {
    return list(2 * change);
  }

  /** Returns what a change removed, by old numbers. */
  IntStream removed(int change) {
    return list(2 * change + 1);
  }

  private IntStream list(int list) {
    return LongStream.range(starts[list], starts[list + 1]).mapToInt(vertices::get);
  }

  @Override
  public void close() {
    pool.close();
  }
}
