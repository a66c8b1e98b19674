package io.kingpost.truss.block;

/**
 * A share of a block's work. Arcs are dealt out in short runs, so that the edges of a hub, and the
 * hubs themselves, are spread over all shares. Of every {@code period} runs, this share has those
 * from {@code from} up to {@code to}.
 */
public record Share(int from, int to, int period) {
  private static final int RUN = 1 << 10;

  /** Takes the arcs from one up to another. */
  @FunctionalInterface
  public interface Arcs {
    void visit(int from, int to);
  }

  public boolean isAll() {
    return to - from == period;
  }

  /** Visits this share of a stripe's arcs, in order. */
  public void forEachRun(int arcCount, Arcs visitor) {
    for (long run = from; run * RUN < arcCount; run += period) {
      visitor.visit((int) (run * RUN), (int) Math.min((run + to - from) * RUN, arcCount));
    }
  }
}
