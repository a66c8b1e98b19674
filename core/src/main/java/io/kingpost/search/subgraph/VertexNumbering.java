package io.kingpost.search.subgraph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Numbers some of a graph's vertices from 0, in the order in which they are first seen. It takes up
 * to an int for each vertex of the graph, in pages that are made when first touched. For one
 * thread.
 */
public final class VertexNumbering {
  private static final int PAGE_SHIFT = 8;
  private static final int PAGE_SIZE = 1 << PAGE_SHIFT;

  /** Each vertex's number plus one, or 0. */
  private final int[] @Nullable [] pages;

  private final IntArrayList vertices = new IntArrayList();

  public VertexNumbering(int vertexCount) {
    pages = new int[(vertexCount >>> PAGE_SHIFT) + 1][];
  }

  /** Returns a vertex's number, and gives it the next one if it has none. */
  int numberOf(int vertex) {
    int[] page = pageOf(vertex);
    if (page[vertex % PAGE_SIZE] == 0) {
      vertices.add(vertex);
      page[vertex % PAGE_SIZE] = vertices.size();
    }
    return page[vertex % PAGE_SIZE] - 1;
  }

  int vertexOf(int number) {
    return vertices.getInt(number);
  }

  /** Forgets all numbers, in time that follows how many there are. */
  void clear() {
    while (!vertices.isEmpty()) {
      int vertex = vertices.popInt();
      pageOf(vertex)[vertex % PAGE_SIZE] = 0;
    }
  }

  private int[] pageOf(int vertex) {
    int[] page = pages[vertex >>> PAGE_SHIFT];
    if (page == null) {
      page = new int[PAGE_SIZE];
      pages[vertex >>> PAGE_SHIFT] = page;
    }
    return page;
  }
}
