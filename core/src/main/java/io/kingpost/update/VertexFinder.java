package io.kingpost.update;

import io.kingpost.index.read.Graph;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Finds the vertices of a graph by their ids. It starts with the graph's own binary search, and
 * makes a hash table of all vertices once there have been enough searches to pay for one. The
 * table's size thus follows the number of changes.
 */
final class VertexFinder {
  private static final int VERTICES_PER_SEARCH = 16;

  /** Keeps the number of slots within an int. */
  private static final int MOST_VERTICES = 1 << 28;

  private final Graph graph;
  private long searches;

  /**
   * Vertex + 1, or 0 for a free slot. Collisions go to the next slot. The bits above those of a
   * slot's number repeat the hash, which spares reading most ids that do not match.
   */
  private int[] slots = {};

  VertexFinder(Graph graph) {
    this.graph = graph;
  }

  /** Returns the vertex of an id, or -1. */
  int vertex(String id) {
    if (slots.length == 0) {
      if (graph.vertexCount() > Math.min(VERTICES_PER_SEARCH * ++searches, MOST_VERTICES)) {
        return graph.vertex(id);
      }
      fill();
    }
    int mask = slots.length - 1;
    int hash = HashCommon.murmurHash3(id.hashCode());
    for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      int vertex = (slots[slot] & mask) - 1;
      if (((slots[slot] ^ hash) & ~mask) == 0 && graph.id(vertex).equals(id)) {
        return vertex;
      }
    }
    return -1;
  }

  private void fill() {
    slots = new int[HashCommon.arraySize(graph.vertexCount() + 1, 0.75f)];
    int mask = slots.length - 1;
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      int hash = HashCommon.murmurHash3(graph.id(vertex).hashCode());
      int slot = hash & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = (hash & ~mask) | (vertex + 1);
    }
  }

  /** Returns how much heap it takes. */
  long bytes() {
    return (long) Integer.BYTES * slots.length;
  }
}
