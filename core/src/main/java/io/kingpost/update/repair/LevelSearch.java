package io.kingpost.update.repair;

import io.kingpost.graph.Intersection;
import io.kingpost.graph.Pairs;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * Finds the edges that rise from trussness k to k + 1 (after Jiang et al., Algorithm 5, with early
 * eviction). They are the largest set of edges of trussness k in which each is in k - 1 triangles
 * of that set and of higher edges.
 *
 * <p>The search spreads from some seeds. An edge with enough triangles is a <i>candidate</i>. One
 * that falls short is evicted at once, which takes triangles from its neighbours, and an edge is
 * looked at only while a candidate still relies on it. Within the search, an edge is a pair of
 * columns of {@link LevelRows}.
 */
final class LevelSearch {
  private static final int STEPS_PER_EDGE = 80;
  private static final int STEPS_PER_SLOT = 8;
  private static final int STEPS_PER_PARTNER = 2;

  private final LevelRows rows;
  private final RepairBudget budget;
  private final LongArrayFIFOQueue queue = new LongArrayFIFOQueue();

  /** The edges that have been candidates, by number. */
  private final LongArrayList admitted = new LongArrayList();

  /** How many more triangles each of those can lose. Negative once it has failed. */
  private int[] spare = {};

  /** The numbers of the candidates that have failed and are yet to be evicted. */
  private final IntArrayList failing = new IntArrayList();

  private int k;

  // The apexes of the edge at hand: some words of bits, and the slots of those in its two rows.
  private final Intersection shared = new Intersection();
  private long[] apexes = {};
  private int[] leftSlots = {};
  private int[] rightSlots = {};
  private int wordCount;

  LevelSearch(WorkingGraph graph, RepairBudget budget) {
    this.budget = budget;
    rows = new LevelRows(graph, budget);
  }

  /** Returns the edges that rise above a level, given distinct seeds at it. */
  LongArrayList rising(int level, LongArrayList seeds) {
    k = level;
    rows.reset(level);
    for (int i = 0; i < seeds.size(); i++) {
      long seed = seeds.getLong(i);
      count(rows.column(Pairs.first(seed)), rows.column(Pairs.second(seed)), true);
    }
    LongArrayList risen = someSeedStays() ? survivors() : new LongArrayList();
    queue.clear();
    admitted.clear();
    failing.clear();
    return risen;
  }

  /** Goes on until all seeds have failed, or no candidate relies on an edge that might. */
  private boolean someSeedStays() {
    for (int seed = 0, seeds = admitted.size(); seed < seeds; ) {
      if (spare[seed] < 0) {
        seed++;
      } else if (!failing.isEmpty()) {
        long edge = admitted.getLong(failing.popInt());
        findApexes(rows.of(Pairs.first(edge)), rows.of(Pairs.second(edge)));
        evict(Pairs.first(edge), Pairs.second(edge));
      } else if (!queue.isEmpty()) {
        long edge = queue.dequeueLong();
        count(Pairs.first(edge), Pairs.second(edge), false);
      } else {
        return true;
      }
    }
    return false;
  }

  private LongArrayList survivors() {
    LongArrayList edges = new LongArrayList();
    for (int number = 0; number < admitted.size(); number++) {
      if (spare[number] >= 0) {
        long edge = admitted.getLong(number);
        edges.add(
            WorkingGraph.edge(rows.vertex(Pairs.first(edge)), rows.vertex(Pairs.second(edge))));
      }
    }
    return edges;
  }

  private void count(int a, int b, boolean isSeed) {
    LevelRow left = rows.of(a);
    if (left.isCounted(b)) {
      return;
    }
    LevelRow right = rows.of(b);
    int triangles = findApexes(left, right);
    if (triangles < k - 1) {
      evict(a, b);
    } else if (isSeed || isReliedOn(left, right)) {
      int number = admitted.size();
      admitted.add(Pairs.of(a, b));
      spare = IntArrays.grow(spare, number + 1);
      spare[number] = triangles - (k - 1);
      left.admit(b, number);
      right.admit(a, number);
      queuePartners(a, left, leftSlots);
      queuePartners(b, right, rightSlots);
      budget.memory.require(
          rows.bytes() + MemoryMeter.BYTES_PER_ENTRY * ((long) number + queue.size()));
    } else {
      left.forget(b);
      right.forget(a);
    }
  }

  /** Finds the triangles of an edge in which no edge is evicted, and returns their number. */
  private int findApexes(LevelRow left, LevelRow right) {
    int most = Math.min(left.words.length, right.words.length);
    if (apexes.length <= most) {
      apexes = LongArrays.grow(apexes, most + 1, 0);
      leftSlots = new int[apexes.length];
      rightSlots = new int[apexes.length];
    }
    int triangles = 0;
    int found = 0;
    for (shared.of(left.words, right.words); shared.next(); ) {
      long bits = left.live[shared.left()] & right.live[shared.right()];
      apexes[found] = bits;
      leftSlots[found] = shared.left();
      rightSlots[found] = shared.right();
      found += bits == 0 ? 0 : 1;
      triangles += Long.bitCount(bits);
    }
    wordCount = found;
    budget.spend(STEPS_PER_EDGE + (long) STEPS_PER_SLOT * most);
    return triangles;
  }

  private boolean isReliedOn(LevelRow left, LevelRow right) {
    for (int i = 0; i < wordCount; i++) {
      if ((apexes[i] & (left.candidates[leftSlots[i]] | right.candidates[rightSlots[i]])) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Queues the unseen edges from one end of the edge at hand to its apexes. */
  private void queuePartners(int end, LevelRow row, int[] slots) {
    for (int i = 0; i < wordCount; i++) {
      int slot = slots[i];
      for (long bits = apexes[i] & row.unseen[slot]; bits != 0; bits &= bits - 1) {
        queue.enqueue(
            Pairs.of(end, Long.SIZE * row.words[slot] + Long.numberOfTrailingZeros(bits)));
      }
      row.unseen[slot] &= ~apexes[i];
    }
  }

  /** Evicts the edge at hand. */
  private void evict(int a, int b) {
    rows.of(a).evict(b);
    rows.of(b).evict(a);
    weakenPartners(rows.of(a), leftSlots);
    weakenPartners(rows.of(b), rightSlots);
  }

  private void weakenPartners(LevelRow row, int[] slots) {
    int weakened = 0;
    for (int i = 0; i < wordCount; i++) {
      for (long bits = apexes[i] & row.candidates[slots[i]]; bits != 0; bits &= bits - 1) {
        int number = row.numberOf(slots[i], Long.lowestOneBit(bits));
        if (spare[number]-- == 0) {
          failing.add(number);
        }
        weakened++;
      }
    }
    budget.spend((long) STEPS_PER_PARTNER * weakened);
  }
}
