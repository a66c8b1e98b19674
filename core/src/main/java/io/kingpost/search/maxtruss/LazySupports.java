package io.kingpost.search.maxtruss;

/**
 * The paper's linear heap and dynamic heap (LHDH). An edge that loses a triangle moves from the
 * linear heap on disk to the dynamic heap in memory, where further losses are free. Changes are
 * written only when that heap is full, and never for an edge that is removed first.
 *
 * <p>The least support is always at hand, so peeling climbs from level to level with no new count.
 */
final class LazySupports implements Peeler.Supports {
  /** The most levels that it climbs. Edges of higher support need not be written to disk. */
  private static final int WINDOW = 4;

  private final PagedSubgraph graph;
  private final LinearHeap onDisk;
  private final DynamicHeap inMemory;

  /** The number of live edges of each support in the window, among those not yet weak. */
  private final long[] counts;

  private int level;
  private long waiting;

  LazySupports(PagedSubgraph graph, int level, SearchContext context) {
    this.graph = graph;
    this.level = level;
    counts = new long[level - 2 + WINDOW];
    onDisk = new LinearHeap(counts.length, context);
    inMemory = new DynamicHeap(context.plan.step());
  }

  @Override
  public void add(long edge, int support) {
    onDisk.add(edge, support);
    count(support);
  }

  private void count(int support) {
    if (support < level - 2) {
      waiting++;
    } else if (support < counts.length) {
      counts[support]++;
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

  /** An edge's current entry comes up before its stale ones, so those find it removed. */
  @Override
  public long take() {
    waiting--;
    while (onDisk.leastSupport() < inMemory.leastSupport()) {
      long edge = onDisk.pop();
      if (graph.supports.get(Peeler.supportArc(graph, edge)) >= 0) {
        return edge;
      }
    }
    return inMemory.pop();
  }

  @Override
  public void lower(long edge, int source, long arc) {
    int slot = inMemory.find(edge);
    int support =
        slot == DynamicHeap.ABSENT
            ? graph.supports.get(Peeler.supportArc(graph, edge, source, arc))
            : inMemory.support(slot);
    if (support < level - 2) {
      return;
    }
    if (support < counts.length) {
      counts[support]--;
    }
    count(support - 1);
    if (slot != DynamicHeap.ABSENT) {
      inMemory.lower(slot);
      return;
    }
    if (inMemory.isFull()) {
      inMemory.drain(this::writeBack);
    }
    inMemory.add(edge, support - 1);
  }

  private void writeBack(long edge, int support) {
    graph.supports.set(Peeler.supportArc(graph, edge), support);
    onDisk.add(edge, support);
  }

  @Override
  public boolean climb() {
    while (waiting == 0 && level - 2 < counts.length) {
      waiting = counts[level++ - 2];
    }
    return waiting > 0;
  }

  @Override
  public void close() {
    onDisk.close();
  }
}
