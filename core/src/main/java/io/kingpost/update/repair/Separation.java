package io.kingpost.update.repair;

import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pieces into which something connected has fallen, at the cost of the smaller ones. A
 * search starts from each place where a link was lost, and they take turns. Two that meet are
 * merged, and one that can go no further has found a whole piece. The last search need not finish.
 *
 * <p>Elements are numbers that mean what the caller likes. A negative one is a <i>token</i>: it
 * stands for a set that is known to be connected, so two searches that reach it have met.
 */
final class Separation {
  /** Says what an element is linked to. Its work should be small, since it is one turn. */
  interface Links {
    void forEach(long element, LongConsumer neighbours);
  }

  private static final class Search {
    final LongArrayList done = new LongArrayList();
    final LongArrayFIFOQueue waiting = new LongArrayFIFOQueue(2);
    @Nullable Search joined;

    Search survivor() {
      Search search = this;
      while (search.joined != null) {
        search = search.joined;
      }
      return search;
    }

    int size() {
      return done.size() + waiting.size();
    }
  }

  private static final int STEPS_PER_START = 200;

  private final RepairBudget budget;
  private final Long2ObjectOpenHashMap<Search> finders = new Long2ObjectOpenHashMap<>();
  private final ArrayDeque<Search> turns = new ArrayDeque<>();
  private int unfinished;

  Separation(RepairBudget budget) {
    this.budget = budget;
  }

  /** Starts a search from elements that are linked to each other. */
  void start(long... elements) {
    budget.spend(STEPS_PER_START);
    Search search = new Search();
    turns.add(search);
    unfinished++;
    for (long element : elements) {
      reach(search.survivor(), element);
    }
  }

  boolean hasReached(long element) {
    return finders.containsKey(element);
  }

  private void reach(Search search, long element) {
    budget.spend(RepairBudget.STEPS_PER_LOOK_UP);
    Search finder = finders.putIfAbsent(element, search);
    if (finder != null) {
      join(search, finder.survivor());
    } else if (element >= 0) {
      search.waiting.enqueue(element);
    }
  }

  private void join(Search a, Search b) {
    if (a != b) {
      Search large = a.size() > b.size() ? a : b;
      Search small = large == a ? b : a;
      large.done.addAll(small.done);
      while (!small.waiting.isEmpty()) {
        large.waiting.enqueue(small.waiting.dequeueLong());
      }
      small.done.clear();
      small.joined = large;
      unfinished--;
    }
  }

  /** Returns the elements of every piece but one, without tokens. Empty if nothing broke off. */
  List<LongArrayList> piecesButOne(Links links) {
    List<LongArrayList> pieces = new ArrayList<>();
    while (unfinished > 1) {
      Search search = turns.remove();
      if (search.joined != null) {
        continue;
      }
      if (search.waiting.isEmpty()) {
        pieces.add(search.done);
        unfinished--;
        continue;
      }
      long element = search.waiting.dequeueLong();
      search.done.add(element);
      links.forEach(element, neighbour -> reach(search.survivor(), neighbour));
      turns.add(search);
      budget.memory.require((long) finders.size() * MemoryMeter.BYTES_PER_ENTRY);
    }
    return pieces;
  }
}
