package io.kingpost.search.maxtruss;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Edges by support, in memory: a binary min-heap in which an edge can be found and lowered. */
final class DynamicHeap {
  /**
   * Covers the arrays as they grow, the hash table at its emptiest, and the copy that is sorted.
   */
  private static final int BYTES_PER_EDGE = 96;

  static final int ABSENT = -1;

  /** Takes an edge with its support. */
  @FunctionalInterface
  interface Visitor {
    void visit(long edge, int support);
  }

  private final int capacity;
  private final Long2IntOpenHashMap slots = new Long2IntOpenHashMap();

  /** An edge has the same <i>slot</i> in these three lists. No slot is reused before a drain. */
  private final LongArrayList edges = new LongArrayList();

  private final IntArrayList supports = new IntArrayList();
  private final IntArrayList places = new IntArrayList();

  /** The slots, in heap order. */
  private final IntArrayList heap = new IntArrayList();

  DynamicHeap(long bytes) {
    capacity = (int) Math.max(1, Math.min(bytes / BYTES_PER_EDGE, 1 << 28));
    slots.defaultReturnValue(ABSENT);
  }

  boolean isFull() {
    return edges.size() == capacity;
  }

  /** Returns the slot of an edge that has not been popped, or {@link #ABSENT}. */
  int find(long edge) {
    return slots.get(edge);
  }

  int support(int slot) {
    return supports.getInt(slot);
  }

  /** Returns the least support, or the largest int if the heap is empty. */
  int leastSupport() {
    return heap.isEmpty() ? Integer.MAX_VALUE : supportAt(0);
  }

  void add(long edge, int support) {
    int slot = edges.size();
    slots.put(edge, slot);
    edges.add(edge);
    supports.add(support);
    places.add(heap.size());
    heap.add(slot);
    siftUp(slot);
  }

  /** Takes one from the support in a slot. */
  void lower(int slot) {
    supports.elements()[slot]--;
    siftUp(slot);
  }

  /** Removes an edge of the least support, and returns it. */
  long pop() {
    long edge = edges.getLong(heap.getInt(0));
    int last = heap.popInt();
    if (!heap.isEmpty()) {
      int place = 0;
      for (int child = 1; child < heap.size(); child = 2 * place + 1) {
        if (child + 1 < heap.size() && supportAt(child + 1) < supportAt(child)) {
          child++;
        }
        if (supportAt(child) >= support(last)) {
          break;
        }
        put(heap.getInt(child), place);
        place = child;
      }
      put(last, place);
    }
    return edge;
  }

  /** Empties the heap, and lists its edges in the order in which they lie on disk. */
  void drain(Visitor visitor) {
    long[] held = new long[heap.size()];
    Arrays.setAll(held, place -> edges.getLong(heap.getInt(place)));
    LongArrays.radixSort(held);
    for (long edge : held) {
      visitor.visit(edge, support(find(edge)));
    }
    slots.clear();
    edges.clear();
    supports.clear();
    places.clear();
    heap.clear();
  }

  private void siftUp(int slot) {
    int place = places.getInt(slot);
    while (place > 0 && supportAt((place - 1) / 2) > support(slot)) {
      put(heap.getInt((place - 1) / 2), place);
      place = (place - 1) / 2;
    }
    put(slot, place);
  }

  private int supportAt(int place) {
    return support(heap.getInt(place));
  }

  private void put(int slot, int place) {
    heap.set(place, slot);
    places.set(slot, place);
  }
}
