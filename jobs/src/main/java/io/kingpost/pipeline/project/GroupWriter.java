package io.kingpost.pipeline.project;

import io.kingpost.cluster.StageStore;
import io.kingpost.graph.IdOrder;
import io.kingpost.graph.Pairs;
import io.kingpost.pipeline.ingest.TaskSink;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the events that one task reads, and stores them as parcels of {@link Groups}. An event
 * comes as its cells, and then as an edge from its entity to itself.
 */
final class GroupWriter implements TaskSink<Parcels> {
  /** A pair of a value and an entity, in a list that grows and then as a member. */
  private static final int BYTES_PER_PAIR = 24;

  private static final int BATCH = 64;

  private final StageStore scratch;
  private final Sharing sharing;
  private final long budget;
  private final List<StageStore.Ref> parcels = new ArrayList<>();

  /** Values that wait to be numbered, end to end, each with its kind before it. */
  private byte[] waiting = new byte[0];

  private final IntArrayList offsets = IntArrayList.of(0);

  /** The entity of each waiting value. The values of the row at hand have none yet. */
  private final IntArrayList holders = new IntArrayList();

  private final int[] numbers = new int[BATCH + Long.SIZE];
  private TextNumbers values = new TextNumbers();
  private TextNumbers entities = new TextNumbers();
  private LongArrayList pairs = new LongArrayList();

  GroupWriter(StageStore scratch, Sharing sharing, long budget) {
    this.scratch = scratch;
    this.sharing = sharing;
    this.budget = budget;
  }

  @Override
  public boolean cells(byte[] bytes, int[] from, int[] to) {
    // A row that proved to be a bad line has left values with no entity.
    offsets.size(holders.size() + 1);
    int end = offsets.topInt();
    for (int kind = 0; kind < sharing.via().size(); kind++) {
      int length = withoutZeroFraction(bytes, from[kind], to[kind]) - from[kind];
      if (length > 0) {
        waiting = ByteArrays.grow(waiting, end + 1 + length, end);
        waiting[end] = (byte) kind;
        System.arraycopy(bytes, from[kind], waiting, end + 1, length);
        end += 1 + length;
        offsets.add(end);
      }
    }
    return true;
  }

  /** pandas writes 12 as 12.0 on the days when its column has a null. Returns the value's end. */
  private static int withoutZeroFraction(byte[] bytes, int from, int to) {
    boolean zero = to - from > 2 && bytes[to - 1] == '0' && bytes[to - 2] == '.';
    return zero && IdOrder.isPlainInteger(bytes, from, to - 2) ? to - 2 : to;
  }

  @Override
  public void edge(long entity, long same) {
    add(entities.number(entity));
  }

  @Override
  public void edge(byte[] bytes, int entityFrom, int entityTo, int sameFrom, int sameTo) {
    add(entities.number(bytes, entityFrom, entityTo));
  }

  private void add(int entity) {
    while (holders.size() < offsets.size() - 1) {
      holders.add(entity);
    }
    if (holders.size() >= BATCH) {
      numberValues();
    }
    if ((long) BYTES_PER_PAIR * pairs.size() + values.bytes() + entities.bytes() > budget) {
      store();
    }
  }

  private void numberValues() {
    values.number(waiting, offsets.elements(), holders.size(), numbers);
    for (int i = 0; i < holders.size(); i++) {
      pairs.add(Pairs.of(numbers[i], holders.getInt(i)));
    }
    holders.clear();
    offsets.size(1);
  }

  private void store() {
    numberValues();
    if (!pairs.isEmpty()) {
      long[] rows = new long[values.size()];
      for (int i = 0; i < pairs.size(); i++) {
        rows[Pairs.first(pairs.getLong(i))]++;
      }
      Groups groups =
          Groups.collect(values.texts(), rows, pairs, entities.texts(), sharing.maxGroup());
      parcels.add(scratch.put(groups.packet()));
    }
    values = new TextNumbers();
    entities = new TextNumbers();
    pairs = new LongArrayList();
  }

  @Override
  public Parcels finish() {
    store();
    return new Parcels(parcels);
  }
}
