package io.kingpost.index.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.graph.IdList;
import io.kingpost.graph.IdOrder;
import io.kingpost.index.format.Tables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntFunction;

/**
 * How searches read a graph. Vertices are numbered from 0 in id order, and a vertex's <i>arcs</i>
 * are its edges in order of their other ends. Safe to share among threads.
 *
 * <p><b>All of this holds under overlays too.</b> The reader renumbers, so an updated snapshot
 * shows the very numbers, lists and arc numbers that a fresh build of its graph would: a vertex's
 * number is its rank in id order, numbers have no gaps, and no vertex has degree 0. Compare and
 * sort vertices as plain ints. Only code that puts vertices into a table of the index, or takes
 * them from one, needs {@link #toStored} and {@link #fromStored}.
 */
public interface Graph {
  /** What is stored for each arc. A graph-only index has targets alone. */
  enum Field {
    /** The other end. */
    TARGET(1),
    TRUSSNESS(2),
    /**
     * The {@link CommunityTree} node of the smallest community that holds the edge, or {@link
     * Tables#NONE}.
     */
    COMMUNITY(3),
    /** The position, in the same list, of the arc's parent in the vertex's forest. */
    FOREST_PARENT(4),
    /** The highest k at which the arc is joined to that parent, or 0 if it has none. */
    FOREST_WEIGHT(5);

    public final int column;

    Field(int column) {
      this.column = column;
    }
  }

  int vertexCount();

  long edgeCount();

  /** Returns the vertex of an id, or -1. */
  int vertex(String id);

  String id(int vertex);

  /** Returns the ids of a range of vertices. */
  default IdList ids(int from, int to) {
    IdList.Builder ids = new IdList.Builder();
    for (int vertex = from; vertex < to; vertex++) {
      ids.add(IdList.of(id(vertex)), 0);
    }
    return ids.build();
  }

  /** Returns how many vertices come before an id, whether or not it is here. */
  default int rank(String id) {
    return rank(id, vertexCount(), this::id);
  }

  /** As {@link #rank(String)}, among any ids that are in id order. */
  static int rank(String id, int count, IntFunction<String> ids) {
    byte[] key = id.getBytes(UTF_8);
    int low = 0;
    for (int high = count; low < high; ) {
      int middle = (low + high) >>> 1;
      if (IdOrder.compare(ids.apply(middle).getBytes(UTF_8), key) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int degree(int vertex);

  /** Puts the degrees of a range of vertices at the front of an array. */
  default void degrees(int from, int to, int[] into) {
    for (int vertex = from; vertex < to; vertex++) {
      into[vertex - from] = degree(vertex);
    }
  }

  /** Returns the number of a vertex's first arc among all {@code 2 * edgeCount()}. */
  long firstArc(int vertex);

  /** Returns the first vertex whose list starts at an arc or later, or the number of vertices. */
  default int firstVertexFrom(long arc) {
    int low = 0;
    for (int high = vertexCount(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (firstArc(middle) < arc) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Replaces a list's contents by one field of a vertex's arcs. */
  void read(int vertex, Field field, IntArrayList into);

  /** Puts one field of the arcs of a range of vertices at the front of an array, list by list. */
  default void read(int from, int to, Field field, int[] into) {
    IntArrayList list = new IntArrayList();
    for (int vertex = from, at = 0; vertex < to; vertex++, at += list.size()) {
      read(vertex, field, list);
      list.getElements(0, into, at, list.size());
    }
  }

  /** Returns one field of a vertex's arcs in a new array. */
  default int[] read(int vertex, Field field) {
    IntArrayList values = IntArrayList.wrap(new int[degree(vertex)]);
    read(vertex, field, values);
    return values.elements();
  }

  /**
   * Returns the number that the index's tables give a vertex. It lasts through updates, until the
   * next build or compaction; vertices that updates added have stored numbers past the others.
   */
  default int toStored(int vertex) {
    return vertex;
  }

  /** Returns the vertex of a stored number, or -1 if it has lost its last edge. */
  default int fromStored(int stored) {
    return stored;
  }
}
