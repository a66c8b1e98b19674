package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.Packet;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.IdList;
import java.util.Arrays;

/** The layouts of the packets that several stages share. */
public final class Packets {
  private Packets() {}

  public static Packet of(IdList ids) {
    return Packet.of(ids.bytes(), ids.offsets());
  }

  public static IdList ids(Packet packet) {
    return new IdList(packet.bytes(0), packet.ints(1));
  }

  public static Packet of(Adjacency lists) {
    return Packet.of(lists.offsets(), lists.targets());
  }

  public static Adjacency lists(int firstVertex, Packet packet) {
    return new Adjacency(firstVertex, packet.ints(0), packet.ints(1));
  }

  /** Returns the offsets of a range of lists, less the first of them. */
  public static int[] offsets(Adjacency lists, int fromVertex, int toVertex) {
    int first = fromVertex - lists.firstVertex();
    int[] offsets = new int[toVertex - fromVertex + 1];
    Arrays.setAll(offsets, i -> lists.offsets()[first + i] - lists.offsets()[first]);
    return offsets;
  }
}
