package io.kingpost.pipeline.project;

import io.kingpost.cluster.Packet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The distinct holdings of the values in one range of hashes.
 *
 * @param holdings each a {@link Holding}, end to end
 * @param rows for each holding, a number of rows; those of a value add up to the rows that have it
 */
record Lot(byte[] holdings, int[] rows) {
  static Packet packet(List<Lot> lots) {
    return Packet.of(
        lots.stream().flatMap(lot -> Stream.<Object>of(lot.holdings, lot.rows)).toArray());
  }

  /** Returns one lot of a packet. */
  static Lot of(Packet packet, int position) {
    return new Lot(packet.bytes(2 * position), packet.ints(2 * position + 1));
  }

  /** Given that this is one of so many lots with equal ranges, cuts its range into equal parts. */
  List<Lot> split(int lots, int parts) {
    if (parts == 1) {
      return List.of(this);
    }
    List<ByteArrayOutputStream> bytes =
        Stream.generate(ByteArrayOutputStream::new).limit(parts).toList();
    IntArrayList[] counts = Parcels.shares(parts);
    for (int i = 0, from = 0, to; i < rows.length; i++, from = to) {
      int entity = Holding.fieldEnd(holdings, from);
      to = Holding.fieldEnd(holdings, entity);
      int part = TextNumbers.owner(Holding.hash(holdings, from, entity), lots * parts) % parts;
      bytes.get(part).write(holdings, from, to - from);
      counts[part].add(rows[i]);
    }
    return IntStream.range(0, parts)
        .mapToObj(part -> new Lot(bytes.get(part).toByteArray(), counts[part].toIntArray()))
        .toList();
  }
}
