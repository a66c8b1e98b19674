package io.kingpost.cluster;

import io.kingpost.store.Stores;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Packets that wait for their receivers: on the heap up to a budget, and then in a temporary file.
 * Threads may send at the same time, and afterwards each may take the packets of its own receivers.
 */
public final class Spool implements Cluster.Outbox, AutoCloseable {
  /** The JDK copies each transfer through a direct buffer of its size, and keeps that buffer. */
  private static final int TRANSFER_BYTES = 1 << 20;

  private final List<Queue<Supplier<Packet>>> inboxes;
  private final long budget;
  private final Path folder;
  private @Nullable FileChannel file;
  private long held;
  private long written;

  /** Creates a spool whose file, if it needs one, goes into a folder on this machine. */
  public Spool(int receivers, long budget, Path folder) {
    inboxes = Stream.<Queue<Supplier<Packet>>>generate(ArrayDeque::new).limit(receivers).toList();
    this.budget = budget;
    this.folder = folder;
  }

  @Override
  public synchronized void send(int receiver, Packet packet) {
    if (held + packet.size() <= budget) {
      held += packet.size();
      inboxes.get(receiver).add(() -> packet);
      return;
    }
    byte[] bytes = packet.toBytes();
    long start = written;
    int size = bytes.length;
    try {
      FileChannel channel = file();
      for (int done = 0; done < size; ) {
        done += channel.write(part(bytes, done), start + done);
      }
      inboxes.get(receiver).add(() -> read(channel, start, size));
    } catch (IOException e) {
      throw Stores.unwritable(folder.toString(), e);
    }
    written += size;
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createDirectories(folder).resolve(UUID.randomUUID().toString()),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }

  private static ByteBuffer part(byte[] bytes, int from) {
    return ByteBuffer.wrap(bytes, from, Math.min(TRANSFER_BYTES, bytes.length - from));
  }

  private static Packet read(FileChannel channel, long start, int size) {
    byte[] bytes = new byte[size];
    try {
      for (int done = 0, count; done < size; done += count) {
        count = channel.read(part(bytes, done), start + done);
        if (count < 0) {
          throw new EOFException("A temporary file is cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Packet.ofBytes(bytes);
  }

  /** Returns the size of all that was sent. */
  public synchronized long bytes() {
    return held + written;
  }

  /** Hands over one receiver's packets, and lets go of each. */
  public Iterator<Packet> take(int receiver) {
    Queue<Supplier<Packet>> inbox = inboxes.get(receiver);
    return Stream.generate(inbox::remove).limit(inbox.size()).map(Supplier::get).iterator();
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException ignored) {
      // Nothing more is read from it.
    }
  }
}
