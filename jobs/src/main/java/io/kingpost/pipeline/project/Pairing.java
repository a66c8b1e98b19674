package io.kingpost.pipeline.project;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.graph.IdList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Makes the pairs of the entities that one task owns. The task receives every group that has one of
 * them, so it sees all that a pair shares, and no pair is ever sent or held.
 */
final class Pairing {
  /** Takes two entities, and the number of values that they share. */
  interface Visitor {
    void visit(int a, int b, int sharedValues);
  }

  private final IdList entities;
  private final long[] hashes;
  private final byte[] kinds;
  private final int[] offsets;
  private final int[] members;

  /** The groups of the task's own entities, and where each entity's start. */
  private final int[] groupsOf;

  private final int[] firstGroup;

  /** Sends each group of one slice of a parcel to the owners of its members. */
  static void send(Groups parcel, int slice, int slices, int receivers, Cluster.Outbox outbox) {
    int[] owners = new int[parcel.entities().size()];
    Arrays.setAll(owners, entity -> TextNumbers.owner(parcel.entities().hash(entity), receivers));
    IntArrayList[] shares = Parcels.shares(receivers);
    for (int group = slice; group < parcel.count(); group += slices) {
      for (int i = parcel.offsets()[group]; i < parcel.offsets()[group + 1]; i++) {
        IntArrayList share = shares[owners[parcel.members()[i]]];
        if (share.isEmpty() || share.topInt() != group) {
          share.add(group);
        }
      }
    }
    IdSubset subset = new IdSubset(parcel.entities());
    for (int receiver = 0; receiver < receivers; receiver++) {
      if (!shares[receiver].isEmpty()) {
        outbox.send(receiver, parcel.select(shares[receiver], subset, false).packet());
      }
    }
  }

  /** Gathers what was sent to one receiver, and empties the list. */
  Pairing(List<Packet> packets, int receiver, int receivers) {
    kinds = new byte[packets.stream().mapToInt(packet -> Groups.of(packet).count()).sum()];
    members = new int[packets.stream().mapToInt(p -> Groups.of(p).members().length).sum()];
    offsets = new int[kinds.length + 1];
    TextNumbers numbering = new TextNumbers();
    for (int next = 0; !packets.isEmpty(); ) {
      Groups groups = Groups.of(packets.remove(packets.size() - 1));
      int[] numbers = numbering.numbers(groups.entities());
      for (int i = 0; i < groups.members().length; i++) {
        members[offsets[next] + i] = numbers[groups.members()[i]];
      }
      for (int group = 0; group < groups.count(); group++, next++) {
        kinds[next] = (byte) groups.kind(group);
        offsets[next + 1] = offsets[next] + groups.size(group);
      }
    }
    entities = numbering.texts();
    hashes = new long[entities.size()];
    Arrays.setAll(hashes, entities::hash);
    firstGroup = new int[hashes.length + 1];
    groupsOf = invert(entity -> TextNumbers.owner(hashes[entity], receivers) == receiver);
  }

  private int[] invert(IntPredicate owned) {
    for (int entity : members) {
      firstGroup[entity] += owned.test(entity) ? 1 : 0;
    }
    for (int entity = 0; entity < hashes.length; entity++) {
      firstGroup[entity + 1] += firstGroup[entity];
    }
    int[] groups = new int[firstGroup[hashes.length]];
    for (int group = 0; group < kinds.length; group++) {
      for (int i = offsets[group]; i < offsets[group + 1]; i++) {
        if (owned.test(members[i])) {
          groups[--firstGroup[members[i]]] = group;
        }
      }
    }
    return groups;
  }

  IdList entities() {
    return entities;
  }

  /** Visits the pairs that have enough kinds, and returns the number of those that have not. */
  long forEachPair(int minKinds, Visitor visitor) {
    long[] sharedKinds = new long[hashes.length];
    int[] sharedValues = new int[hashes.length];
    IntArrayList others = new IntArrayList();
    long weak = 0;
    for (int entity = 0; entity < hashes.length; entity++) {
      for (int g = firstGroup[entity]; g < firstGroup[entity + 1]; g++) {
        int group = groupsOf[g];
        for (int i = offsets[group]; i < offsets[group + 1]; i++) {
          int other = members[i];
          if (makesPair(entity, other)) {
            sharedKinds[other] |= 1L << kinds[group];
            if (sharedValues[other]++ == 0) {
              others.add(other);
            }
          }
        }
      }
      while (!others.isEmpty()) {
        int other = others.popInt();
        if (Long.bitCount(sharedKinds[other]) >= minKinds) {
          visitor.visit(entity, other, sharedValues[other]);
        } else {
          weak++;
        }
        sharedKinds[other] = 0;
        sharedValues[other] = 0;
      }
    }
    return weak;
  }

  /**
   * Picks the one end of a pair that makes it, alike in every task. It goes by the low halves of
   * the hashes, since the high halves choose the owners, and some would get all the work.
   */
  private boolean makesPair(int entity, int other) {
    int order = Integer.compare((int) hashes[entity], (int) hashes[other]);
    return order < 0
        || (order == 0 && entity != other && entities.compare(entity, entities, other) < 0);
  }
}
