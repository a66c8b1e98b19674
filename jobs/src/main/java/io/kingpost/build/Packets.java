package io.kingpost.build;

import io.kingpost.cluster.Packet;
import io.kingpost.id.IdList;
import io.kingpost.kernel.Adjacency;
import io.kingpost.kernel.SpanningForest;
import java.util.Arrays;

/** The layouts of the packets that several stages share. */
final class Packets {
  private Packets() {}

  static Packet of(IdList ids) {
    return Packet.of(ids.bytes(), ids.offsets());
  }

  static IdList ids(Packet packet) {
    return new IdList(packet.bytes(0), packet.ints(1));
  }

  static Packet of(Adjacency lists) {
    return Packet.of(lists.offsets(), lists.targets());
  }

  static Adjacency lists(int firstVertex, Packet packet) {
    return new Adjacency(firstVertex, packet.ints(0), packet.ints(1));
  }

  /** Returns a packet for the links of a forest; its levels are stored elsewhere. */
  static Packet of(SpanningForest forest) {
    return Packet.of(forest.parents(), forest.weights());
  }

  static SpanningForest forest(int[] levels, Packet packet) {
    return new SpanningForest(levels, packet.ints(0), packet.ints(1));
  }

  /** Returns the offsets of a range of lists, less the first of them. */
  static int[] offsets(Adjacency lists, int fromVertex, int toVertex) {
    int first = fromVertex - lists.firstVertex();
    int[] offsets = new int[toVertex - fromVertex + 1];
    Arrays.setAll(offsets, i -> lists.offsets()[first + i] - lists.offsets()[first]);
    return offsets;
  }
}
