package io.kingpost.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.graph.IdOrder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.read.Graph;
import io.kingpost.verify.Lists.Arcs;

/** Checks that the ids are in order, and that the lists are those of a simple, undirected graph. */
final class GraphCheck {
  private GraphCheck() {}

  static void run(Manifest manifest, Lists lists) {
    Graph graph = lists.graph;
    Fault.unlessEqual(manifest.vertices(), graph.vertexCount(), () -> "the number of vertices");
    Fault.unlessEqual(manifest.edges(), graph.edgeCount(), () -> "the number of edges");
    long arcCount = 0;
    byte[] previous = {};
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      byte[] id = graph.id(vertex).getBytes(UTF_8);
      if (id.length == 0 || (vertex > 0 && IdOrder.compare(previous, id) >= 0)) {
        throw new Fault("the id " + lists.name(vertex) + " is empty, repeated or out of order");
      }
      previous = id;
      Arcs arcs = lists.of(vertex);
      if (arcs.size() == 0 || arcs.firstArc() != arcCount) {
        throw new Fault("vertex " + lists.name(vertex) + " has no arcs, or they are misplaced");
      }
      arcCount += arcs.size();
      checkList(arcs, lists);
    }
    Fault.unlessEqual(2 * graph.edgeCount(), arcCount, () -> "the number of arcs");
  }

  private static void checkList(Arcs arcs, Lists lists) {
    for (int arc = 0; arc < arcs.size(); arc++) {
      int target = arcs.targets()[arc];
      if (target == arcs.vertex() || (arc > 0 && target <= arcs.targets()[arc - 1])) {
        throw new Fault(lists.nameOfEdge(arcs, arc) + " is a loop, repeated or out of order");
      }
      Arcs other = lists.of(target);
      int reverse = other.to(arcs.vertex());
      if (reverse < 0) {
        throw new Fault(lists.nameOfEdge(arcs, arc) + " has only one of its two arcs");
      }
      if (!lists.graphOnly
          && (arcs.trussness()[arc] != other.trussness()[reverse]
              || arcs.communities()[arc] != other.communities()[reverse])) {
        throw new Fault("the two arcs of " + lists.nameOfEdge(arcs, arc) + " disagree");
      }
    }
  }
}
