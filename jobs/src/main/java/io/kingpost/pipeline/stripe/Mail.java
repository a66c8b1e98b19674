package io.kingpost.pipeline.stripe;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Gathers ints for the receivers of an exchange into packets. A packet holds the ints, and then a
 * label: their kind, and the packet's place among those of this mail. For one thread.
 */
public final class Mail implements AutoCloseable {
  /**
   * A packet never ends within a record of up to five ints, since its size is a multiple of this.
   */
  private static final int RECORDS = 60;

  private static final int MOST_INTS = 1 << 16;

  private final Cluster.Outbox out;
  private final int kind;
  private final int packetInts;
  private final int[][] buffers;
  private final int[] sizes;
  private int sent;

  /**
   * Starts mail of one kind.
   *
   * @param budget about the most bytes to hold, over all receivers
   */
  public Mail(Cluster.Outbox out, int receivers, int kind, long budget) {
    this.out = out;
    this.kind = kind;
    packetInts =
        (int) (Math.min(budget / Integer.BYTES / receivers, MOST_INTS) / RECORDS + 1) * RECORDS;
    buffers = new int[receivers][0];
    sizes = new int[receivers];
  }

  public static int kind(Packet packet) {
    return packet.ints(1)[0];
  }

  /** Returns a number by which packets sort by their kind, and then in the order of sending. */
  public static long order(Packet packet) {
    return (long) kind(packet) << Integer.SIZE | packet.ints(1)[1];
  }

  public void add(int receiver, int value) {
    int size = sizes[receiver];
    if (size == buffers[receiver].length) {
      size = makeRoom(receiver);
    }
    buffers[receiver][size] = value;
    sizes[receiver] = size + 1;
  }

  public void add(int receiver, int first, int second) {
    add(receiver, first);
    add(receiver, second);
  }

  private int makeRoom(int receiver) {
    int size = sizes[receiver];
    if (size == packetInts) {
      send(receiver, buffers[receiver]);
      buffers[receiver] = new int[packetInts];
      return 0;
    }
    buffers[receiver] =
        IntArrays.forceCapacity(buffers[receiver], Math.min(packetInts, 4 * size + RECORDS), size);
    return size;
  }

  private void send(int receiver, int[] values) {
    out.send(receiver, Packet.of(values, new int[] {kind, sent++}));
  }

  /** Sends what is left. */
  @Override
  public void close() {
    for (int receiver = 0; receiver < sizes.length; receiver++) {
      if (sizes[receiver] > 0) {
        send(receiver, Arrays.copyOf(buffers[receiver], sizes[receiver]));
      }
    }
  }
}
