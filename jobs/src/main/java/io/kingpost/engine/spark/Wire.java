package io.kingpost.engine.spark;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.Spool;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.apache.spark.util.LongAccumulator;
import scala.Tuple2;

/** Turns what tasks pass on into plain bytes, so that the session's serializer never matters. */
final class Wire {
  private Wire() {}

  /** Returns what a sender has spooled, as records for Spark's shuffle, one in memory at a time. */
  static Iterator<Tuple2<Integer, byte[]>> records(Spool spool, int receivers) {
    return new Iterator<>() {
      private int receiver = -1;
      private Iterator<Packet> packets = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!packets.hasNext() && receiver + 1 < receivers) {
          packets = spool.take(++receiver);
        }
        return packets.hasNext();
      }

      @Override
      public Tuple2<Integer, byte[]> next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return new Tuple2<>(receiver, packets.next().toBytes());
      }
    };
  }

  /** Returns the packets of shuffled records, and counts their bytes. */
  static Iterator<Packet> packets(
      Iterator<Tuple2<Integer, byte[]>> records, LongAccumulator bytes) {
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(records, 0), false)
        .map(
            record -> {
              bytes.add((long) record._2().length);
              return Packet.ofBytes(record._2());
            })
        .iterator();
  }

  static byte[] encodeResult(Object result) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(result);
    }
    return bytes.toByteArray();
  }

  /** Decodes the results of the build's own tasks. */
  @SuppressWarnings("unchecked") // The caller gave the tasks that made them.
  static <T> List<T> results(List<byte[]> encoded) {
    List<T> results = new ArrayList<>();
    for (byte[] bytes : encoded) {
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
        results.add((T) in.readObject());
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException("Cannot decode a task's result", e);
      }
    }
    return results;
  }
}
