package io.kingpost.graph;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A set of vertices as a bitmap whose pages are made when first touched. For one thread. */
public final class VertexSet {
  private static final int PAGE_SHIFT = 12;
  private static final int PAGE_LONGS = (1 << PAGE_SHIFT) / Long.SIZE;

  private final long[] @Nullable [] pages;
  private int size;

  public VertexSet(int vertexCount) {
    pages = new long[(vertexCount >>> PAGE_SHIFT) + 1][];
  }

  public int size() {
    return size;
  }

  public boolean contains(int vertex) {
    long[] page = pages[vertex >>> PAGE_SHIFT];
    return page != null && (page[(vertex >>> 6) % PAGE_LONGS] >>> vertex & 1) != 0;
  }

  public void add(int vertex) {
    long[] page = pages[vertex >>> PAGE_SHIFT];
    if (page == null) {
      page = new long[PAGE_LONGS];
      pages[vertex >>> PAGE_SHIFT] = page;
    }
    int word = (vertex >>> 6) % PAGE_LONGS;
    size += (int) (~page[word] >>> vertex & 1);
    page[word] |= 1L << vertex;
  }

  /** Lists the vertices in ascending order. */
  public void forEach(IntConsumer visitor) {
    for (int p = 0; p < pages.length; p++) {
      long[] page = pages[p];
      for (int word = 0; page != null && word < PAGE_LONGS; word++) {
        for (long bits = page[word]; bits != 0; bits &= bits - 1) {
          visitor.accept((p << PAGE_SHIFT) + word * Long.SIZE + Long.numberOfTrailingZeros(bits));
        }
      }
    }
  }
}
