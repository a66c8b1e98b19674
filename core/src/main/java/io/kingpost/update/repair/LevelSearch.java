package io.kingpost.update.repair;

import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Finds the edges that rise from trussness k to k + 1 (after Jiang et al., Algorithm 5, with early
 * eviction). They are the largest set of edges of trussness k in which each is in k - 1 triangles
 * of that set and of higher edges.
 *
 * <p>The search spreads from some seeds. An edge that falls short is evicted at once, which takes
 * triangles from its neighbours, and an edge is looked at only while a candidate still relies on
 * it. Levels are searched upwards, so an edge that stays behind is never met again.
 */
final class LevelSearch {
  /** Not counted yet; its count is how often candidates rely on it. */
  private static final byte SEEN = 0;

  /** The same, and in the queue. */
  private static final byte QUEUED = 1;

  /** Its count is the number of its triangles that have no evicted edge. */
  private static final byte CANDIDATE = 2;

  private static final byte EVICTED = 3;

  /** Stands for every edge above k, which no step can change. */
  private static final int HIGHER = -1;

  private final EdgeTriangles triangles;
  private final EdgeNumbers numbers;
  private final RepairBudget budget;
  private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
  private final IntArrayList failing = new IntArrayList();
  private final IntArrayList counted = new IntArrayList();
  private byte[] states = {};
  private int[] counts = {};
  private int k;

  /** The other two edges of each live triangle of the edge at hand. */
  private int[] partners = {};

  LevelSearch(EdgeTriangles triangles, EdgeNumbers numbers, RepairBudget budget) {
    this.triangles = triangles;
    this.numbers = numbers;
    this.budget = budget;
  }

  /** Returns the numbers of the edges that rise above a level, given distinct seeds at it. */
  IntArrayList rising(int level, IntArrayList seeds) {
    k = level;
    makeRoom(0);
    seeds.forEach((int seed) -> states[seed] = QUEUED);
    seeds.forEach((int seed) -> count(seed));
    for (int live = firstLive(seeds, 0); live < seeds.size(); live = firstLive(seeds, live)) {
      if (queue.isEmpty()) {
        return takeCandidates();
      }
      int next = queue.dequeueInt();
      if (counts[next] == 0) {
        states[next] = SEEN;
      } else {
        count(next);
      }
    }
    queue.clear();
    counted.clear();
    return new IntArrayList();
  }

  private int firstLive(IntArrayList seeds, int from) {
    int at = from;
    while (at < seeds.size() && states[seeds.getInt(at)] == EVICTED) {
      at++;
    }
    return at;
  }

  /** Returns the candidates, and leaves them unseen for the next level. */
  private IntArrayList takeCandidates() {
    IntArrayList risen = new IntArrayList();
    for (int i = 0; i < counted.size(); i++) {
      int edge = counted.getInt(i);
      if (states[edge] == CANDIDATE) {
        risen.add(edge);
        states[edge] = SEEN;
        counts[edge] = 0;
      }
    }
    counted.clear();
    return risen;
  }

  private void makeRoom(int moreEdges) {
    states = ByteArrays.grow(states, numbers.size() + moreEdges);
    counts = IntArrays.grow(counts, numbers.size() + moreEdges);
    partners = IntArrays.grow(partners, moreEdges);
    budget.memory.require((long) MemoryMeter.BYTES_PER_ENTRY * numbers.size());
  }

  /** Fills in the partners from the triangles that were found last. Returns how many there are. */
  private int findPartners(int found) {
    makeRoom(2 * found);
    ArcList leftList = triangles.left();
    ArcList rightList = triangles.right();
    int size = 0;
    for (int t = 0; t < found; t++) {
      int left = partner(leftList, triangles.leftArc(t));
      int right = partner(rightList, triangles.rightArc(t));
      if (!is(left, EVICTED) && !is(right, EVICTED)) {
        partners[size++] = left;
        partners[size++] = right;
      }
    }
    return size;
  }

  private int partner(ArcList list, int arc) {
    return list.trussness[arc] > k ? HIGHER : numbers.of(list, arc);
  }

  private boolean is(int edge, byte state) {
    return edge != HIGHER && states[edge] == state;
  }

  private void count(int edge) {
    int found = triangles.find(numbers.edge(edge), k);
    int size = found < k - 1 && counts[edge] == 0 ? 0 : findPartners(found);
    if (size / 2 < k - 1) {
      evict(edge, size);
      while (!failing.isEmpty()) {
        int next = failing.popInt();
        evict(next, findPartners(triangles.find(numbers.edge(next), k)));
      }
      return;
    }
    states[edge] = CANDIDATE;
    counts[edge] = size / 2;
    counted.add(edge);
    for (int i = 0; i < size; i++) {
      int partner = partners[i];
      if (partner != HIGHER && states[partner] != CANDIDATE) {
        counts[partner]++;
        if (states[partner] == SEEN) {
          states[partner] = QUEUED;
          queue.enqueue(partner);
        }
      }
    }
  }

  /** Takes away the triangles in {@link #partners}, which are those of this edge. */
  private void evict(int edge, int size) {
    for (int i = 0; i < size; i++) {
      int partner = partners[i];
      if (is(partner, CANDIDATE)) {
        if (counts[partner]-- == k - 1) {
          failing.add(partner);
        }
      } else if (partner != HIGHER) {
        counts[partner] -= reliance(edge) + reliance(partners[i ^ 1]);
      }
    }
    states[edge] = EVICTED;
  }

  private int reliance(int edge) {
    return is(edge, CANDIDATE) ? 1 : 0;
  }
}
