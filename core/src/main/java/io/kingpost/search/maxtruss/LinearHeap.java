package io.kingpost.search.maxtruss;

import io.kingpost.spill.PagedInts;

/**
 * Edges by support, on disk: a linked list for each support, whose head alone is in memory.
 *
 * <p>The paper links both ways, to take out an edge whose support changes; that costs three random
 * pages. Here the old entry stays, and the caller skips it when it comes up. So every write is an
 * append.
 */
final class LinearHeap implements AutoCloseable {
  /** Two longs for each entry: the edge, and the next entry. Entries count from 1; 0 is none. */
  private final PagedInts entries;

  private final long[] heads;
  private long size;
  private int least;

  /** Creates a heap that ignores supports from {@code limit} on. */
  LinearHeap(int limit, SearchContext context) {
    entries = context.newArray();
    heads = new long[limit];
  }

  void add(long edge, int support) {
    if (support < heads.length) {
      size++;
      entries.setLong(2 * size, edge);
      entries.setLong(2 * size + 1, heads[support]);
      heads[support] = size;
      least = Math.min(least, support);
    }
  }

  /** Returns the least support of an entry, or the limit if there is none. */
  int leastSupport() {
    while (least < heads.length && heads[least] == 0) {
      least++;
    }
    return least;
  }

  /** Removes an entry of the least support, and returns its edge. */
  long pop() {
    long entry = heads[leastSupport()];
    heads[least] = entries.getLong(2 * entry + 1);
    return entries.getLong(2 * entry);
  }

  @Override
  public void close() {
    entries.close();
  }
}
