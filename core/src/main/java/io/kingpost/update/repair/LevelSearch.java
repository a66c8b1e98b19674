package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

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

  /** The state of {@link #HIGHER}, whose count means nothing. */
  private static final byte FIXED = 4;

  /** Stands for every edge above k, which no step can change. It is the number of no edge. */
  static final int HIGHER = 0;

  /** With so many candidates, a search turns to {@link LevelRows}. */
  private static final int LARGE_SEARCH = 128;

  private static final int STEPS_PER_PARTNER = 4;

  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final EdgeNumbers numbers;
  private final RepairBudget budget;
  private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
  private final IntArrayList failing = new IntArrayList();
  private final IntArrayList counted = new IntArrayList();
  private byte[] states = {FIXED};
  private int[] counts = {};
  private int k;
  private @Nullable LevelRows rows;

  /** The other two edges of each live triangle of the edge at hand. */
  private int[] partners = {};

  /** Takes numbers of which the first is no edge. */
  LevelSearch(
      WorkingGraph graph, EdgeTriangles triangles, EdgeNumbers numbers, RepairBudget budget) {
    this.graph = graph;
    this.triangles = triangles;
    this.numbers = numbers;
    this.budget = budget;
  }

  /** Returns the numbers of the edges that rise above a level, given distinct seeds at it. */
  IntArrayList rising(int level, IntArrayList seeds) {
    k = level;
    rows = null;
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

  /** Fills in the partners of an edge, and returns how many there are. */
  private int findPartners(int number) {
    long edge = numbers.edge(number);
    if (rows == null && counted.size() >= LARGE_SEARCH) {
      rows = new LevelRows(graph, numbers, budget, k);
    }
    LevelRows.Row left = rows == null ? null : rows.of(Pairs.first(edge));
    LevelRows.Row right = rows == null ? null : rows.of(Pairs.second(edge));
    return left == null || right == null ? fromLists(number) : fromRows(left, right);
  }

  private int fromLists(int number) {
    int found = triangles.find(numbers.edge(number), k);
    makeRoom(2 * found);
    if (found < k - 1 && counts[number] == 0) {
      return 0; // It fails, and no candidate relies on it.
    }
    int size = 0;
    for (int t = 0; t < found; t++) {
      int left = partner(triangles.left(), triangles.leftArc(t));
      size = addIfLive(left, partner(triangles.right(), triangles.rightArc(t)), size);
    }
    return size;
  }

  private int fromRows(LevelRows.Row left, LevelRows.Row right) {
    int words = Math.min(left.bits().length, right.bits().length);
    makeRoom(2 * Long.SIZE * words);
    int size = 0;
    for (int word = 0; word < words; word++) {
      for (long bits = left.bits()[word] & right.bits()[word]; bits != 0; bits &= bits - 1) {
        int apex = Long.SIZE * word + Long.numberOfTrailingZeros(bits);
        size = addIfLive(left.edges()[apex], right.edges()[apex], size);
      }
    }
    budget.spend(words + (long) STEPS_PER_PARTNER * size);
    return size;
  }

  private int addIfLive(int left, int right, int size) {
    partners[size] = left;
    partners[size + 1] = right;
    return states[left] == EVICTED || states[right] == EVICTED ? size : size + 2;
  }

  private int partner(ArcList list, int arc) {
    return list.trussness[arc] > k ? HIGHER : numbers.of(list, arc);
  }

  private void count(int edge) {
    int size = findPartners(edge);
    if (size / 2 < k - 1) {
      evict(edge, size);
      while (!failing.isEmpty()) {
        int next = failing.popInt();
        evict(next, findPartners(next));
      }
      return;
    }
    states[edge] = CANDIDATE;
    counts[edge] = size / 2;
    counted.add(edge);
    for (int i = 0; i < size; i++) {
      int partner = partners[i];
      counts[partner] += states[partner] == CANDIDATE ? 0 : 1;
      if (states[partner] == SEEN) {
        states[partner] = QUEUED;
        queue.enqueue(partner);
      }
    }
  }

  /** Takes away the triangles in {@link #partners}, which are those of this edge. */
  private void evict(int edge, int size) {
    int own = reliance(edge);
    for (int i = 0; i < size; i++) {
      int partner = partners[i];
      boolean candidate = states[partner] == CANDIDATE;
      counts[partner] -= candidate ? 1 : own + reliance(partners[i ^ 1]);
      if (counts[partner] == k - 2 && candidate) {
        failing.add(partner);
      }
    }
    states[edge] = EVICTED;
  }

  private int reliance(int edge) {
    return states[edge] == CANDIDATE ? 1 : 0;
  }
}
