package io.kingpost.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.graph.IdOrder;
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

  private final int afterCount;

  /** For each old vertex: its new number; or if it has gone, ~n where n new ones come before it. */
  private final int[] places;

  VertexMatching(Graph before, Graph after, MemoryMeter meter) {
    meter.hold((long) Integer.BYTES * before.vertexCount());
    afterCount = after.vertexCount();
    places = new int[before.vertexCount()];
    int next = 0;
    for (int vertex = 0; vertex < places.length; vertex++) {
      String id = before.id(vertex);
      int order = 1;
      while (next < afterCount && (order = compare(after.id(next), id)) < 0) {
        next++;
      }
      places[vertex] = order == 0 ? next++ : ~next;
    }
  }

  private static int compare(String a, String b) {
    return a.equals(b) ? 0 : IdOrder.compare(a.getBytes(UTF_8), b.getBytes(UTF_8));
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
