package io.kingpost.engine.jvm;

/**
 * Frees the arrays of finished steps, so that the next step reuses their pages. Left to itself, a
 * large heap would take fresh pages from the system, and that costs far more than a collection of
 * the few objects that a build holds. A process that does other work too should not be paused, so
 * this happens only where the launcher's options ask for it.
 */
final class Garbage {
  private static final boolean WANTED = Boolean.getBoolean("kingpost.collectBetweenSteps");
  private static final long LEAST_BYTES = 300 << 20;

  private long live;

  void collectIfMuch() {
    if (WANTED && used() - live > Math.max(LEAST_BYTES, live / 2)) {
      System.gc();
      live = used();
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
