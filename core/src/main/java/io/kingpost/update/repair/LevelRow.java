package io.kingpost.update.repair;

import java.util.Arrays;

/**
 * A vertex's edges in the k-truss as bits, with their state in a {@link LevelSearch}. The bit of an
 * edge is the <i>column</i> that {@link LevelRows} gave its other end. Only the words that have a
 * bit are kept, each in a <i>slot</i> of the arrays.
 */
final class LevelRow {
  /** Which word each slot holds, ascending. */
  final int[] words;

  /** The edges that are not evicted. */
  final long[] live;

  /** The edges of trussness k that are neither counted nor queued from this end. */
  final long[] unseen;

  final long[] candidates;

  private final long[] atK;

  /** How many edges of trussness k the earlier slots have. */
  private final int[] before;

  /** The number of each candidate, by its rank among the edges of trussness k. */
  private final int[] numbers;

  LevelRow(int[] words, long[] live, long[] atK) {
    this.words = words;
    this.live = live;
    this.atK = atK;
    unseen = atK.clone();
    candidates = new long[words.length];
    before = new int[words.length];
    int count = 0;
    for (int slot = 0; slot < words.length; slot++) {
      before[slot] = count;
      count += Long.bitCount(atK[slot]);
    }
    numbers = new int[count];
  }

  /** Returns the slot of an edge. */
  int slotOf(int column) {
    int word = column / Long.SIZE;
    return word < words.length && words[word] == word ? word : Arrays.binarySearch(words, word);
  }

  /** Returns whether an edge is a candidate or is evicted. */
  boolean isCounted(int column) {
    int slot = slotOf(column);
    return ((candidates[slot] | ~live[slot]) & 1L << column) != 0;
  }

  void forget(int column) {
    unseen[slotOf(column)] |= 1L << column;
  }

  void admit(int column, int number) {
    int slot = slotOf(column);
    unseen[slot] &= ~(1L << column);
    candidates[slot] |= 1L << column;
    numbers[rank(slot, 1L << column)] = number;
  }

  void evict(int column) {
    live[slotOf(column)] &= ~(1L << column);
  }

  /** Returns the number of the candidate that has a bit of a slot. */
  int numberOf(int slot, long bit) {
    return numbers[rank(slot, bit)];
  }

  private int rank(int slot, long bit) {
    return before[slot] + Long.bitCount(atK[slot] & (bit - 1));
  }
}
