package io.kingpost.pipeline.project;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.graph.IdList;
import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * The number of rows and the total weight of each of some pairs. A total is a whole part and a
 * fraction of 18 decimals. Such sums are exact, so they do not depend on the order of the rows.
 */
final class PairTotals {
  /** A fraction is a count of these parts of 1. */
  static final long ONE = 1_000_000_000_000_000_000L;

  private static final int BYTES_PER_PAIR = 144;

  /** Each pair has four longs: its two ids as {@link Pairs}, its rows, and its total. */
  private static final int WIDTH = 4;

  private static final int ROWS = 1;
  private static final int WHOLE = 2;
  private static final int FRACTION = 3;
  private static final long[] NO_ROWS = new long[WIDTH];

  /** Takes a pair by the numbers of its ids. */
  interface Visitor {
    void visit(int a, int b, long rows, long whole, long fraction);
  }

  final TextNumbers ids = new TextNumbers();
  private final Long2IntOpenHashMap positions = new Long2IntOpenHashMap();
  private final LongArrayList entries = new LongArrayList();

  /** Returns about the most heap that this has taken. */
  long bytes() {
    return (long) BYTES_PER_PAIR * positions.size() + ids.bytes();
  }

  /** Adds rows between two of {@link #ids}, in either direction. */
  void add(int a, int b, long rows, long whole, long fraction) {
    long pair = Pairs.of(Math.min(a, b), Math.max(a, b));
    int at = positions.getOrDefault(pair, entries.size());
    if (at == entries.size()) {
      positions.put(pair, at);
      entries.addElements(at, NO_ROWS);
      entries.set(at, pair);
    }
    long[] values = entries.elements();
    long fractions = values[at + FRACTION] + fraction;
    values[at + ROWS] += rows;
    values[at + FRACTION] = fractions % ONE;
    try {
      values[at + WHOLE] = Math.addExact(values[at + WHOLE], whole + fractions / ONE);
    } catch (ArithmeticException e) {
      throw KingpostException.badInput(
          "A pair's weights are too large to add up. Scale them down.");
    }
  }

  /** Adds the pairs of a packet. */
  void add(Packet packet) {
    int[] numbers = ids.numbers(new IdList(packet.bytes(0), packet.ints(1)));
    long[] values = packet.longs(2);
    forEach(
        values,
        values.length,
        (a, b, rows, whole, fraction) -> add(numbers[a], numbers[b], rows, whole, fraction));
  }

  void forEach(Visitor visitor) {
    forEach(entries.elements(), entries.size(), visitor);
  }

  private static void forEach(long[] values, int length, Visitor visitor) {
    for (int at = 0; at < length; at += WIDTH) {
      visitor.visit(
          Pairs.first(values[at]),
          Pairs.second(values[at]),
          values[at + ROWS],
          values[at + WHOLE],
          values[at + FRACTION]);
    }
  }

  Packet packet() {
    IdList texts = ids.texts();
    return Packet.of(texts.bytes(), texts.offsets(), entries.toLongArray());
  }

  /** Sends each pair of a packet to the receiver that owns it. */
  static void send(Packet parcel, int receivers, Cluster.Outbox outbox) {
    IdList texts = new IdList(parcel.bytes(0), parcel.ints(1));
    long[] hashes = new long[texts.size()];
    Arrays.setAll(hashes, texts::hash);
    long[] values = parcel.longs(2);
    IntArrayList[] shares = Parcels.shares(receivers);
    for (int at = 0; at < values.length; at += WIDTH) {
      long hash = hashes[Pairs.first(values[at])] + hashes[Pairs.second(values[at])];
      shares[TextNumbers.owner(hash, receivers)].add(at);
    }
    IdSubset subset = new IdSubset(texts);
    for (int receiver = 0; receiver < receivers; receiver++) {
      long[] sent = new long[WIDTH * shares[receiver].size()];
      for (int i = 0; i < shares[receiver].size(); i++) {
        int at = shares[receiver].getInt(i);
        System.arraycopy(values, at, sent, WIDTH * i, WIDTH);
        sent[WIDTH * i] =
            Pairs.of(subset.pick(Pairs.first(values[at])), subset.pick(Pairs.second(values[at])));
      }
      if (sent.length > 0) {
        IdList picked = subset.take();
        outbox.send(receiver, Packet.of(picked.bytes(), picked.offsets(), sent));
      }
    }
  }
}
