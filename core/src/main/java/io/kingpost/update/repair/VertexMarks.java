package io.kingpost.update.repair;

import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A map from vertices to small numbers that is filled and cleared again and again. It starts as a
 * hash map, so that a small repair costs the same in any graph. Once it has been used enough to pay
 * for an array over all vertices, it takes one, if memory allows.
 */
final class VertexMarks {
  /** Making this many entries of the array costs about as much as one use of the hash map. */
  private static final int ENTRIES_PER_USE = 16;

  private static final int SHARE_OF_FREE_MEMORY = 8;

  private final int vertexCount;
  private final MemoryMeter memory;
  private Int2IntOpenHashMap map = new Int2IntOpenHashMap(0);
  private int @Nullable [] array;
  private long uses;

  /** An entry is a number plus this. Raising it past all entries clears them at no cost. */
  private int base = 1;

  /** One more than the largest entry. */
  private int end = 1;

  VertexMarks(int vertexCount, MemoryMeter memory) {
    this.vertexCount = vertexCount;
    this.memory = memory;
  }

  void clear() {
    if (array == null) {
      map = new Int2IntOpenHashMap();
      long bytes = (long) Integer.BYTES * vertexCount;
      if (ENTRIES_PER_USE * uses > vertexCount && bytes < memory.free() / SHARE_OF_FREE_MEMORY) {
        memory.hold(bytes);
        array = new int[vertexCount];
      }
    } else if (end > Integer.MAX_VALUE - vertexCount) {
      Arrays.fill(array, 0);
      end = 1;
    }
    base = array == null ? 1 : end;
    end = base;
  }

  /** Marks a vertex with a number that is less than the number of vertices. */
  void put(int vertex, int number) {
    end = Math.max(end, base + number + 1);
    if (array == null) {
      map.put(vertex, base + number);
    } else {
      array[vertex] = base + number;
    }
  }

  /** Returns a vertex's mark, or a negative number. */
  int get(int vertex) {
    return (array == null ? map.get(vertex) : array[vertex]) - base;
  }

  /**
   * Puts the marks of a range of vertices at the start of an array. In a loop that does nothing
   * else, the processor waits for many of them at once.
   */
  void getAll(int[] vertices, int from, int to, int[] marks) {
    uses += to - from;
    for (int i = from; i < to; i++) {
      marks[i - from] = get(vertices[i]);
    }
  }
}
