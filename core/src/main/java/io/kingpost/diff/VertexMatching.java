package io.kingpost.diff;

import io.kingpost.graph.IdList;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.MemoryMeter;

/**
 * Pairs the vertices of two graphs by their ids. Both are numbered in id order, so one merge finds
 * the pairs, and the numbers ascend together.
 */
final class VertexMatching {
  /** Takes a vertex by its two numbers, either of which may be {@link Tables#NONE}. */
  interface Visitor {
    void visit(int before, int after);
  }

  /** Reads the ids of a graph forwards, a run at a time. */
  private static final class Ids {
    private static final int RUN = 1 << 9;

    private final Graph graph;
    private IdList run = new IdList.Builder().build();
    private int first;

    Ids(Graph graph) {
      this.graph = graph;
    }

    int compare(int vertex, Ids other, int otherVertex) {
      int i = position(vertex);
      int j = other.position(otherVertex);
      return run.compare(i, other.run, j);
    }

    private int position(int vertex) {
      if (vertex - first >= run.size()) {
        first = vertex;
        run = graph.ids(first, first + Math.min(RUN, graph.vertexCount() - first));
      }
      return vertex - first;
    }
  }

  private final int afterCount;

  /** For each old vertex: its new number; or if it has gone, ~n where n new ones come before it. */
  private final int[] places;

  VertexMatching(Graph before, Graph after, MemoryMeter meter) {
    meter.hold((long) Integer.BYTES * before.vertexCount());
    afterCount = after.vertexCount();
    places = new int[before.vertexCount()];
    Ids was = new Ids(before);
    Ids now = new Ids(after);
    int next = 0;
    for (int vertex = 0; vertex < places.length; vertex++) {
      int order = 1;
      while (next < afterCount && (order = now.compare(next, was, vertex)) < 0) {
        next++;
      }
      places[vertex] = order == 0 ? next++ : ~next;
    }
  }

  /** Returns the old number of a new vertex, or a negative number if it had none. */
  int before(int after) {
    int low = 0;
    for (int high = places.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (places[middle] < 0 ? ~places[middle] <= after : places[middle] < after) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < places.length && places[low] == after ? low : Tables.NONE;
  }

  /** Returns the new number of an old vertex, or a negative number if it has gone. */
  int after(int before) {
    return places[before];
  }

  /** Visits the vertices of both graphs in id order. */
  void forEach(Visitor visitor) {
    int next = 0;
    for (int vertex = 0; vertex < places.length; vertex++) {
      int place = places[vertex];
      while (next < Math.max(place, ~place)) {
        visitor.visit(Tables.NONE, next++);
      }
      visitor.visit(vertex, place < 0 ? Tables.NONE : next++);
    }
    while (next < afterCount) {
      visitor.visit(Tables.NONE, next++);
    }
  }
}
