package io.kingpost.search.subgraph;

import io.kingpost.KingpostException;
import io.kingpost.limit.Deadline;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.text.Sizes;

/** The memory and time that one search may take. */
public record WorkSpace(MemoryMeter memory, Deadline deadline) {
  /**
   * Creates the work space of a search.
   *
   * @param bytes what it may hold besides a few ints for each vertex of the graph
   * @param wayOut what the user can do other than raise the snapshot's memory
   */
  public WorkSpace(long bytes, Deadline deadline, String wayOut) {
    this(
        new MemoryMeter(
            bytes,
            needed ->
                KingpostException.limit(
                    "This search needs "
                        + Sizes.format(needed)
                        + " of work space and has "
                        + Sizes.format(bytes)
                        + ", which is half of memory(). Raise memory() to at least "
                        + Sizes.format(2 * needed)
                        + ", or "
                        + wayOut
                        + ".")),
        deadline);
  }
}
