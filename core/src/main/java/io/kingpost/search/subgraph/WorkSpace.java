package io.kingpost.search.subgraph;

import io.kingpost.KingpostException;
import io.kingpost.limit.Deadline;
import io.kingpost.text.Sizes;

/**
 * The memory and time that one search may take.
 *
 * @param bytes what it may hold besides a few ints for each vertex of the graph
 * @param wayOut what the user can do other than raise its memory
 */
public record WorkSpace(long bytes, Deadline deadline, String wayOut) {
  /** Refuses to go on if the search needs more than it may hold. */
  public void require(long needed) {
    if (needed > bytes) {
      throw KingpostException.badInput(
          "This search needs "
              + Sizes.format(needed)
              + " of work space and has "
              + Sizes.format(bytes)
              + ", which is half of memory(). Raise memory() to at least "
              + Sizes.format(2 * needed)
              + ", or "
              + wayOut
              + ".");
    }
  }

  /** Returns what is left once some bytes are taken. */
  public long leftAfter(long taken) {
    return bytes - taken;
  }
}
