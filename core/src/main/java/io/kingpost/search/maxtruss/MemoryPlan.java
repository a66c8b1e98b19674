package io.kingpost.search.maxtruss;

import io.kingpost.KingpostException;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.text.Sizes;

/**
 * How a search divides its work space. Beside a few bits for each vertex and one list of
 * neighbours, it has three parts.
 *
 * @param pageInts the size of a scratch page
 * @param cache bytes for scratch pages
 * @param queue bytes for the vertices or edges that wait their turn
 * @param step bytes for whichever step is running: the core numbers, a block of lists whose
 *     triangles are being counted, the dynamic heap, or the in-memory kernel
 */
record MemoryPlan(int pageInts, long cache, long queue, long step) {
  private static final int PAGE_INTS = 1024;
  private static final long LEAST_CACHE = 64 << 10;
  private static final long LEAST_STEP = 32 << 10;

  /** Divides the work space of a snapshot, or refuses one that cannot hold the vertices. */
  static MemoryPlan of(long workSpace, Degrees degrees) {
    long vertices = degrees.vertexCount();
    long fixed = vertices / 2 + (long) Integer.BYTES * degrees.highest();
    // Core numbers take two ints a vertex. So does, at most, the block of the longest list.
    long leastStep = LEAST_STEP + 2 * Integer.BYTES * vertices + vertices / Byte.SIZE;
    long least = fixed + leastStep + LEAST_CACHE;
    new MemoryMeter(
            workSpace,
            needed ->
                KingpostException.badInput(
                    "The kmax-truss of a graph of "
                        + vertices
                        + " vertices needs memory() "
                        + Sizes.format(2 * needed)
                        + " or more, and has "
                        + Sizes.format(2 * workSpace)
                        + ". Raise memory(), and the heap with it if need be."))
        .require(least);
    long shared = workSpace - fixed;
    long step = Math.max(leastStep, Math.min(shared / 2, shared - LEAST_CACHE));
    long queue = (shared - step) / 8;
    return new MemoryPlan(PAGE_INTS, shared - step - queue, queue, step);
  }
}
