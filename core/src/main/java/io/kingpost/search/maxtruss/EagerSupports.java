package io.kingpost.search.maxtruss;

import io.kingpost.spill.SpillingQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Writes each change of support to the edge's scratch page at once. At one level the order of
 * removal does not matter, so the weak edges wait in a queue, not in an array sorted by support.
 */
final class EagerSupports implements Peeler.Supports {
  private final PagedSubgraph graph;
  private final int level;
  private final SpillingQueue weak;
  private LongArrayList batch = new LongArrayList();
  private int taken;
  private long waiting;

  EagerSupports(PagedSubgraph graph, int level, SearchContext context) {
    this.graph = graph;
    this.level = level;
    weak = context.newQueue();
  }

  @Override
  public void add(long edge, int support) {
    if (support < level - 2) {
      weak.add(edge);
      waiting++;
    }
  }

  @Override
  public int level() {
    return level;
  }

  @Override
  public long waiting() {
    return waiting;
  }

  @Override
  public long take() {
    if (taken == batch.size()) {
      batch = weak.takeBatch();
      taken = 0;
    }
    waiting--;
    return batch.getLong(taken++);
  }

  @Override
  public void lower(long edge, int source, long arc) {
    long supportArc = Peeler.supportArc(graph, edge, source, arc);
    int support = graph.supports.get(supportArc);
    if (support >= level - 2) {
      graph.supports.set(supportArc, support - 1);
      add(edge, support - 1);
    }
  }

  @Override
  public boolean climb() {
    return false;
  }

  @Override
  public void close() {
    weak.close();
  }
}
