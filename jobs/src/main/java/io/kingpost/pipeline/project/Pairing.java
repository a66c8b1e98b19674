package io.kingpost.pipeline.project;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.graph.IdList;
import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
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
  private final byte[] kinds;
  private final int[] offsets;
  private final int[] members;

  /** The low half of each member's hash, beside it so that a group is read in one sweep. */
  private final int[] draws;

  /** The groups of the task's own entities, and where each entity's start. */
  private final int[] groupsOf;

  private final int[] firstGroup;

  /** Sends each group of one slice of a parcel to the owners of its members. */
  static void send(Groups parcel, int slice, int slices, int receivers, Cluster.Outbox outbox) {
    IntArrayList[] shares = Parcels.shares(receivers);
    for (int group = slice; group < parcel.count(); group += slices) {
      for (int i = parcel.offsets()[group]; i < parcel.offsets()[group + 1]; i++) {
        IntArrayList share = shares[TextNumbers.owner(parcel.members().hash(i), receivers)];
        if (share.isEmpty() || share.topInt() != group) {
          share.add(group);
        }
      }
    }
    for (int receiver = 0; receiver < receivers; receiver++) {
      if (!shares[receiver].isEmpty()) {
        Groups.Builder sent = new Groups.Builder();
        shares[receiver].forEach((int group) -> sent.add(parcel, group));
        outbox.send(receiver, sent.packet());
      }
    }
  }

  /** Gathers what was sent to one receiver, and empties the list. */
  Pairing(List<Packet> packets, int receiver, int receivers) {
    kinds = new byte[packets.stream().mapToInt(packet -> Groups.of(packet).count()).sum()];
    members = new int[packets.stream().mapToInt(p -> Groups.of(p).members().size()).sum()];
    offsets = new int[kinds.length + 1];
    TextNumbers numbering = new TextNumbers();
    for (int next = 0; !packets.isEmpty(); ) {
      Groups groups = Groups.of(packets.remove(packets.size() - 1));
      int[] numbers = numbering.numbers(groups.members());
      int first = offsets[next];
      System.arraycopy(numbers, 0, members, first, numbers.length);
      for (int group = 0; group < groups.count(); group++, next++) {
        kinds[next] = groups.kinds()[group];
        offsets[next + 1] = first + groups.offsets()[group + 1];
      }
    }
    entities = numbering.texts();
    long[] hashes = new long[entities.size()];
    Arrays.setAll(hashes, entities::hash);
    draws = new int[members.length];
    Arrays.setAll(draws, i -> (int) hashes[members[i]]);
    firstGroup = new int[hashes.length + 1];
    groupsOf = invert(entity -> TextNumbers.owner(hashes[entity], receivers) == receiver);
  }

  private int[] invert(IntPredicate owned) {
    for (int entity : members) {
      firstGroup[entity] += owned.test(entity) ? 1 : 0;
    }
    for (int entity = 0; entity < entities.size(); entity++) {
      firstGroup[entity + 1] += firstGroup[entity];
    }
    int[] groups = new int[firstGroup[entities.size()]];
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
    LongArrayList partners = new LongArrayList();
    long weak = 0;
    for (int entity = 0; entity < entities.size(); entity++) {
      if (firstGroup[entity] < firstGroup[entity + 1]) {
        findPartners(entity, partners);
        weak += visitPartners(entity, partners, minKinds, visitor);
      }
    }
    return weak;
  }

  /**
   * Lists the other end of each pair that an entity makes, once for each value that they share, in
   * a run and with the value's kind. One end makes a pair, alike in every task. It goes by the low
   * halves of the hashes, since the high halves choose the owners, and some would get all the work.
   */
  private void findPartners(int entity, LongArrayList partners) {
    int draw = (int) entities.hash(entity);
    partners.clear();
    for (int g = firstGroup[entity]; g < firstGroup[entity + 1]; g++) {
      int group = groupsOf[g];
      for (int i = offsets[group]; i < offsets[group + 1]; i++) {
        if (draw < draws[i]
            || (draw == draws[i]
                && entity != members[i]
                && entities.compare(entity, entities, members[i]) < 0)) {
          partners.add(Pairs.of(members[i], kinds[group]));
        }
      }
    }
    if (firstGroup[entity + 1] - firstGroup[entity] > 1) {
      Arrays.sort(partners.elements(), 0, partners.size());
    }
  }

  private static int visitPartners(
      int entity, LongArrayList partners, int minKinds, Visitor visitor) {
    long[] found = partners.elements();
    int weak = 0;
    for (int from = 0, to; from < partners.size(); from = to) {
      int other = Pairs.first(found[from]);
      long sharedKinds = 0;
      for (to = from; to < partners.size() && Pairs.first(found[to]) == other; to++) {
        sharedKinds |= 1L << Pairs.second(found[to]);
      }
      if (Long.bitCount(sharedKinds) >= minKinds) {
        visitor.visit(entity, other, to - from);
      } else {
        weak++;
      }
    }
    return weak;
  }
}
