package io.kingpost.pipeline.project;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.IdOrder;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes the events that one task reads, and stores their holdings as parcels of {@link Lot}s. An
 * event comes as its cells, and then as an edge from its entity to itself.
 *
 * <p>One hash table of all the values would miss the cache at every holding. So they are first
 * dealt into buckets by the hash of the value, and each bucket is then combined alone.
 */
final class GroupWriter extends ParcelWriter {
  /** With few buckets, combining one would take too large a share of the budget. */
  private static final int LEAST_BUCKETS = 16;

  /** With more, writing to all their ends costs more than smaller buckets save. */
  private static final int MOST_BUCKETS = 512;

  private static final int BYTES_PER_BUCKET = 1 << 18;

  private final Sharing sharing;
  private final Bucket[] buckets;
  private final Digits digits = new Digits();
  private long bytes;

  /** The fields of the row at hand: those of its values, and then that of its entity. */
  private byte[] row = new byte[0];

  private int valuesEnd;

  GroupWriter(StageStore scratch, Sharing sharing, long budget) {
    super(scratch, budget);
    this.sharing = sharing;
    buckets = new Bucket[buckets(budget)];
    Arrays.setAll(buckets, bucket -> new Bucket());
  }

  /** Returns how many lots each parcel has. */
  static int buckets(long budget) {
    return (int) Math.max(LEAST_BUCKETS, Math.min(MOST_BUCKETS, budget / BYTES_PER_BUCKET));
  }

  @Override
  public boolean cells(byte[] text, int[] from, int[] to) {
    valuesEnd = 0;
    for (int kind = 0; kind < sharing.via().size(); kind++) {
      int length = withoutZeroFraction(text, from[kind], to[kind]) - from[kind];
      if (length > 0) {
        int start = startField(1 + length);
        row[start] = (byte) kind;
        System.arraycopy(text, from[kind], row, start + 1, length);
        valuesEnd = start + 1 + length;
      }
    }
    return true;
  }

  private int startField(int length) {
    row = ByteArrays.grow(row, valuesEnd + Holding.MOST_LENGTH_BYTES + length, valuesEnd);
    return Holding.putLength(row, valuesEnd, length);
  }

  /** pandas writes 12 as 12.0 on the days when its column has a null. Returns the value's end. */
  private static int withoutZeroFraction(byte[] bytes, int from, int to) {
    boolean zero = to - from > 2 && bytes[to - 1] == '0' && bytes[to - 2] == '.';
    return zero && IdOrder.isPlainInteger(bytes, from, to - 2) ? to - 2 : to;
  }

  @Override
  public void edge(long entity, long same) {
    add(digits.bytes, digits.spell(entity), digits.bytes.length);
  }

  @Override
  public void edge(byte[] text, int entityFrom, int entityTo, int sameFrom, int sameTo) {
    add(text, entityFrom, entityTo);
  }

  private void add(byte[] entity, int from, int to) {
    int start = startField(to - from);
    System.arraycopy(entity, from, row, start, to - from);
    int rowEnd = start + to - from;
    for (int value = 0, end; value < valuesEnd; value = end) {
      end = Holding.fieldEnd(row, value);
      int bucket = TextNumbers.owner(Holding.hash(row, value, end), buckets.length);
      buckets[bucket].add(row, value, end, valuesEnd, rowEnd);
      bytes += end - value + rowEnd - valuesEnd + Integer.BYTES;
    }
    storeIfFull();
  }

  /** This counts a holding with the int that it has in a lot. */
  @Override
  long bytes() {
    return bytes;
  }

  @Override
  Packet take() {
    Combiner combiner = new Combiner(sharing.maxGroup());
    List<Lot> lots = new ArrayList<>();
    for (int bucket = 0; bucket < buckets.length; bucket++) {
      combiner.clear();
      buckets[bucket].passTo(combiner);
      buckets[bucket] = new Bucket();
      lots.add(combiner.lot());
    }
    bytes = 0;
    return Lot.packet(lots);
  }
}
