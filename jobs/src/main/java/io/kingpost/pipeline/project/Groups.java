package io.kingpost.pipeline.project;

import io.kingpost.cluster.Packet;
import io.kingpost.graph.IdList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;

/**
 * Some whole groups, without their values.
 *
 * @param offsets where each group's members start, and last where they end
 * @param members the entities of one group after another
 */
record Groups(byte[] kinds, int[] offsets, IdList members) {
  static Groups of(Packet packet) {
    return new Groups(packet.bytes(0), packet.ints(1), new IdList(packet.bytes(2), packet.ints(3)));
  }

  int count() {
    return kinds.length;
  }

  /** Collects groups, each as its members and then its end. */
  static final class Builder {
    final IdList.Builder members = new IdList.Builder();
    private final ByteArrayOutputStream kinds = new ByteArrayOutputStream();
    private final IntArrayList offsets = IntArrayList.of(0);

    void endGroup(int kind) {
      kinds.write(kind);
      offsets.add(members.size());
    }

    void add(Groups groups, int group) {
      members.addAll(groups.members, groups.offsets[group], groups.offsets[group + 1]);
      endGroup(groups.kinds[group]);
    }

    boolean isEmpty() {
      return kinds.size() == 0;
    }

    Packet packet() {
      IdList ids = members.build();
      return Packet.of(kinds.toByteArray(), offsets.toIntArray(), ids.bytes(), ids.offsets());
    }
  }
}
