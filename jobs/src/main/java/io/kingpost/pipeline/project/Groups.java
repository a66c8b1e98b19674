package io.kingpost.pipeline.project;

import io.kingpost.cluster.Packet;
import io.kingpost.graph.IdList;
import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Some groups, or the parts of them that some rows show, in a form that needs no other data.
 *
 * @param values for each group, a byte for its kind and then its value
 * @param rows for each group, how many rows have its value
 * @param offsets where each group's members start, and last where they end
 * @param members distinct within a group, as positions in {@code entities}
 */
record Groups(IdList values, long[] rows, int[] offsets, int[] members, IdList entities) {
  static Groups of(Packet packet) {
    return new Groups(
        new IdList(packet.bytes(0), packet.ints(1)),
        packet.longs(2),
        packet.ints(3),
        packet.ints(4),
        new IdList(packet.bytes(5), packet.ints(6)));
  }

  Packet packet() {
    return Packet.of(
        values.bytes(),
        values.offsets(),
        rows,
        offsets,
        members,
        entities.bytes(),
        entities.offsets());
  }

  /**
   * Sorts pairs of a value and an entity into groups. One member past the limit shows that a group
   * is too large, so no more are kept: that is why a common value costs no more than its rows.
   */
  static Groups collect(
      IdList values, long[] rows, LongArrayList pairs, IdList entities, int maxGroup) {
    int[] offsets = new int[values.size() + 1];
    for (int i = 0; i < pairs.size(); i++) {
      offsets[Pairs.first(pairs.getLong(i))]++;
    }
    for (int group = 0; group < values.size(); group++) {
      offsets[group + 1] += offsets[group];
    }
    int[] members = new int[pairs.size()];
    for (int i = 0; i < pairs.size(); i++) {
      members[--offsets[Pairs.first(pairs.getLong(i))]] = Pairs.second(pairs.getLong(i));
    }
    // For each entity, the last group that it was seen in, plus 1.
    int[] seenIn = new int[entities.size()];
    int kept = 0;
    for (int group = 0; group < values.size(); group++) {
      int from = offsets[group];
      offsets[group] = kept;
      for (int i = from; i < offsets[group + 1] && kept - offsets[group] <= maxGroup; i++) {
        if (seenIn[members[i]] != group + 1) {
          seenIn[members[i]] = group + 1;
          members[kept++] = members[i];
        }
      }
    }
    offsets[values.size()] = kept;
    return new Groups(values, rows, offsets, Arrays.copyOf(members, kept), entities);
  }

  int count() {
    return rows.length;
  }

  int size(int group) {
    return offsets[group + 1] - offsets[group];
  }

  int kind(int group) {
    return values.bytes()[values.offsets()[group]];
  }

  String value(int group) {
    return values.get(group).substring(1);
  }

  /**
   * Returns some of the groups.
   *
   * @param subset a subset of {@link #entities} with none picked
   * @param withValues whether to keep the values, or only the kinds
   */
  Groups select(IntArrayList chosen, IdSubset subset, boolean withValues) {
    IdList.Builder keptValues = new IdList.Builder();
    long[] keptRows = new long[chosen.size()];
    int[] starts = new int[chosen.size() + 1];
    for (int i = 0; i < chosen.size(); i++) {
      starts[i + 1] = starts[i] + size(chosen.getInt(i));
    }
    int[] keptMembers = new int[starts[chosen.size()]];
    for (int i = 0; i < chosen.size(); i++) {
      int group = chosen.getInt(i);
      int from = values.offsets()[group];
      keptValues.add(values.bytes(), from, withValues ? values.offsets()[group + 1] : from + 1);
      keptRows[i] = rows[group];
      for (int j = 0; j < size(group); j++) {
        keptMembers[starts[i] + j] = subset.pick(members[offsets[group] + j]);
      }
    }
    return new Groups(keptValues.build(), keptRows, starts, keptMembers, subset.take());
  }
}
